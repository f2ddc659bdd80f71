import { unpackColor } from '../../engine/cells/color.ts';
import { unpackGlyph, unpackStyle, WIDE } from '../../engine/cells/glyph.ts';
import { Surface } from '../../engine/cells/surface.ts';
import { CellReducer } from '../../engine/render/color-depth.ts';

export function createRandom(seed) {
  let state = seed >>> 0;
  const below = (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  return { below, pick: (list) => list[below(list.length)], between: (low, high) => low + below(high - low + 1) };
}

const NARROW = [...'ab#.~é·▀▄█░╬', '\u{1fb05}', ' ', ' ', null];
const WIDE_GLYPHS = [...'漢字한😀'];
const COLORS = [null, null, 0, 3, 9, 15, 17, 100, 231, 244, '#000000', '#102030', '#112233', '#ff8000', '#fafafa'];
const STYLES = ['bold', 'dim', 'italic', 'underline', 'inverse'];

/** A picture in patches, from nearly empty to full, with or without styles and wide glyphs. */
export function randomPicture(random, cols, rows, { wide = random.below(2) === 0 } = {}) {
  const glyphs = wide ? [...NARROW, ...WIDE_GLYPHS] : NARROW;
  const density = random.pick([4, 30, 100, 100]);
  const backgrounds = random.pick([[null], [17], COLORS, COLORS]);
  const styled = random.below(3) === 0;
  const surface = new Surface(cols, rows);
  let pen = {};
  for (let y = 0; y < rows; y++) {
    for (let x = 0; x < cols; x++) {
      if (random.below(4) === 0) {
        pen = { fg: random.pick(COLORS), bg: random.pick(backgrounds) };
        for (const style of STYLES) if (styled && random.below(4) === 0) pen[style] = true;
      }
      if (surface.get(x, y).glyph === '') continue;
      surface.set(x, y, random.below(100) < density ? { ...pen, glyph: random.pick(glyphs) } : { bg: backgrounds[0] });
    }
  }
  return surface;
}

/** Yields frames in which bands and panes of pictures pan each their own way, under sprites and stray changes. */
export function* randomFrames(random, cols, rows, count, options) {
  const screen = new Surface(cols, rows);
  const sprite = randomPicture(random, 5, 2, options);
  const panes = Array.from({ length: random.between(1, 3) }, (_, index) => {
    const x = random.below(3) === 0 ? random.below(cols >> 1) : 0;
    const y = index > 0 || random.below(2) ? random.below(rows) : 0;
    const clip = { x, y, cols: cols - x * random.below(3), rows: random.below(2) ? rows : random.between(1, rows) };
    return { clip, picture: randomPicture(random, cols + 40, rows + 20, options), x: -20, y: -10, dx: 1, dy: 0 };
  });
  for (let frame = 0; frame < count; frame++) {
    screen.clear();
    for (const pane of panes) {
      if (random.below(2) === 0) {
        pane.dx = random.pick([0, 0, 1, -1, 2, -2, 3, -5, 9, -(cols >> 1)]);
        pane.dy = random.pick([0, 0, 0, 1, -1, 2, -3, rows >> 1]);
      }
      pane.x += pane.dx;
      pane.y += pane.dy;
      screen.draw(pane.picture, pane.x, pane.y, { clip: pane.clip });
    }
    for (let left = random.below(3); left > 0; left--) {
      screen.draw(sprite, random.between(-3, cols), random.between(-1, rows), { flipX: random.below(2) === 0 });
    }
    if (random.below(3) === 0) screen.set(cols - 1, rows - 1, { glyph: random.pick(NARROW), bg: random.pick(COLORS) });
    if (random.below(4) === 0) {
      // As lighting and file readers do: straight into the planes, which can leave halves of wide glyphs.
      const index = random.below(cols * rows);
      screen.glyphs[index] = options?.wide === false ? 0x78 : random.pick([0x78, 0x6f22 | WIDE]);
      screen.bgs[random.below(cols * rows)] = 0x2000000 | random.below(0x1000000);
      screen.touch();
    }
    yield screen;
  }
}

/** One cell in words, without what cannot be seen: the ink of a blank, and all but the place of a right half. */
/** Frames in true colour, in which stretches of each row move a cell either way, and a few cells are new. */
export function* slidingFrames(random, cols, rows, count) {
  const colors = ['#102030', '#c08040', '#8090a0', null];
  const { pick } = random;
  const newCell = () => ({ glyph: pick([' ', ' ', '▀', 'x', 'é']), fg: pick(colors), bg: pick(colors) });
  let last = new Surface(cols, rows);
  for (let frame = 0; frame < count; frame++) {
    const next = new Surface(cols, rows);
    for (let y = 0; y < rows; y++) {
      let dx = random.below(3) - 1;
      for (let x = 0; x < cols; x++) {
        if (random.below(8) === 0) dx = random.below(3) - 1;
        next.set(x, y, frame === 0 || random.below(12) === 0 ? newCell() : last.get(x - dx, y));
      }
    }
    yield next;
    last = next;
  }
}

export function describeCell({ glyph, fg, bg, ...styles }) {
  if (glyph === '') return 'right half';
  if ((glyph ?? ' ') === ' ' && !styles.underline && !styles.inverse) return `blank on ${bg}`;
  return `${glyph} in ${fg} on ${bg} ${STYLES.filter((style) => styles[style]).join(' ')}`;
}

/** What a terminal must show for a surface, row by row, as `describeCell` puts it. */
export function expectedCells(surface, colors = 'truecolor', twoTone = false) {
  const reducer = new CellReducer(colors, twoTone);
  return Array.from({ length: surface.rows }, (_, y) => {
    const row = [];
    while (row.length < surface.cols) {
      const index = y * surface.cols + row.length;
      const packed = surface.glyphs[index];
      const isHalf = unpackGlyph(packed) === '' || (packed & WIDE && row.length === surface.cols - 1);
      reducer.reduce(isHalf ? 32 : packed, surface.fgs[index], surface.bgs[index]);
      const { glyph, fg, bg } = reducer;
      row.push(
        describeCell({ glyph: unpackGlyph(glyph), fg: unpackColor(fg), bg: unpackColor(bg), ...unpackStyle(glyph) }),
      );
      if (glyph & WIDE) row.push('right half');
    }
    return row;
  });
}

export function shownCells(emulator) {
  return emulator.cells().map((row) => row.map(describeCell));
}

/** The first few cells that differ, in words. */
export function wrongCells(shown, expected) {
  return expected
    .flatMap((row, y) =>
      row.flatMap((cell, x) => (shown[y][x] === cell ? [] : `${x},${y}: ${shown[y][x]}, not ${cell}`)),
    )
    .slice(0, 5);
}
