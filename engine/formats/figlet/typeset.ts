// FIGlet's rules for moving a letter up to the one before it.

export const [FITTING, SMUSHING] = [64, 128];
const [EQUAL, UNDERSCORE, HIERARCHY, OPPOSITE, BIG_X, HARD_BLANKS] = [1, 2, 4, 8, 16, 32];
const ALL_RULES = 63;
const CLASSES = ['|', '/\\', '[]', '{}', '()', '<>'];
const CROSSINGS: Record<string, string | undefined> = { '/\\': '|', '\\/': 'Y', '><': 'X' };

/** Rows of glyphs, all of one length. */
export type Letter = readonly (readonly string[])[];

export interface Layout {
  /** The bits of the font's full layout. */
  rules: number;
  /** A blank that other letters may not move into. */
  hardBlank: string;
  isRightToLeft: boolean;
}

/** The one glyph that two become where they meet, if the font allows that. */
function smush(left: string, right: string, { rules, hardBlank, isRightToLeft }: Layout): string | undefined {
  if (left === ' ' || right === ' ') return left === ' ' ? right : left;
  if (!(rules & SMUSHING)) return undefined;
  if (!(rules & ALL_RULES)) return right === hardBlank || (isRightToLeft && left !== hardBlank) ? left : right;
  if (left === hardBlank || right === hardBlank) return rules & HARD_BLANKS && left === right ? left : undefined;
  if (rules & EQUAL && left === right) return left;
  const [leftClass, rightClass] = [left, right].map((glyph) => CLASSES.findIndex((glyphs) => glyphs.includes(glyph)));
  if (rules & UNDERSCORE && left === '_' && rightClass >= 0) return right;
  if (rules & UNDERSCORE && right === '_' && leftClass >= 0) return left;
  if (rules & HIERARCHY && leftClass >= 0 && rightClass >= 0 && leftClass !== rightClass) {
    return leftClass > rightClass ? left : right;
  }
  if (rules & OPPOSITE && ['[]', '][', '{}', '}{', '()', ')('].includes(left + right)) return '|';
  return rules & BIG_X ? CROSSINGS[left + right] : undefined;
}

/** How many columns a letter can move into the line. */
function overlapOf(line: Letter, letter: Letter, layout: Layout, maySmush: boolean): number {
  if (!(layout.rules & (FITTING | SMUSHING))) return 0;
  return letter.reduce((least, row, y) => {
    const last = line[y].findLastIndex((glyph) => glyph !== ' ');
    const first = row.findIndex((glyph) => glyph !== ' ');
    const gap = line[y].length - 1 - last + (first < 0 ? row.length : first);
    const meets = maySmush && last >= 0 && first >= 0 && smush(line[y][last], row[first], layout) !== undefined;
    return Math.min(least, gap + Number(meets));
  }, letter[0].length);
}

/** The rows of one line of letters. */
export function typeset(letters: readonly Letter[], height: number, layout: Layout): string[] {
  const line: string[][] = Array.from({ length: height }, () => []);
  let widthBefore = 0;
  for (const letter of layout.isRightToLeft ? letters.toReversed() : letters) {
    const overlap = overlapOf(line, letter, layout, widthBefore > 1 && letter[0].length > 1);
    for (const [y, row] of line.entries()) {
      const start = row.length - overlap;
      for (const [x, glyph] of letter[y].entries()) {
        if (start + x >= 0) row[start + x] = smush(row[start + x] ?? ' ', glyph, layout) ?? glyph;
      }
    }
    widthBefore = letter[0].length;
  }
  return line.map((row) => row.map((glyph) => (glyph === layout.hardBlank ? ' ' : glyph)).join(''));
}
