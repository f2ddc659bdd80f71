import type { Cell, Kind } from 'nuru-engine';

/** How a kind is drawn: as its look, with its character for a glyph unless the look is a plain block of colour. */
export function lookOf({ look = {}, char }: Kind): Pick<Cell, 'glyph' | 'fg' | 'bg'> {
  if (look.glyph !== undefined) return look;
  const isBlock = (look.bg ?? null) !== null && (look.fg ?? null) === null;
  return { ...look, glyph: isBlock ? null : char };
}
