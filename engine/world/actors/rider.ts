import type { Node } from '../../scene/node.ts';
import { alignmentOf, drawnPosition, halfRowsIn, isDrawnBy, setCarrier } from '../../scene/steady/alignment.ts';
import { SteadyCell } from '../../scene/steady/steady-cell.ts';
import { type Entity, EPSILON, type Mover } from '../physics/mover.ts';
import { stops } from '../physics/walls.ts';

/** Has an actor drawn in step with what it stands on, and afterwards until it is back in its own cell. */
export class Rider {
  private readonly column = new SteadyCell();

  constructor(private readonly mover: Mover<Node & Entity>) {
    this.column.reset(mover.owner.x, 0, 0);
  }

  /** After each step. False once there is nothing more to do. */
  align(): boolean {
    const { column, mover } = this;
    const { owner, carrier: under } = mover;
    const standsOn = under?.home === mover.home ? (under?.owner as (Node & Entity) | undefined) : undefined;
    const carrier = isDrawnBy(standsOn, owner) ? undefined : standsOn;
    const alignment = alignmentOf(owner);
    const [origin, drawn] = [drawnPosition(owner.parent), drawnPosition(carrier)];
    const leader = under && carrier ? carrier.x + under.parentX - mover.parentX : 0;
    const leaderCell = carrier ? drawn.x - origin.x : 0;
    if (carrier === alignment.carrier) column.follow(owner.x, leader, leaderCell);
    else {
      column.follow(owner.x, column.leader, column.leaderCell);
      column.reset(owner.x, leader, leaderCell, column.cell);
      setCarrier(owner, carrier);
    }
    if (column.cell !== Math.round(owner.x) && this.isInWallAt(column.cell)) column.cell = Math.round(owner.x);
    alignment.x = column.cell - Math.round(owner.x);

    const height = under && carrier ? owner.y + mover.parentY - carrier.y - under.parentY + EPSILON : 0;
    alignment.y = carrier ? drawn.y - origin.y + Math.round(height) - Math.round(owner.y) : 0;
    alignment.halfRowsOnCarrier = halfRowsIn(height);
    return carrier !== undefined || alignment.x !== 0;
  }

  end(): void {
    setCarrier(this.mover.owner, undefined);
    Object.assign(alignmentOf(this.mover.owner), { x: 0, y: 0 });
  }

  private isInWallAt(x: number): boolean {
    const { mover } = this;
    const left = x + mover.shiftX;
    const [first, last] = [Math.floor(left + EPSILON), Math.ceil(left + mover.cols - EPSILON) - 1];
    return stops(mover, first, last, mover.firstRow, mover.lastRow, 'top');
  }
}
