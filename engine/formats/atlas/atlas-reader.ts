import { NuruError } from '../../errors/errors.ts';
import type { Input } from '../format.ts';
import { folderOf, nameOf, withoutExtension } from '../paths.ts';
import { readIfPresent } from '../read-file.ts';
import { type PixelSource, readSource } from '../source.ts';
import { cutAtlas } from './atlas.ts';
import { parseAtlas } from './atlas-json.ts';

/** Where the sheet may be. Aseprite may write a whole path of the artist's machine, of which only the name is used. */
function sheetPaths(path: string, image = ''): string[] {
  const staysInside = !/^[/\\]|:|(^|[/\\])\.\.([/\\]|$)/.test(image);
  const named = [staysInside ? image.replaceAll('\\', '/') : '', nameOf(image)].filter((name) => /\.\w+$/.test(name));
  const stem = withoutExtension(path).replace(/\.(aseprite|ase|png)$/i, '');
  return [...new Set([...named.map((name) => folderOf(path) + name), `${stem}.png`])];
}

/** Reads an atlas by its JSON, which names the sheet. */
export async function read(input: Input): Promise<PixelSource> {
  const { bytes, path, files, options, limits } = input;
  const file = parseAtlas(bytes, limits, options.slices);
  const tried = sheetPaths(path, file.image).filter((name) => !/\.json$/i.test(name) && name !== path);
  const image = tried.find((name) => readIfPresent(name, files, limits));
  if (image === undefined) throw new NuruError(`its sheet is missing; looked for ${tried.join(' and ')}`);
  const sheet = await readSource(image, files, { limits }, { isSheet: true });
  if (sheet.type !== 'pixels') throw new NuruError(`its sheet, ${image}, is not a picture of pixels`);
  return options.grid ? sheet : cutAtlas(file, path, sheet, input);
}
