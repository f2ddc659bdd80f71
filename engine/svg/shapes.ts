// Glyphs that are drawn as rectangles, so that they join their neighbours exactly in whatever font the viewer has.
import { BRAILLE, QUADRANTS, SEXTANTS } from '../cells/blocks.ts';

/** A cell in SVG units. */
export const CELL_WIDTH = 12;
export const CELL_HEIGHT = 24;

/** Left, top, width and height within a cell. */
export type Box = readonly [number, number, number, number];

export interface Shape {
  boxes: readonly Box[];
  /** Below 1 for the shades. */
  opacity: number;
}

const shapes = new Map<number, Shape>();

function define(codePoint: number, boxes: Box[], opacity = 1): void {
  shapes.set(codePoint, { boxes, opacity });
}

function defineMosaics(glyphs: readonly number[], gap: number): void {
  const rows = Math.log2(glyphs.length) / 2;
  const [width, height] = [CELL_WIDTH / 2, CELL_HEIGHT / rows];
  for (const [pattern, glyph] of glyphs.entries()) {
    const bits = Array.from({ length: 2 * rows }, (_, bit) => bit).filter((bit) => pattern & (1 << bit));
    const boxOf = (bit: number): Box => [
      (bit % 2) * width + gap,
      (bit >> 1) * height + gap,
      width - 2 * gap,
      height - 2 * gap,
    ];
    define(glyph, bits.map(boxOf));
  }
}

/** Each glyph is followed by the weights of its arms: left, right, up, down. */
const LINES =
  '─1100 │0011 ┌0101 ┐1001 └0110 ┘1010 ├0111 ┤1011 ┬1101 ┴1110 ┼1111 ╴1000 ╶0100 ╵0010 ╷0001 ' +
  '━2200 ┃0022 ┏0202 ┓2002 ┗0220 ┛2020 ┣0222 ┫2022 ┳2202 ┻2220 ╋2222 ╸2000 ╺0200 ╹0020 ╻0002';

function defineLines(): void {
  const [x, y] = [CELL_WIDTH / 2, CELL_HEIGHT / 2];
  for (const [glyph, ...weights] of LINES.split(' ')) {
    const half = Math.max(...weights.map(Number));
    const arms: Box[] = [
      [0, y - half, x + half, 2 * half],
      [x - half, y - half, x + half, 2 * half],
      [x - half, 0, 2 * half, y + half],
      [x - half, y - half, 2 * half, y + half],
    ];
    define(
      glyph.charCodeAt(0),
      arms.filter((_, arm) => weights[arm] !== '0'),
    );
  }
}

function defineAll(): void {
  defineMosaics(BRAILLE, 1);
  defineMosaics(SEXTANTS, 0);
  defineMosaics(QUADRANTS, 0);
  defineLines();
  for (let eighths = 1; eighths <= 8; eighths++) {
    const [width, height] = [(CELL_WIDTH * eighths) / 8, (CELL_HEIGHT * eighths) / 8];
    define(0x2580 + eighths, [[0, CELL_HEIGHT - height, CELL_WIDTH, height]]);
    define(0x2590 - eighths, [[0, 0, width, CELL_HEIGHT]]);
  }
  define(0x2580, [[0, 0, CELL_WIDTH, CELL_HEIGHT / 2]]);
  define(0x2594, [[0, 0, CELL_WIDTH, CELL_HEIGHT / 8]]);
  define(0x2595, [[(CELL_WIDTH * 7) / 8, 0, CELL_WIDTH / 8, CELL_HEIGHT]]);
  for (const [glyph, opacity] of [
    [0x2591, 0.25],
    [0x2592, 0.5],
    [0x2593, 0.75],
    [0x1fb99, 0.5],
  ]) {
    define(glyph, [[0, 0, CELL_WIDTH, CELL_HEIGHT]], opacity);
  }
}

/** The shape of a code point, or `undefined` for one that a font must draw. */
export function shapeOf(codePoint: number): Shape | undefined {
  if (shapes.size === 0) defineAll();
  return shapes.get(codePoint);
}
