import { NuruError } from '../errors/errors.ts';

/** How much a file may ask for. Input past a limit is refused before the memory for it is taken. */
export interface Limits {
  /** Bytes in a file. */
  fileBytes: number;
  /** Bytes that a gzipped file unpacks to. */
  unpackedBytes: number;
  /** Cells in all the frames of a picture together. */
  cells: number;
  /** Pixels in all the frames of a picture together. */
  pixels: number;
  /** Frames in a picture, and in its clips. */
  frames: number;
  /** How deep JSON or Lua may nest. */
  nesting: number;
  /** Strings, numbers, lists and tables in a JSON or Lua file. */
  values: number;
}

export const DEFAULT_LIMITS: Readonly<Limits> = {
  fileBytes: 64 << 20,
  unpackedBytes: 64 << 20,
  cells: 16 << 20,
  pixels: 32 << 20,
  frames: 100_000,
  nesting: 64,
  values: 1_000_000,
};

const UNITS: Record<keyof Limits, string> = {
  fileBytes: 'bytes',
  unpackedBytes: 'bytes when unpacked',
  cells: 'cells',
  pixels: 'pixels',
  frames: 'frames',
  nesting: 'levels of nesting',
  values: 'values',
};

export function resolveLimits(limits: Partial<Limits> = {}): Limits {
  const given = Object.entries(limits).filter(([, value]) => value !== undefined);
  return { ...DEFAULT_LIMITS, ...Object.fromEntries(given) };
}

/** Why something is refused, in words that name the limit. */
export function overLimit(name: keyof Limits, limit: number): string {
  return `has more than ${String(limit).replace(/\B(?=(\d{3})+$)/g, ',')} ${UNITS[name]} (the '${name}' limit)`;
}

export function checkLimit(limits: Limits, name: keyof Limits, amount: number): void {
  if (amount > limits[name]) throw new NuruError(overLimit(name, limits[name]));
}

/** Refuses frames of `width` × `height` cells or pixels that are too many or too large. */
export function checkExtent(limits: Limits, unit: 'cells' | 'pixels', width: number, height: number, frames = 1): void {
  checkLimit(limits, 'frames', frames);
  if (width * height * frames <= limits[unit]) return;
  const extent = `${width}×${height}${frames > 1 ? ` in ${frames} frames` : ''}`;
  throw new NuruError(`a picture of ${extent} ${overLimit(unit, limits[unit])}`);
}
