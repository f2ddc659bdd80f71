import { textWidth } from '../../cells/glyph.ts';
import type { Kind, Legend } from '../level/legend.ts';

/** What a character of a text map stands for. */
export interface MapChar {
  kind: Kind;
  /** In cells: a wide character marks two, as it looks in a text editor. */
  width: number;
}

export function mapChars(legend: Legend): Map<string, MapChar> {
  const chars = new Map<string, MapChar>();
  for (const kind of Object.values(legend)) {
    const [char] = kind.char?.normalize() ?? '';
    if (char) chars.set(char, { kind, width: textWidth(char) });
  }
  return chars;
}
