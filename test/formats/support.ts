import { unpackColor } from '../../engine/cells/color.ts';
import { loadAsset, loadPicture } from '../../engine/formats/load.ts';
import { readSource } from '../../engine/formats/source.ts';
import { memoryFiles } from '../../tools/dev/fuzz/examples.ts';

export * from '../../tools/dev/fuzz/examples.ts';

/** Loads the first of `files`. */
export function load(files, options = {}) {
  return loadPicture(Object.keys(files)[0], memoryFiles(files), options);
}

export function loadAny(files, options = {}) {
  return loadAsset(Object.keys(files)[0], memoryFiles(files), options);
}

/** One property of every cell, row by row. */
export function plane(surface, name) {
  return Array.from({ length: surface.rows }, (_, y) =>
    Array.from({ length: surface.cols }, (_, x) => surface.get(x, y)[name]),
  );
}

export const firstPlane = (picture, name) => plane(picture.frames[0].surface, name);
export const texts = (picture) => picture.frames.map(({ surface }) => surface.toText());
export const durations = (picture) => picture.frames.map(({ durationMs }) => durationMs);

/** The pixels of each frame of the first of `files`: rows of colours, or for Varvara rows of digits. */
export async function pixelFrames(files, options = {}) {
  const { animation, isIndexed } = await readSource(Object.keys(files)[0], memoryFiles(files), options);
  return animation.frames.map(({ surface: { cols, rows, pixels } }) =>
    Array.from({ length: rows }, (_, y) => {
      const row = [...pixels.subarray(y * cols, (y + 1) * cols)];
      return isIndexed ? row.join('') : row.map(unpackColor);
    }),
  );
}

export const pixels = async (files, options) => (await pixelFrames(files, options))[0];

/** A 32-bit top-down TGA from rows of `'#rrggbb'` or `null`. */
export function tgaOf(rows) {
  const [width, height] = [rows[0].length, rows.length];
  const header = [0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, width & 255, width >> 8, height & 255, height >> 8, 32, 0x28];
  const body = rows
    .flat()
    .flatMap((color) => (color ? [...Buffer.from(color.slice(1), 'hex').reverse(), 255] : [0, 0, 0, 0]));
  return Uint8Array.from([...header, ...body]);
}

/** A text as editors and Windows save it. */
export function savedForms(text) {
  const crlf = text.replaceAll('\n', '\r\n');
  const little = (source) => Buffer.from(source, 'utf16le');
  return {
    'a BOM': Buffer.from(`\ufeff${text}`),
    CRLF: Buffer.from(crlf),
    'UTF-16LE': little(`\ufeff${crlf}`),
    'UTF-16BE': little(`\ufeff${text}`).swap16(),
    'UTF-16LE without a BOM': little(text),
    'UTF-16BE without a BOM': little(crlf).swap16(),
  };
}
