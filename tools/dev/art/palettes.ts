import type { Surface } from '../../../engine/cells/surface.ts';
import { NuruError, unknownName } from '../../../engine/errors/errors.ts';
import { COLOR_PALETTE_MODE, writeNui } from '../../../engine/formats/nuru/nui.ts';
import { writeNup } from '../../../engine/formats/nuru/nup.ts';
import { PALETTE_SUFFIXES } from '../../../game/places.ts';
import { SLOT_NAMES } from '../../../game/scenery/slots.ts';
import { sourceLines } from './source.ts';

const COLUMNS = ['truecolor', '256', '16', 'mono'] as const;
const KEYS = { glyph: 32, fg: 0, bg: 0 };

/** The names of a place's entries, and of the characters'. */
export const PLACE_ENTRIES = ['none', ...SLOT_NAMES];
export const CAST_ENTRIES = [...'0123456789abcdef'];

/** A source has a line for each entry, with its colour for each kind of terminal. Gives a .nup for each, by suffix. */
export function palettes(file: string, names: readonly string[]): [suffix: string, bytes: Uint8Array][] {
  const suffixes = COLUMNS.map((depth) => PALETTE_SUFFIXES[depth]);
  const columns = suffixes.map(() => names.map(() => 0));
  for (const { words, line } of sourceLines(file)) {
    const [name, ...colors] = words;
    if (!names.includes(name)) throw new NuruError(unknownName('slot', name, names), { file, line });
    if (!/^#[0-9a-f]{6}( \d+){3}$/i.test(colors.join(' '))) {
      throw new NuruError('expected a slot, #rrggbb and three xterm indexes', { file, line });
    }
    for (const [column, color] of colors.entries())
      columns[column][names.indexOf(name)] = Number(color.replace('#', '0x'));
  }
  return suffixes.map((suffix, column) => [
    suffix,
    writeNup({ holds: column === 0 ? 'rgb' : 'xterm', entries: columns[column], keys: KEYS }),
  ]);
}

/** Cells whose colour indexes are slots, as a .nui that names its palette. */
export function throughPalette({ cols, rows, glyphs, fgs, bgs, metas }: Surface, palette: string): Uint8Array {
  return writeNui({
    cols,
    rows,
    glyphMode: 2,
    colorMode: COLOR_PALETTE_MODE,
    metaMode: metas.some((meta) => meta > 0) ? 2 : 0,
    keys: KEYS,
    glyphPaletteName: '',
    colorPaletteName: palette,
    glyphs: Uint16Array.from(glyphs, (glyph) => glyph || KEYS.glyph),
    fgs: Uint8Array.from(fgs),
    bgs: Uint8Array.from(bgs),
    metas,
  });
}
