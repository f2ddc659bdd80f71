import { SPACE } from '../../cells/glyph.ts';
import { CP437 } from '../nuru/builtin-palettes.ts';

/** The code point that DOS shows for a byte. The first and the last are blanks. */
export function fromCp437(byte: number): number {
  return byte === 0 || byte === 255 ? SPACE : CP437.entries[byte];
}
