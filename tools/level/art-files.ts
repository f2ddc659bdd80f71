// Between the editor's art and the files that hold it: a .nui, its palette and, for a sprite, its sheet file.
import { type Size, Surface } from '../../engine/cells/index.ts';
import { NuruError } from '../../engine/errors/index.ts';
import {
  DEFAULT_LIMITS,
  type EncodedNui,
  encodeSheet,
  type FileSource,
  isSeeThrough,
  loadNui,
  MAX_NUI_SIDE,
  type NuiImage,
  nuiSurface,
  overLimit,
  type Picture,
  parsing,
  readSheet,
  sheetAnimation,
  sheetPath,
} from '../../engine/formats/index.ts';
import { type Art, sizeOf, stillArt } from '../editor/art.ts';
import { toRows } from '../editor/drawing.ts';
import { encodeLevel, withFreePalette } from './encode-level.ts';
import { joinRows } from './join-rows.ts';

/** A cell takes up to six bytes, and a level must stay small enough to be read again. */
const MOST_CELLS = Math.min(DEFAULT_LIMITS.cells, Math.floor(DEFAULT_LIMITS.fileBytes / 6) - 32);

export interface StoredArt {
  art: Art;
  image: NuiImage;
  /** How many cells of the image hold something and are in no frame. */
  spareCells: number;
}

/** Why there cannot be this many frames of a size, if there cannot. */
export function sizeRefusal({ cols, rows }: Size, frames = 1): string | undefined {
  if (Math.max(cols, rows) > MAX_NUI_SIDE) return `a level has at most ${MAX_NUI_SIDE} columns and rows`;
  if (frames > DEFAULT_LIMITS.frames) return `it ${overLimit('frames', DEFAULT_LIMITS.frames)}`;
  return cols * rows * frames > MOST_CELLS ? `it ${overLimit('cells', MOST_CELLS)}` : undefined;
}

export function toArt(picture: Pick<Picture, 'frames'> & Partial<Picture>): Art {
  const { frames, clips = new Map(), anchor = { x: 0, y: 0 }, blend = false } = picture;
  return {
    frames: frames.map(({ surface, durationMs }) => ({ rows: toRows(surface), durationMs })),
    clips,
    anchor,
    blend,
  };
}

/** A .nui, cut into frames by `sheetFile` if that is there. */
export function loadArt(path: string, files: FileSource, sheetFile = sheetPath(path)): StoredArt {
  const image = loadNui(path, files);
  const whole = nuiSurface(image);
  const sheetBytes = files.read(sheetFile);
  if (!sheetBytes) {
    const rows = toRows(whole.glyphs.length > 0 ? whole : new Surface(whole.cols || 1, whole.rows || 1));
    return { art: stillArt(rows), image, spareCells: 0 };
  }
  const sheet = parsing(sheetFile, () => readSheet(sheetBytes, image.nui, DEFAULT_LIMITS));
  const isInFrame = new Uint8Array(whole.glyphs.length);
  for (const { x, y } of sheet.frames) {
    for (let row = y; row < y + sheet.size.rows; row++) {
      isInFrame.fill(1, row * whole.cols + x, row * whole.cols + x + sheet.size.cols);
    }
  }
  const spare = isInFrame.filter((isIn, cell) => !isIn && (!isSeeThrough(whole, cell) || whole.metas[cell] > 0));
  return { art: toArt(sheetAnimation(image, sheet)), image, spareCells: spare.length };
}

/** A sprite's files. Those that a game could not load are refused. */
function encodeSprite(art: Art, path: string, like?: NuiImage): EncodedNui {
  const frames = art.frames.map(({ rows, durationMs }) => ({ surface: joinRows(rows), durationMs }));
  const picture: Picture = { ...art, ...sizeOf(art), frames, type: 'picture', format: 'nui' };
  return parsing(path, () => {
    const encoded = withFreePalette(path, (name) => encodeSheet(picture, name, undefined, like));
    const sheet = encoded.files[encoded.files.length - 1];
    sheet.path = sheetPath(path);
    const fault = sizeRefusal(encoded.image.nui);
    if (fault) throw new NuruError(fault);
    readSheet(Buffer.from(sheet.data), encoded.image.nui, DEFAULT_LIMITS);
    return encoded;
  });
}

export function encodeArt(art: Art, path: string, asSprite: boolean, like?: NuiImage): EncodedNui {
  return asSprite ? encodeSprite(art, path, like) : encodeLevel(joinRows(art.frames[0].rows), path, like);
}
