import type { Point, Rect, Size } from '../cells/geometry.ts';

/** A place on the screen that a node keeps to, whatever the window's size. */
export type Pin =
  'center' | 'top' | 'bottom' | 'left' | 'right' | 'top-left' | 'top-right' | 'bottom-left' | 'bottom-right';

/** How much of the spare room lies to the left of a node, and above it. */
const SHARES: Record<Pin, Point> = {
  center: { x: 0.5, y: 0.5 },
  top: { x: 0.5, y: 0 },
  bottom: { x: 0.5, y: 1 },
  left: { x: 0, y: 0.5 },
  right: { x: 1, y: 0.5 },
  'top-left': { x: 0, y: 0 },
  'top-right': { x: 1, y: 0 },
  'bottom-left': { x: 0, y: 1 },
  'bottom-right': { x: 1, y: 1 },
};

export const PINS = /* @__PURE__ */ Object.keys(SHARES) as readonly Pin[];

/** Where a node's origin goes, for its `bounds` to sit at the pin. */
export function pinnedOrigin(pin: Pin, bounds: Rect, screen: Size): Point {
  const share = SHARES[pin] ?? SHARES.center;
  return {
    x: Math.floor((screen.cols - bounds.cols) * share.x) - bounds.x,
    y: Math.floor((screen.rows - bounds.rows) * share.y) - bounds.y,
  };
}
