// Plays a workload on ncurses; outside.ts has the protocol. With no arguments it prints the library's version.
#define _XOPEN_SOURCE 700
#define NCURSES_WIDECHAR 1
#include <curses.h>
#include <locale.h>
#include <stdint.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

typedef struct {
  int cols, rows;
  const int32_t *glyphs, *fgs, *bgs;
  WINDOW *pad; // Only for an opaque image.
} Image;

static const int32_t *words;
static int pairs[257][257], backgrounds[257 * 257 + 1] = {-1}, pair_count;

static const int32_t *take(int count) {
  words += count;
  return words - count;
}

static int least(int a, int b) { return a < b ? a : b; }
static int most(int a, int b) { return a > b ? a : b; }

static void put(WINDOW *window, int x, int y, int glyph, int fg, int bg) {
  int *pair = &pairs[fg + 1][bg + 1];
  if (*pair == 0) {
    *pair = ++pair_count;
    backgrounds[*pair] = bg;
    init_extended_pair(*pair, fg, bg);
  }
  wchar_t text[] = {glyph, 0};
  cchar_t cell;
  setcchar(&cell, text, A_NORMAL, 0, pair);
  mvwadd_wchnstr(window, y, x, &cell, 1);
}

static int background_at(int x, int y) {
  cchar_t cell;
  wchar_t text[CCHARW_MAX + 1];
  attr_t attributes;
  short short_pair;
  int pair = 0;
  mvin_wch(y, x, &cell);
  getcchar(&cell, text, &attributes, &short_pair, &pair);
  return backgrounds[pair];
}

static Image take_image(void) {
  Image image = {.cols = words[0], .rows = words[1]};
  take(2);
  int cells = image.cols * image.rows;
  image.glyphs = take(cells);
  image.fgs = take(cells);
  image.bgs = take(cells);
  for (int at = 0; at < cells; at++)
    if (image.bgs[at] < 0) return image;
  image.pad = newpad(image.rows, image.cols);
  for (int at = 0; at < cells; at++)
    put(image.pad, at % image.cols, at / image.cols, image.glyphs[at], image.fgs[at], image.bgs[at]);
  return image;
}

static void draw(const Image *image, int x, int y) {
  int left = most(0, x), right = least(COLS, x + image->cols);
  int top = most(0, y), bottom = least(LINES, y + image->rows);
  if (left >= right || top >= bottom) return;
  if (image->pad) {
    copywin(image->pad, stdscr, top - y, left - x, top, left, bottom - 1, right - 1, FALSE);
    return;
  }
  for (int row = top; row < bottom; row++) {
    for (int col = left; col < right; col++) {
      int at = (row - y) * image->cols + col - x, bg = image->bgs[at];
      if (image->glyphs[at]) put(stdscr, col, row, image->glyphs[at], image->fgs[at], bg < 0 ? background_at(col, row) : bg);
    }
  }
}

static double milliseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1e3 + now.tv_nsec / 1e6;
}

int main(int argc, char **argv) {
  if (argc < 3) return printf("%s", NCURSES_VERSION) < 0;
  FILE *input = fopen(argv[1], "rb"), *report = fopen(argv[2], "wb");
  if (!input || !report || fseek(input, 0, SEEK_END) != 0) return 1;
  size_t size = ftell(input);
  void *bytes = malloc(size);
  rewind(input);
  if (!bytes || fread(bytes, 1, size, input) != size) return 1;
  words = bytes;

  if (!setlocale(LC_ALL, "C.UTF-8") || !newterm("xterm-256color", stdout, stdin)) return 1;
  start_color();
  use_default_colors();
  nonl();
  typeahead(-1);
  curs_set(0);
  leaveok(stdscr, TRUE);
  idlok(stdscr, TRUE);
  idcok(stdscr, TRUE);

  const int32_t *head = take(4);
  Image *images = calloc(head[3], sizeof(Image));
  for (int index = 0; index < head[3]; index++) images[index] = take_image();
  for (int frame = 0; frame < head[2]; frame++) {
    double start = milliseconds();
    erase();
    for (int count = *take(1); count > 0; count--) {
      const int32_t *next = take(3);
      draw(&images[next[0]], next[1], next[2]);
    }
    refresh();
    double figures[2] = {milliseconds() - start};
    figures[1] = lseek(STDOUT_FILENO, 0, SEEK_CUR);
    fwrite(figures, sizeof figures, 1, report);
  }
  endwin();
  return fclose(report) != 0;
}
