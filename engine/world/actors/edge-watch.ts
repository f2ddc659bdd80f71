import type { Point, Rect } from '../../cells/geometry.ts';
import type { Side } from '../physics/grid.ts';

/** Tells when an actor has wholly left an area. */
export class EdgeWatch {
  private state: 'new' | 'inside' | 'coming' | 'gone' = 'new';

  /** With `countsStrays`, an actor that was never inside leaves too, when it moves away. */
  constructor(private readonly countsStrays: boolean) {}

  /** The side by which it has just left, given the cells of its picture and its move in this step. */
  check(area: Rect, picture: Rect, move: Point): Side | undefined {
    const side = sideBeyond(area, picture);
    if (this.state === 'new') {
      const before = { ...picture, x: picture.x - Math.round(move.x), y: picture.y - Math.round(move.y) };
      this.state = sideBeyond(area, before) ? 'coming' : 'inside';
    }
    if (!side) {
      this.state = 'inside';
      return undefined;
    }
    const away = { left: -move.x, right: move.x, top: -move.y, bottom: move.y }[side];
    if (this.state !== 'inside' && !(this.state === 'coming' && this.countsStrays && away > 0)) return undefined;
    this.state = 'gone';
    return side;
  }
}

function sideBeyond(area: Rect, { x, y, cols, rows }: Rect): Side | undefined {
  if (x + cols <= area.x) return 'left';
  if (x >= area.x + area.cols) return 'right';
  if (y + rows <= area.y) return 'top';
  return y >= area.y + area.rows ? 'bottom' : undefined;
}
