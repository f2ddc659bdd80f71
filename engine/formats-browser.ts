// `nuru-engine/formats` on a page. Its types and doc comments are those of formats.ts.
import { NuruError } from './errors/errors.ts';
import type * as Face from './formats.ts';
import { withFetchedFiles } from './hosts/web/fetched-files.ts';
import { readAsset } from './runtime/files/reading.ts';

export { encodePalette, encodePicture } from './runtime/files/writing.ts';

async function refuseToSave(_: unknown, file: string | URL): Promise<never> {
  throw new NuruError('cannot be written by a web page; encodePicture and encodePalette give the bytes', {
    file: String(file),
  });
}

export const loadPicture: typeof Face.loadPicture = (file, options = {}) =>
  readAsset('picture', file, options, withFetchedFiles);
export const loadPalette: typeof Face.loadPalette = (file, options = {}) =>
  readAsset('palette', file, options, withFetchedFiles);
export const loadFont: typeof Face.loadFont = (file, options = {}) =>
  readAsset('font', file, options, withFetchedFiles);
export const savePicture: typeof Face.savePicture = refuseToSave;
export const savePalette: typeof Face.savePalette = refuseToSave;
