/** A place in cells: x grows to the right, y downwards. */
export interface Point {
  x: number;
  y: number;
}

/** An extent in cells. */
export interface Size {
  cols: number;
  rows: number;
}

/** A top-left corner and an extent. */
export interface Rect extends Point, Size {}

/** The value, kept between `low` and `high`. */
export function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(value, high));
}

export function contains(rect: Rect, x: number, y: number): boolean {
  return x >= rect.x && y >= rect.y && x < rect.x + rect.cols && y < rect.y + rect.rows;
}
