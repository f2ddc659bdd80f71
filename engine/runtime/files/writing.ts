import { Surface } from '../../cells/surface.ts';
import { check, checkChoice } from '../../errors/checks.ts';
import { inFile, NuruError } from '../../errors/errors.ts';
import { DEFAULT_DURATION_MS, MAX_DURATION_MS } from '../../formats/animation.ts';
import type { Frame, Palette, Picture } from '../../formats/asset.ts';
import { writableFormats } from '../../formats/detect.ts';
import { exportPicture } from '../../formats/export.ts';
import type { OutputFile } from '../../formats/nuru/nui-encode.ts';
import { writeNup } from '../../formats/nuru/nup.ts';
import { encodeSheet } from '../../formats/nuru/sheet-write.ts';
import { extensionOf } from '../../formats/paths.ts';
import { CLIP_MODES } from '../../formats/shaping/frame-range.ts';
import { quantize } from '../../formats/shaping/quantize.ts';
import { COLOR_DEPTHS, type ColorDepth } from '../../render/color-depth.ts';
import { TERRAIN } from '../../world/internal.ts';
import { Level } from '../../world/level/level.ts';

/** Frames of one size, with as much of a picture as there is to say. */
export type Frames = Pick<Picture, 'frames'> & Partial<Pick<Picture, 'clips' | 'anchor' | 'blend'>>;

/** A picture, a surface, a level as it is now, or some frames. */
export type PictureLike = Surface | Pick<Level, 'cols' | 'rows' | 'reset'> | Frames;

/** How a picture is written. Each choice is ignored by the formats that it means nothing to. */
export interface EncodeOptions {
  /** The colours of ANSI text, or 16 or 256 for a .dur. */
  colors?: ColorDepth;
  /** Leaves out the black backdrop of an SVG or a GIF. */
  transparent?: boolean;
  /** The pixels across one cell of a GIF. */
  scale?: number;
  /** Whether an SVG or a GIF plays for ever, as it does by default. */
  loop?: boolean;
  /** For a .dur or an SVG. */
  title?: string;
  /** For a .dur. */
  artist?: string;
}

/** A picture as files. */
export interface EncodedPicture {
  /** The picture's own first. A .nui may be followed by its palette and its sheet file. */
  files: OutputFile[];
  /** What the format could not hold, in words. */
  losses: string[];
}

function pictureOf(given: PictureLike): Picture {
  const source = given instanceof Level ? given[TERRAIN].surface : given;
  const parts: Frames =
    source instanceof Surface ? { frames: [{ surface: source, durationMs: DEFAULT_DURATION_MS }] } : (source as Frames);
  check(parts?.frames?.[0]?.surface instanceof Surface, 'a picture', 'a Surface, or have frames of them', given);
  const { clips = new Map(), anchor = { x: 0, y: 0 }, blend = false } = parts;
  const { cols, rows } = parts.frames[0].surface;
  if (cols === 0 || rows === 0) throw new NuruError('would be empty');
  const frames = parts.frames.map(({ surface, durationMs }, index): Frame => {
    check(
      surface?.cols === cols && surface.rows === rows,
      `frame ${index}`,
      `${cols}×${rows}, as the first is`,
      surface,
    );
    // A sprite's picture of one surface lasts for ever.
    return { surface, durationMs: durationMs >= 0 && durationMs <= MAX_DURATION_MS ? durationMs : DEFAULT_DURATION_MS };
  });
  check(clips instanceof Map, 'clips', 'a Map', clips);
  for (const [name, clip] of clips) {
    checkChoice('mode', clip.mode ?? '', CLIP_MODES);
    const isRight = clip.frames.length > 0 && clip.frames.every((frame: number) => frames[frame]);
    if (!isRight) throw new NuruError(`clip '${name}' needs frames from 0 to ${frames.length - 1}`);
  }
  return { type: 'picture', format: 'surface', cols, rows, frames, clips, anchor, blend };
}

async function encodeAsNui(original: Picture, path: string, keepsSheet: boolean): Promise<EncodedPicture> {
  const quantized = await quantize(original);
  const { files, losses, needsSheet } = encodeSheet(quantized?.picture ?? original, path);
  if (quantized) losses.unshift(`${quantized.before} colours were quantised to ${quantized.after}`);
  return { files: needsSheet || keepsSheet ? files : files.slice(0, -1), losses };
}

/** As `encodePicture`. `keepsSheet` gives a .nui its sheet file even if that has nothing to say. */
export async function encode(
  given: PictureLike,
  path: string,
  options: EncodeOptions,
  keepsSheet: boolean,
): Promise<EncodedPicture> {
  try {
    checkChoice('colour depth', options.colors, COLOR_DEPTHS);
    const picture = pictureOf(given);
    const extension = extensionOf(path);
    if (extension === 'nui') return await encodeAsNui(picture, path, keepsSheet);
    const format = writableFormats().find(({ extensions }) => extensions.includes(extension));
    const known = ['nui', ...writableFormats().map(({ extensions }) => extensions[0])].join(', ');
    if (!format) throw new NuruError(`is not in a format that can be written (${known})`);
    const { data, losses } = await exportPicture(picture, format, { ...options, loop: options.loop ?? true });
    return { files: [{ path, data }], losses };
  } catch (error) {
    throw inFile(error, path);
  }
}

/** The files that hold a picture, in the format of the extension of `path`: .nui, .dur, .gif, .ans or .svg. */
export function encodePicture(
  picture: PictureLike,
  path: string,
  options: EncodeOptions = {},
): Promise<EncodedPicture> {
  return encode(picture, path, options, false);
}

/** The bytes of a .nup. Entries that are left out are 0. A palette that was loaded gives the bytes that it had. */
export function encodePalette(palette: Pick<Palette, 'holds' | 'entries'>): Uint8Array {
  checkChoice('kind of palette', palette.holds ?? '', ['xterm', 'glyphs', 'rgb']);
  return writeNup(palette);
}
