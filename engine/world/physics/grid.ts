export const SOLID = 1;
export const ONE_WAY = 2;
export const LADDER = 4;

/** A side of a body or of a level. */
export type Side = 'left' | 'right' | 'top' | 'bottom';
export type Axis = 'x' | 'y';

export const OPPOSITE: Readonly<Record<Side, Side>> = { left: 'right', right: 'left', top: 'bottom', bottom: 'top' };

/** The side that leads when a body moves that way. */
export function sideFacing(axis: Axis, direction: number): Side {
  if (axis === 'x') return direction > 0 ? 'right' : 'left';
  return direction > 0 ? 'bottom' : 'top';
}

/** The cells that bodies move among. */
export interface Grid {
  readonly cols: number;
  readonly rows: number;
  /** Grows when any cell changes. */
  readonly revision: number;
  /** `SOLID`, `ONE_WAY` and `LADDER`, for any cell, also beyond the edges. */
  flagsAt(x: number, y: number): number;
  /** The same number for cells of one kind and channel. */
  markAt(x: number, y: number): number;
}
