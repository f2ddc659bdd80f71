// What a glyph looks like, without a font: blocks and lines by their shapes, and letters from a small one of our own.
import { glyphText } from '../../cells/glyph.ts';
import { type Box, CELL_HEIGHT, CELL_WIDTH, shapeOf } from '../../svg/shapes.ts';
import { lazy } from '../lazy.ts';
import { readLetters } from './small-font.ts';

export { CELL_HEIGHT, CELL_WIDTH };

export interface Mask {
  /** 1 where the glyph has ink, for `CELL_WIDTH` × `CELL_HEIGHT` dots. */
  dots: Uint8Array;
  /** How much of the foreground the ink is; below 1 for the shades. */
  opacity: number;
  /** Whether it is a block or a shade, whose area is meant, and not a stroke. */
  isArea: boolean;
  /** Whether it is a box that stands in for a glyph that cannot be drawn. */
  isMissing: boolean;
}

const DOT = 2;
const LETTER_TOP = 4;
const MISSING = '□';
/** Pairs of a glyph and one that looks much like it. */
const LOOKALIKES =
  '═━║┃╔┏╗┓╚┗╝┛╠┣╣┫╦┳╩┻╬╋╒┌╓┌╕┐╖┐╘└╙└╛┘╜┘╞├╟├╡┤╢┤╤┬╥┬╧┴╨┴╪┼╫┼╭┌╮┐╰└╯┘╌─┄─┈─╎│┆│┊│╱/╲\\╳X' +
  "„,‚,◢▟◣▙◤▛◥▜∙·⋅·▪■▬■◘■◆♦◉●◯○☻☺▶►◀◄→>←<↑^↓v»>«<×x÷+±+–-—-‾¯‘'’'´'“\"”\"¦|¡!¿?★*☆*✦*✧*☼*ºoøoßB⌐¬";

const letters = lazy(readLetters);
const masks = new Map<number, Mask>();

function letterBoxes(rows: readonly string[]): Box[] {
  return rows.flatMap((row, y) =>
    [...row].flatMap((dot, x): Box[] => (dot === '#' ? [[1 + DOT * x, LETTER_TOP + DOT * y, DOT, DOT]] : [])),
  );
}

function drawMask(text: string): Mask {
  const known = LOOKALIKES.indexOf(text);
  const plain = known % 2 === 0 ? LOOKALIKES[known + 1] : text;
  const codePoint = plain.codePointAt(0) ?? 0;
  const shape = shapeOf(codePoint);
  const letter = letters().get(plain) ?? letters().get(plain.normalize('NFKD')[0]);
  const isMissing = !shape && !letter && plain.trim() !== '';
  const boxes = shape?.boxes ?? letterBoxes((isMissing ? letters().get(MISSING) : letter) ?? []);
  const dots = new Uint8Array(CELL_WIDTH * CELL_HEIGHT);
  for (const [left, top, width, height] of boxes) {
    for (let y = Math.round(top); y < Math.round(top + height); y++) {
      dots.fill(1, y * CELL_WIDTH + Math.round(left), y * CELL_WIDTH + Math.round(left + width));
    }
  }
  const isArea = (codePoint >= 0x2580 && codePoint < 0x25a0) || (shape !== undefined && codePoint > 0xffff);
  return { dots, opacity: shape?.opacity ?? 1, isArea, isMissing };
}

/** The mask of a packed glyph. */
export function maskOf(glyph: number): Mask {
  const mask = masks.get(glyph) ?? drawMask(glyphText(glyph));
  masks.set(glyph, mask);
  return mask;
}
