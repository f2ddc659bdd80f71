/** Whether a cell joins the one that is being drawn. */
type IsSame = (x: number, y: number) => boolean;

/** The glyph for each set of arms: 1 up, 2 right, 4 down, 8 left. */
export const LINES = {
  single: '□│─└││┌├─┘─┴┐┤┬┼',
  round: '○│─╰││╭├─╯─┴╮┤┬┼',
  double: '□║═╚║║╔╠═╝═╩╗╣╦╬',
  heavy: '■┃━┗┃┃┏┣━┛━┻┓┫┳╋',
} as const;

/** The glyph that joins a cell to its neighbours. A thick wall is only outlined, so its inside has none. */
export function lineGlyph(glyphs: string, isSame: IsSame, x: number, y: number): string | null {
  const isFilledBeside = (dx: number, dy: number): boolean =>
    [1, -1].every((side) => isSame(x + side * dy, y + side * dx) && isSame(x + dx + side * dy, y + dy + side * dx));
  const arm = (dx: number, dy: number): number => Number(isSame(x + dx, y + dy) && !isFilledBeside(dx, dy));
  const arms = arm(0, -1) | (arm(1, 0) << 1) | (arm(0, 1) << 2) | (arm(-1, 0) << 3);
  return arms === 0 && isSame(x + 1, y) ? null : glyphs[arms];
}
