import type { Point, Rect, Size } from '../cells/geometry.ts';

/** A place on the screen that a node keeps to, whatever the window's size. */
export type Pin =
  'center' | 'top' | 'bottom' | 'left' | 'right' | 'top-left' | 'top-right' | 'bottom-left' | 'bottom-right';

export const PINS: readonly Pin[] = [
  'center',
  'top',
  'bottom',
  'left',
  'right',
  'top-left',
  'top-right',
  'bottom-left',
  'bottom-right',
];

/** Where a node's origin goes, for its `bounds` to sit at the pin. */
export function pinnedOrigin(pin: Pin, bounds: Rect, screen: Size): Point {
  const across = pin.endsWith('left') ? 0 : pin.endsWith('right') ? 1 : 0.5;
  const down = pin.startsWith('top') ? 0 : pin.startsWith('bottom') ? 1 : 0.5;
  return {
    x: Math.floor((screen.cols - bounds.cols) * across) - bounds.x,
    y: Math.floor((screen.rows - bounds.rows) * down) - bounds.y,
  };
}
