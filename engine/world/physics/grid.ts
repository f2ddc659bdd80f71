export const SOLID = 1;
export const ONE_WAY = 2;
export const LADDER = 4;

/** A side of a body or of a level. */
export type Side = 'left' | 'right' | 'top' | 'bottom';

/** The cells that bodies move among. */
export interface Grid {
  readonly cols: number;
  readonly rows: number;
  /** `SOLID`, `ONE_WAY` and `LADDER`, for any cell, also beyond the edges. */
  flagsAt(x: number, y: number): number;
}
