import { BRAILLE, QUADRANTS, SEXTANTS } from '../../cells/blocks.ts';

/** Left, top, right and bottom, as shares of a cell. */
type Box = readonly [number, number, number, number];

/** A glyph as rectangles of its foreground. */
interface Shape {
  boxes: readonly Box[];
  /** How much of the foreground they take; less than 1 in the shades. */
  strength: number;
  /** Whether the WebGL renderer of xterm.js draws it by itself, and does not leave it to the font. */
  isBuiltIn: boolean;
}

/** Pixels in two columns, each drawn `inset` of its size away from its neighbours. */
function pixels(pattern: number, rows: number, inset = 0): Box[] {
  return Array.from({ length: 2 * rows }, (_, bit) => bit)
    .filter((bit) => pattern & (1 << bit))
    .map((bit): Box => {
      const [x, y] = [bit & 1, bit >> 1];
      return [(x + inset) / 2, (y + inset) / rows, (x + 1 - inset) / 2, (y + 1 - inset) / rows];
    });
}

function allShapes(): Map<number, Shape> {
  const shapes = new Map<number, Shape>();
  const add = (glyph: number, boxes: Box[], strength = 1): void => {
    shapes.set(glyph, { boxes, strength, isBuiltIn: glyph >= 0x2580 && glyph < 0x25a0 });
  };
  for (const [pattern, glyph] of BRAILLE.entries()) add(glyph, pixels(pattern, 4, 0.2));
  for (const [pattern, glyph] of SEXTANTS.entries()) if (pattern > 0) add(glyph, pixels(pattern, 3));
  for (const [pattern, glyph] of QUADRANTS.entries()) if (pattern > 0) add(glyph, pixels(pattern, 2));
  for (let eighths = 1; eighths <= 8; eighths++) {
    add(0x2580 + eighths, [[0, 1 - eighths / 8, 1, 1]]);
    add(0x2590 - eighths, [[0, 0, eighths / 8, 1]]);
  }
  add(0x2580, [[0, 0, 1, 1 / 2]]);
  add(0x2594, [[0, 0, 1, 1 / 8]]);
  add(0x2595, [[7 / 8, 0, 1, 1]]);
  for (const quarters of [1, 2, 3]) add(0x2590 + quarters, [[0, 0, 1, 1]], quarters / 4);
  return shapes;
}

/** The block elements, sextants and braille patterns, by code point. */
export const BLOCK_SHAPES: ReadonlyMap<number, Shape> = allShapes();
