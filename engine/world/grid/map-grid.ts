import type { Point, Rect, Size } from '../../cells/geometry.ts';

export const WALL = 0;
export const FLOOR = 1;
export const DOOR = 2;

/** A map that is being generated. It starts as all wall. */
export class MapGrid {
  readonly cols: number;
  readonly rows: number;
  readonly cells: Uint8Array;

  constructor({ cols, rows }: Size) {
    this.cols = cols;
    this.rows = rows;
    this.cells = new Uint8Array(cols * rows);
  }

  /** The map without its border, which stays wall. */
  get inside(): Rect {
    return { x: 1, y: 1, cols: this.cols - 2, rows: this.rows - 2 };
  }

  get(x: number, y: number): number {
    return this.cells[y * this.cols + x];
  }

  set(x: number, y: number, cell: number): void {
    this.cells[y * this.cols + x] = cell;
  }

  /** Makes floor of the rectangle between two corners. */
  dig(from: Point, to: Point): void {
    for (let y = Math.min(from.y, to.y); y <= Math.max(from.y, to.y); y++) {
      this.cells.fill(FLOOR, y * this.cols + Math.min(from.x, to.x), y * this.cols + Math.max(from.x, to.x) + 1);
    }
  }

  /** Digs a corridor with one bend. */
  tunnel(from: Point, to: Point, isAcrossFirst: boolean): void {
    const bend = isAcrossFirst ? { x: to.x, y: from.y } : { x: from.x, y: to.y };
    this.dig(from, bend);
    this.dig(bend, to);
  }
}

export function* placesIn({ x: left, y: top, cols, rows }: Rect): Generator<Point> {
  for (let y = top; y < top + rows; y++) for (let x = left; x < left + cols; x++) yield { x, y };
}

/** A place from each of two groups, close to each other. */
export function nearestPair(first: readonly Point[], second: readonly Point[]): [Point, Point] {
  const nearestTo = ({ x, y }: Point, places: readonly Point[]): Point => {
    const distance = (place: Point): number => Math.abs(place.x - x) + Math.abs(place.y - y);
    return places.reduce((best, place) => (distance(place) < distance(best) ? place : best));
  };
  const end = nearestTo(first[0], second);
  return [nearestTo(end, first), end];
}
