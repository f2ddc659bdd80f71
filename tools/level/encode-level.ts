import { closeSync, existsSync, openSync, readdirSync, readSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Surface } from '../../engine/cells/index.ts';
import {
  byteString,
  COLOR_PALETTE_MODE,
  type EncodedNui,
  encodeNui,
  type NuiImage,
  paletteName,
  withoutExtension,
} from '../../engine/formats/index.ts';

/** The colour palette that a file's header names, if it is an image that uses one. */
function colorPaletteOf(path: string): string | undefined {
  const header = new Uint8Array(32);
  try {
    if (!statSync(path).isFile()) return undefined;
    const descriptor = openSync(path, 'r');
    readSync(descriptor, header);
    closeSync(descriptor);
  } catch {
    return undefined;
  }
  return header[9] === COLOR_PALETTE_MODE ? paletteName(byteString(header.subarray(25))).toLowerCase() : undefined;
}

/** Whether a palette's file is not there, or serves the level at `levelPath` and no other image. */
function mayWrite(palettePath: string, levelPath: string): boolean {
  if (!existsSync(palettePath)) return true;
  const [folder, name] = [dirname(levelPath), basename(palettePath, '.nup')];
  const others = readdirSync(folder).filter((file) => /\.nui$/i.test(file) && file !== basename(levelPath));
  return colorPaletteOf(levelPath) === name && others.every((file) => colorPaletteOf(join(folder, file)) !== name);
}

/** Encodes the image at `path` so that a new palette never replaces one that something else may need. */
export function withFreePalette(path: string, encode: (name: string) => EncodedNui): EncodedNui {
  for (let attempt = 1; ; attempt++) {
    // The palette is named after the path that the encoder is given.
    const encoded = encode(attempt === 1 ? path : `${withoutExtension(path)}-${attempt}.nui`);
    encoded.files[0].path = path;
    const palette = encoded.files.slice(1).find((file) => file.path.endsWith('.nup'));
    if (!palette || mayWrite(palette.path, path)) return encoded;
  }
}

export function encodeLevel(level: Surface, path: string, like?: NuiImage): EncodedNui {
  return withFreePalette(path, (name) => encodeNui(level, name, { like }));
}
