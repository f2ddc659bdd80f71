import { isPlain } from '../../cells/code-points.ts';
import { clamp, type Point } from '../../cells/geometry.ts';
import { codePointWidth, packCluster, packCodePoint, WIDE } from '../../cells/glyph.ts';
import { splitIntoGlyphs } from '../../cells/graphemes.ts';
import { checkLimit, type Limits } from '../limits.ts';
import { fromCp437 } from '../syntax/cp437.ts';
import { AnsiPen } from './pen.ts';

const TAB_STOP = 8;
const MOST_CODES = 64;
const LARGEST_CODE = 2 ** 31 - 1;
const TOKEN = new RegExp(
  [
    '([^\\x1b\\r\\n\\t]{1,4096}(?:(?<=[\\ud800-\\udbff]).)?)',
    '\\x1b\\[([0-?]*)[ -/]*([@-~]?)',
    // Links and titles; then the data of sixels and the like; then the short sequences.
    '\\x1b\\][^\\x07\\x1b]*(?:\\x07|\\x1b\\\\)?',
    '\\x1b[P_][^\\x1b]*\\x1b\\\\',
    '\\x1b[()][0-~]|\\x1b[78=>]|[^]',
  ].join('|'),
  'g',
);

/** How a text is to be played. */
export interface Dialect {
  /** Whether each character is a byte of code page 437. */
  isDos: boolean;
  hasIceColors: boolean;
  /** The column at which rows wrap; infinite for none. */
  cols: number;
  /** Whether a full row wraps only when another character comes, as in today's terminals. */
  wrapsLate: boolean;
}

/** What hears of a text as it is played. */
export interface Canvas {
  put(x: number, y: number, glyph: number, fg: number, bg: number): void;
  clear(): void;
}

/** The numbers of a sequence. `38:2::R:G:B` is given as the `38;2;R;G;B` that it means. */
function codesOf(parameters: string): number[] {
  const flat = parameters.includes(':')
    ? parameters.replace(/\b([345]8:2):\d*(?=:\d*:\d*:)/g, '$1').replace(/(?<=^|;)4:\d/g, '4')
    : parameters;
  return flat.split(/[;:]/, MOST_CODES).map((code) => Math.min(Number(code), LARGEST_CODE));
}

/** Plays text with escape sequences onto a canvas that grows downwards. */
export class AnsiPlayer {
  readonly pen: AnsiPen;
  private x = 0;
  private y = 0;
  private saved: Point = { x: 0, y: 0 };

  constructor(
    private readonly dialect: Dialect,
    private readonly canvas: Canvas,
  ) {
    this.pen = new AnsiPen(dialect.isDos, dialect.hasIceColors);
  }

  play(text: string, limits: Limits): void {
    let controls = 0;
    for (const [token, run, parameters, command] of text.matchAll(TOKEN)) {
      if (!run) checkLimit(limits, 'values', ++controls);
      if (run) this.write(run);
      else if (command && !/[<-?]/.test(parameters)) this.perform(command, codesOf(parameters));
      else if (token === '\n') this.moveTo(0, this.y + 1);
      else if (token === '\r') this.x = 0;
      else if (token === '\t') this.moveTo(this.x + TAB_STOP - (this.x % TAB_STOP), this.y);
      else if (token === '\x1b7' || token === '\x1b8') this.perform(token === '\x1b7' ? 's' : 'u', []);
    }
  }

  private write(run: string): void {
    const [fg, bg] = this.pen.colors();
    if (this.dialect.isDos) {
      for (let at = 0; at < run.length; at++) this.put(fromCp437(run.charCodeAt(at)), fg, bg);
    } else if (isPlain(run)) {
      for (let at = 0; at < run.length; at++) {
        const codePoint = run.codePointAt(at) ?? 0;
        if (codePointWidth(codePoint) > 0) this.put(packCodePoint(codePoint), fg, bg);
      }
    } else for (const glyph of splitIntoGlyphs(run)) this.put(packCluster(glyph), fg, bg);
  }

  private put(glyph: number, fg: number, bg: number): void {
    const { cols, wrapsLate } = this.dialect;
    const width = glyph & WIDE ? 2 : 1;
    if (this.x + width > cols) this.moveTo(0, this.y + 1);
    this.canvas.put(this.x, this.y, glyph, fg, bg);
    this.x += width;
    if (this.x >= cols && !wrapsLate) this.moveTo(0, this.y + 1);
  }

  private moveTo(x: number, y: number): void {
    this.x = clamp(x, 0, this.dialect.cols - 1);
    this.y = Math.max(0, y);
  }

  private perform(command: string, codes: readonly number[]): void {
    const { x, y } = this;
    const count = codes[0] || 1;
    if (command === 'm') this.pen.select(codes);
    else if (command === 't') this.pen.setTrueColor(codes);
    else if (command === 'A') this.moveTo(x, y - count);
    else if (command === 'B') this.moveTo(x, y + count);
    else if (command === 'C') this.moveTo(x + count, y);
    else if (command === 'D') this.moveTo(Math.min(x, this.dialect.cols - 1) - count, y);
    else if (command === 'E') this.moveTo(0, y + count);
    else if (command === 'F') this.moveTo(0, y - count);
    else if (command === 'G') this.moveTo(count - 1, y);
    else if (command === 'H' || command === 'f') this.moveTo((codes[1] || 1) - 1, count - 1);
    else if (command === 's') this.saved = { x, y };
    else if (command === 'u') ({ x: this.x, y: this.y } = this.saved);
    else if (command === 'J' && codes[0] === 2) {
      this.canvas.clear();
      this.moveTo(0, 0);
    }
  }
}
