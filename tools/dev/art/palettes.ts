import { NuruError, unknownName } from '../../../engine/cells/errors.ts';
import type { Surface } from '../../../engine/cells/surface.ts';
import { COLOR_PALETTE_MODE, writeNui } from '../../../engine/formats/nui.ts';
import { writeNup } from '../../../engine/formats/nup.ts';
import { sourceLines } from './source.ts';

const NAMES = [
  ...['rockDeep', 'rockDark', 'rock', 'rockLight', 'top', 'topLight', 'wood', 'woodDark', 'metal', 'hazard'],
  ...['water', 'waterDeep', 'foam', 'ember', 'flame', 'backDark', 'back', 'accent', 'accentDark'],
  ...['sky1', 'sky2', 'sky3', 'sky4', 'sky5', 'sky6', 'star', 'moon', 'moonDark', 'far', 'near', 'sea', 'seaLight'],
] as const;

const SLOTS: readonly string[] = NAMES;

/** Scenery is painted in slots, which each place's palette gives its own colours. Slot 0 is see-through. */
export const SLOT = Object.fromEntries(SLOTS.map((name, index) => [name, index + 1])) as Record<
  (typeof NAMES)[number],
  number
>;

const KEYS = { glyph: 32, fg: 0, bg: 0 };
const parseRgb = (text: string): number => Number.parseInt(text.slice(1), 16);

/** A place's palette in true colour, and the one that was chosen for terminals with 16 colours. */
export function placePalettes(file: string): { full: Uint8Array; basic: Uint8Array } {
  const [full, basic] = [[0], [0]];
  for (const { words, line } of sourceLines(file)) {
    const slot = SLOTS.indexOf(words[0]) + 1;
    if (slot === 0) throw new NuruError(unknownName('slot', words[0], SLOTS), { file, line });
    if (!/^#[0-9a-f]{6} \d+$/i.test(words.slice(1).join(' ')))
      throw new NuruError('expected a slot, #rrggbb and an ANSI colour', { file, line });
    [full[slot], basic[slot]] = [parseRgb(words[1]), Number(words[2])];
  }
  return {
    full: writeNup({ holds: 'rgb', entries: full, keys: KEYS }),
    basic: writeNup({ holds: 'xterm', entries: basic, keys: KEYS }),
  };
}

export function castPalette(file: string): Uint8Array {
  return writeNup({ holds: 'rgb', entries: sourceLines(file).map(({ words }) => parseRgb(words[1])) });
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
