import type { Size } from './geometry.ts';

/** The parts of cells that can be seen, each a packed integer a cell, row by row. */
export interface Planes extends Size {
  readonly glyphs: Int32Array;
  readonly fgs: Int32Array;
  readonly bgs: Int32Array;
}

export function createPlanes(cols: number, rows: number): Planes {
  const cells = cols * rows;
  return { cols, rows, glyphs: new Int32Array(cells), fgs: new Int32Array(cells), bgs: new Int32Array(cells) };
}

/** Copies all of `source` into `target`, from the cell `at` on. */
export function copyPlanes(target: Planes, source: Planes, at = 0): void {
  target.glyphs.set(source.glyphs, at);
  target.fgs.set(source.fgs, at);
  target.bgs.set(source.bgs, at);
}

/**
 * Planes as bytes, so that two cells at any place can be read as one double, which halves the time of a copy or a
 * comparison. That is exact: no packed value sets the top bits, so no pair is a NaN or a negative zero.
 */
export interface PlaneViews {
  readonly glyphs: DataView;
  readonly fgs: DataView;
  readonly bgs: DataView;
  readonly bytes: readonly Uint8Array[];
}

/** Of planes that have more than `cells`, the rest is left out of `bytes`. */
export function createViews({ glyphs, fgs, bgs }: Planes, cells = glyphs.length): PlaneViews {
  return {
    glyphs: new DataView(glyphs.buffer, glyphs.byteOffset, glyphs.byteLength),
    fgs: new DataView(fgs.buffer, fgs.byteOffset, fgs.byteLength),
    bgs: new DataView(bgs.buffer, bgs.byteOffset, bgs.byteLength),
    bytes: [glyphs, fgs, bgs].map(({ buffer, byteOffset }) => new Uint8Array(buffer, byteOffset, 4 * cells)),
  };
}

const knownViews = new WeakMap<Planes, PlaneViews>();

export function viewsOf(planes: Planes): PlaneViews {
  let views = knownViews.get(planes);
  if (views === undefined) {
    views = createViews(planes);
    knownViews.set(planes, views);
  }
  return views;
}

/** Node compares memory five times as fast as a loop does. Elsewhere, as in a browser, the loop does it all. */
const compareBytes = globalThis.Buffer?.compare as typeof Buffer.compare | undefined;

/** True only if all cells are the same, and always false where there is no quick way to tell. */
export function areSurelySame(first: PlaneViews, second: PlaneViews): boolean {
  if (compareBytes === undefined) return false;
  for (let plane = 0; plane < first.bytes.length; plane++) {
    if (compareBytes(first.bytes[plane], second.bytes[plane]) !== 0) return false;
  }
  return true;
}

/** The cells that `copyRun` and `skipSame` take in one step. */
export const BLOCK = 8;

function copyBlocks(target: DataView, to: number, source: DataView, from: number, count: number): void {
  const distance = (to - from) << 2;
  const last = (from + count - BLOCK) << 2;
  // The last block may overlap the one before it.
  for (let at = from << 2; ; at = Math.min(last, (at + 4 * BLOCK) | 0)) {
    const write = (at + distance) | 0;
    // Reading first is quicker: after a store, V8 looks up each view's length and address again.
    const first = source.getFloat64(at, true);
    const second = source.getFloat64((at + 8) | 0, true);
    const third = source.getFloat64((at + 16) | 0, true);
    const fourth = source.getFloat64((at + 24) | 0, true);
    target.setFloat64(write, first, true);
    target.setFloat64((write + 8) | 0, second, true);
    target.setFloat64((write + 16) | 0, third, true);
    target.setFloat64((write + 24) | 0, fourth, true);
    if (at === last) return;
  }
}

/** Copies eight cells or more. Unlike `set` with `subarray`, it leaves no garbage. */
export function copyRun(target: PlaneViews, to: number, source: PlaneViews, from: number, count: number): void {
  copyBlocks(target.glyphs, to, source.glyphs, from, count);
  copyBlocks(target.fgs, to, source.fgs, from, count);
  copyBlocks(target.bgs, to, source.bgs, from, count);
}

function isSameBlock(first: DataView, at: number, second: DataView, other: number): boolean {
  return (
    first.getFloat64(at, true) === second.getFloat64(other, true) &&
    first.getFloat64((at + 8) | 0, true) === second.getFloat64((other + 8) | 0, true) &&
    first.getFloat64((at + 16) | 0, true) === second.getFloat64((other + 16) | 0, true) &&
    first.getFloat64((at + 24) | 0, true) === second.getFloat64((other + 24) | 0, true)
  );
}

/**
 * Passes over cells of `first` that are as those `offset` further on in `second`, from the index `from` towards `end`.
 * It stops less than a block before a difference, or before `end`.
 */
export function skipSame(first: PlaneViews, second: PlaneViews, from: number, end: number, offset: number): number {
  const { glyphs, fgs, bgs } = first;
  const { glyphs: otherGlyphs, fgs: otherFgs, bgs: otherBgs } = second;
  let index = from;
  for (; index <= end - BLOCK; index = (index + BLOCK) | 0) {
    const at = index << 2;
    const other = (index + offset) << 2;
    if (!isSameBlock(glyphs, at, otherGlyphs, other)) break;
    if (!isSameBlock(bgs, at, otherBgs, other) || !isSameBlock(fgs, at, otherFgs, other)) break;
  }
  return index;
}
