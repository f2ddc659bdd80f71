import { NuruError } from '../../engine/cells/errors.ts';
import type { Font, Picture } from '../../engine/formats/asset.ts';
import { bannerBitmap } from '../../engine/formats/banner.ts';
import { requirePicture, toAsset } from '../../engine/formats/load.ts';
import { DEFAULT_DURATION_MS } from '../../engine/formats/reel.ts';
import { type CellSource, type PixelSource, readSource, type Source } from '../../engine/formats/source.ts';
import { diskFiles } from '../../engine/hosts/disk/files.ts';
import { type LoadFlags, loadOptions } from '../cli/load-flags.ts';

/** A picture, and the file's contents that it was made from. */
export interface Opened {
  picture: Picture;
  source: CellSource | PixelSource;
}

const PRINTABLE_ASCII = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index));

/** A frame for each text, in Varvara's colour 1. */
function fontSource(font: Font, texts: readonly string[]): PixelSource {
  const bitmaps = texts.map((text) => bannerBitmap(font, text, 1));
  const area = { x: 0, y: 0, cols: Math.max(1, ...bitmaps.map(({ cols }) => cols)), rows: bitmaps[0].rows };
  const frames = bitmaps.map((bitmap) => ({ surface: bitmap.crop(area), durationMs: DEFAULT_DURATION_MS }));
  return { type: 'pixels', format: font.format, reel: { frames }, isIndexed: true };
}

export function openSource(path: string, flags: LoadFlags): Promise<Source> {
  return readSource(path, diskFiles(), loadOptions(flags));
}

/** A font becomes the text that the flags give, or else a frame for each character from space to `~`. */
export async function toPicture(found: Source, path: string, flags: LoadFlags): Promise<Opened> {
  if (found.type === 'palette') throw new NuruError('is a palette, not a picture', { file: path });
  const source = found.type === 'font' ? fontSource(found, flags.text ? [flags.text] : PRINTABLE_ASCII) : found;
  return { source, picture: requirePicture(await toAsset(source, path, loadOptions(flags)), path) };
}

export async function openPicture(path: string, flags: LoadFlags): Promise<Opened> {
  return toPicture(await openSource(path, flags), path, flags);
}
