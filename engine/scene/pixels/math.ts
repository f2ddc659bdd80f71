import type { Point } from '../../cells/geometry.ts';
import { checkNumber, checkPoint } from '../../errors/checks.ts';

/** The shape of the grid that points are on. */
export interface AspectOptions {
  /** How many columns a row counts as: 2, the default, for cells, and 1 for square tiles or pixels. */
  aspect?: number;
}

/** How far apart two places look, in columns. */
export function distance(from: Point, to: Point, { aspect = 2 }: AspectOptions = {}): number {
  checkPoint('the first place', from);
  checkPoint('the second place', to);
  return Math.hypot(to.x - from.x, (to.y - from.y) * aspect);
}

/** The angle at which one place is seen from another, in degrees from 0 up to 360: 0 is right and 90 is down. */
export function direction(from: Point, to: Point, { aspect = 2 }: AspectOptions = {}): number {
  checkPoint('the first place', from);
  checkPoint('the second place', to);
  return wrap((Math.atan2((to.y - from.y) * aspect, to.x - from.x) * 180) / Math.PI, 0, 360);
}

/** The step of `length` columns at an angle in degrees, such as the velocity of a shot. */
export function vector(angle: number, length = 1, options?: AspectOptions): Point {
  return rotate({ x: length, y: 0 }, angle, options);
}

/** A point turned clockwise by an angle in degrees, round a `pivot` or 0, 0. Quarter turns are exact. */
export function rotate(point: Point, angle: number, options: AspectOptions & { pivot?: Point } = {}): Point {
  const { aspect = 2, pivot = { x: 0, y: 0 } } = options;
  checkPoint('the point', point);
  checkNumber('the angle', angle);
  const exact = (value: number): number => (angle % 90 === 0 ? Math.round(value) : value);
  const [cos, sin] = [exact(Math.cos((angle * Math.PI) / 180)), exact(Math.sin((angle * Math.PI) / 180))];
  const [x, y] = [point.x - pivot.x, point.y - pivot.y];
  return { x: pivot.x + x * cos - y * aspect * sin, y: pivot.y + (x * sin) / aspect + y * cos };
}

/** The number or the place that lies `amount` of the way from one to another: 0 is the first and 1 the second. */
export function lerp(from: number, to: number, amount: number): number;
export function lerp(from: Point, to: Point, amount: number): Point;
export function lerp(from: number | Point, to: number | Point, amount: number): number | Point {
  if (typeof from === 'number') return from + ((to as number) - from) * amount;
  return { x: lerp(from.x, (to as Point).x, amount), y: lerp(from.y, (to as Point).y, amount) };
}

/** Wraps a number round into the range from `low` up to, and without, `high`. */
export function wrap(value: number, low: number, high: number): number {
  checkNumber('the end of the range, as in wrap(angle, 0, 360),', high);
  if (value >= low && value < high) return value;
  const length = high - low;
  return length > 0 ? low + ((((value - low) % length) + length) % length) : low;
}

/** The cells on the straight line between two places, both included. */
export function lineBetween(from: Point, to: Point): Point[] {
  checkPoint('the first place', from);
  checkPoint('the second place', to);
  const points: Point[] = [];
  traceLine(from, to, (x, y) => points.push({ x, y }));
  return points;
}

/** Visits a line's whole points. Given the size of a grid, it spends no time on the parts that lie far outside. */
export function traceLine(from: Point, to: Point, visit: (x: number, y: number) => void, within?: Point): void {
  const [x, y] = [Math.round(from.x), Math.round(from.y)];
  const [dx, dy] = [Math.round(to.x) - x, Math.round(to.y) - y];
  const steps = Math.max(Math.abs(dx), Math.abs(dy));
  if (!Number.isSafeInteger(steps)) return;
  let [first, last] = [0, steps];
  if (within) {
    const [start, change, end] = Math.abs(dx) === steps ? [x, dx, within.x] : [y, dy, within.y];
    first = Math.max(0, change > 0 ? -start : start - end);
    last = Math.min(steps, change > 0 ? end - start : start);
  }
  for (let step = first; step <= last; step++) {
    visit(x + Math.round((dx * step) / (steps || 1)), y + Math.round((dy * step) / (steps || 1)));
  }
}
