import { NuruError } from '../../engine/errors/index.ts';
import {
  bannerBitmap,
  type CellSource,
  copyCells,
  DEFAULT_DURATION_MS,
  drawBanner,
  type Font,
  type Picture,
  type PixelSource,
  readSource,
  requirePicture,
  type Source,
  toAsset,
} from '../../engine/formats/index.ts';
import { diskFiles } from '../../engine/hosts/disk/index.ts';
import { type LoadFlags, loadOptions } from '../common/load-flags.ts';
import { withAtlasHint } from './atlas-hint.ts';

/** A picture, and the file's contents that it was made from. */
export interface Opened {
  picture: Picture;
  source: CellSource | PixelSource;
}

const PRINTABLE_ASCII = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index));

/** A frame for each text: in a font's own glyphs, or as pixels in Varvara's colour 1. */
function fontSource(font: Font, texts: readonly string[]): CellSource | PixelSource {
  if (font.typeset) {
    const banners = texts.map((text) => drawBanner(font, text));
    const area = { x: 0, y: 0, cols: Math.max(1, ...banners.map(({ cols }) => cols)), rows: banners[0].rows };
    const frames = banners.map((banner) => ({ surface: copyCells(banner, area), durationMs: DEFAULT_DURATION_MS }));
    return { type: 'cells', format: font.format, animation: { frames } };
  }
  const bitmaps = texts.map((text) => bannerBitmap(font, text, 1));
  const area = { x: 0, y: 0, cols: Math.max(1, ...bitmaps.map(({ cols }) => cols)), rows: bitmaps[0].rows };
  const frames = bitmaps.map((bitmap) => ({ surface: bitmap.crop(area), durationMs: DEFAULT_DURATION_MS }));
  return { type: 'pixels', format: font.format, animation: { frames }, isIndexed: true };
}

export async function openSource(path: string, flags: LoadFlags): Promise<Source> {
  const disk = diskFiles();
  const source = await readSource(path, disk, loadOptions(flags));
  return flags.grid ? source : withAtlasHint(source, path, disk);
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
