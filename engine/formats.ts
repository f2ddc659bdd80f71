// `nuru-engine/formats` in Node. A page gets formats-browser.ts in its place.
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { NuruError } from './errors/errors.ts';
import type { Font, Palette } from './formats/asset.ts';
import { sheetPath } from './formats/nuru/sheet.ts';
import { writeAllAtomic } from './hosts/disk/atomic.ts';
import { diskFiles } from './hosts/disk/files.ts';
import { type FileOrBytes, type Open, type ReadOptions, readAsset } from './runtime/files/reading.ts';
import { type EncodeOptions, encode, encodePalette, type PictureLike } from './runtime/files/writing.ts';
import type { LevelPicture } from './world/level/level.ts';

export type { OutputFile } from './formats/nuru/nui-encode.ts';
export { type EncodedPicture, encodePicture } from './runtime/files/writing.ts';
export { type EncodeOptions, encodePalette, type FileOrBytes, type PictureLike, type ReadOptions };

function pathOf(file: string | URL): string {
  if (typeof file === 'string') return file;
  if (file.protocol === 'file:') return fileURLToPath(file);
  throw new NuruError('is not on the disk; fetch it, and give its bytes', { file: file.href });
}

const open: Open = (file, load) => load(pathOf(file), diskFiles());

/**
 * Loads a picture or a level in any supported format, with the files that belong to it. A path starts from the working
 * directory, or in a browser from the page. A bad file is a `NuruError`.
 */
export function loadPicture(file: FileOrBytes, options: ReadOptions = {}): Promise<LevelPicture> {
  return readAsset('picture', file, options, open);
}

/** As `loadPicture`, for a .nup. */
export function loadPalette(file: FileOrBytes, options: ReadOptions = {}): Promise<Palette> {
  return readAsset('palette', file, options, open);
}

/** As `loadPicture`, for a UFX or FIGlet font. */
export function loadFont(file: FileOrBytes, options: ReadOptions = {}): Promise<Font> {
  return readAsset('font', file, options, open);
}

/**
 * Writes the files that `encodePicture` gives, all or none, in place of any that exist. It gives what the format could
 * not hold. A browser has no disk, and there it fails.
 */
export async function savePicture(
  picture: PictureLike,
  file: string | URL,
  options: EncodeOptions = {},
): Promise<string[]> {
  const path = pathOf(file);
  // An old sheet file would go on cutting the new image.
  const { files, losses } = await encode(picture, path, options, existsSync(sheetPath(path)));
  writeAllAtomic(files);
  return losses;
}

/** As `savePicture`, for a .nup. */
export async function savePalette(palette: Pick<Palette, 'holds' | 'entries'>, file: string | URL): Promise<void> {
  writeAllAtomic([{ path: pathOf(file), data: encodePalette(palette) }]);
}
