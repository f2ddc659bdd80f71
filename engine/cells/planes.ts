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
}

const knownViews = new WeakMap<Planes, PlaneViews>();

export function viewsOf(planes: Planes): PlaneViews {
  let views = knownViews.get(planes);
  if (views === undefined) {
    const { glyphs, fgs, bgs } = planes;
    views = { glyphs: new DataView(glyphs.buffer), fgs: new DataView(fgs.buffer), bgs: new DataView(bgs.buffer) };
    knownViews.set(planes, views);
  }
  return views;
}

/** Copies an even number of cells. Unlike `set` with `subarray`, it leaves no garbage. */
export function copyPairs(target: PlaneViews, to: number, source: PlaneViews, from: number, count: number): void {
  const { glyphs, fgs, bgs } = source;
  const { glyphs: targetGlyphs, fgs: targetFgs, bgs: targetBgs } = target;
  for (let read = from << 2, write = to << 2, end = (from + count) << 2; read < end; read += 8, write += 8) {
    targetGlyphs.setFloat64(write, glyphs.getFloat64(read, true), true);
    targetFgs.setFloat64(write, fgs.getFloat64(read, true), true);
    targetBgs.setFloat64(write, bgs.getFloat64(read, true), true);
  }
}
