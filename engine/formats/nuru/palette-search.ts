import { NuruError } from '../../errors/errors.ts';
import type { FileSource, Palette } from '../asset.ts';
import type { Limits } from '../limits.ts';
import { folderOf } from '../paths.ts';
import { parsing, readFile, readIfPresent } from '../read-file.ts';
import { BUILT_IN_PALETTES } from './builtin-palettes.ts';
import { readNup } from './nup.ts';

/** Named after nuru-cat's two folders. */
export type PaletteRole = 'glyphs' | 'colors';

const WORDS = { glyphs: 'glyph', colors: 'colour' };
// A name comes from the image, so it must not be able to lead out of a folder or name a drive.
const NOT_A_NAME = /[/\\:\p{Cc}]|^\.+$/u;

function suits(palette: Palette, role: PaletteRole): boolean {
  return (palette.holds === 'glyphs') === (role === 'glyphs');
}

/** The palette that the caller gave, as a value or as a path. */
export function givenPalette(given: Palette | string, role: PaletteRole, files: FileSource, limits: Limits): Palette {
  const file = typeof given === 'string' ? given : undefined;
  const palette = typeof given === 'string' ? parsing(given, () => readNup(readFile(given, files, limits))) : given;
  if (suits(palette, role)) return palette;
  const held = role === 'glyphs' ? 'colours' : 'glyphs';
  throw new NuruError(`a ${WORDS[role]} palette is needed, but this one holds ${held}`, { file });
}

/** Looks beside the image, then in nuru-cat's folders, then among the built-in palettes. */
export function findPalette(
  name: string,
  role: PaletteRole,
  image: string,
  files: FileSource,
  limits: Limits,
): Palette {
  const what = `${WORDS[role]} palette`;
  if (name === '') throw new NuruError(`needs a ${what} but names none; give one`, { file: image });
  if (NOT_A_NAME.test(name)) throw new NuruError(`its ${what} '${name}' is not a plain name`, { file: image });

  const lower = name.toLowerCase();
  const upper = name.toUpperCase();
  const spellings = new Set([`${lower}.nup`, `${name}.nup`, `${upper}.nup`, `${upper}.NUP`, `${lower}.NUP`]);
  const folders = [folderOf(image), ...(files.paletteFolder ? [`${files.paletteFolder}/${role}/`] : [])];
  const tried: string[] = [];
  for (const folder of folders) {
    let remark = '';
    for (const spelling of spellings) {
      const bytes = readIfPresent(folder + spelling, files, limits);
      const palette = bytes && parsing(folder + spelling, () => readNup(bytes));
      if (palette && suits(palette, role)) return palette;
      if (palette) remark = ` (not a ${what})`;
    }
    tried.push(`${folder || './'}${lower}.nup${remark}`);
  }
  const builtIn = BUILT_IN_PALETTES.get(lower);
  if (builtIn && suits(builtIn, role)) return builtIn;
  const places = `${tried.join(', ')} and among the built-in palettes`;
  throw new NuruError(`its ${what} '${name}' is missing; looked for ${places}`, { file: image });
}
