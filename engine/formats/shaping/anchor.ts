import type { Point, Size } from '../../cells/geometry.ts';
import { checkPoint } from '../../errors/checks.ts';
import { NuruError, unknownName } from '../../errors/errors.ts';
import type { LoadOptions } from '../options.ts';

/** The cell that an anchor names in a picture of some size. */
export function placeAnchor(anchor: NonNullable<LoadOptions['anchor']>, { cols, rows }: Size): Point {
  if (typeof anchor !== 'string') {
    checkPoint('an anchor', anchor);
    return anchor;
  }
  const x = Math.floor(cols / 2);
  if (anchor === 'center') return { x, y: Math.floor(rows / 2) };
  if (anchor === 'bottom') return { x, y: rows - 1 };
  throw new NuruError(unknownName('anchor', anchor, ['center', 'bottom']));
}
