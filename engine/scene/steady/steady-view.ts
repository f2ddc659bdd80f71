import { clamp, type Point } from '../../cells/geometry.ts';
import { TAKES_HALF_STEPS } from '../internal.ts';
import type { Node } from '../node.ts';
import { alignmentOf, drawnPosition, halfRowsIn, halfRowsOf, halfStepLeader, nearestSprite } from './alignment.ts';
import { STILL, SteadyCell } from './steady-cell.ts';

/** The least and the most that a camera's `x` and `y` may be. */
export type Limits = Record<'x' | 'y', [number, number]>;

/** Rounds a camera's place, so that it scrolls in the very frames in which one node moves. */
export class SteadyView {
  private readonly cells = { x: new SteadyCell(), y: new SteadyCell() };
  private subject: Node | undefined;
  private held: Node | undefined;
  /** Where the subject was after the last step, and where it was drawn. */
  private place: Point = { x: 0, y: 0 };
  private drawn: Point = { x: 0, y: 0 };

  /** The cell that is shown for a camera's `x` or `y`. */
  cellFor(axis: 'x' | 'y', value: number): number {
    const steady = this.cells[axis];
    return this.subject && value === steady.value ? steady.cell : Math.round(value);
  }

  forget(): void {
    this.subject = undefined;
    this.letGo();
  }

  /** After each step. Only the camera that draws the node may hold its half rows. */
  update(camera: Point, node: Node, limits: Limits | undefined, holdsHalfRows: boolean): void {
    const subject = nearestSprite(node) ?? node;
    const place = subject.worldPosition;
    const drawn = drawnPosition(subject);
    const isNew = subject !== this.subject;
    this.letGo();
    if (holdsHalfRows && subject[TAKES_HALF_STEPS]?.()) {
      if (!isNew) this.holdHalfRows(subject, place.y, drawn.y, camera.y);
      drawn.y += halfRowsOf(subject) / 2;
    }
    for (const axis of ['x', 'y'] as const) {
      const steady = this.cells[axis];
      if (isNew) steady.reset(camera[axis], place[axis], drawn[axis]);
      else steady.follow(camera[axis], place[axis], drawn[axis]);
      if (!limits) continue;
      const [least, most] = limits[axis];
      steady.cell = clamp(steady.cell, Math.round(least), Math.round(most));
      // The last cell before an edge is shown as soon as that takes the subject no step back.
      const missing = camera[axis] === least || camera[axis] === most ? Math.round(camera[axis]) - steady.cell : 0;
      if (place[axis] === this.place[axis] || (drawn[axis] - this.drawn[axis]) * missing >= 1) steady.cell += missing;
    }
    this.subject = subject;
    this.place = place;
    this.drawn = drawn;
  }

  /** The view scrolls by whole rows, so while it does, the subject must move by whole rows too. */
  private holdHalfRows(subject: Node, y: number, wholeRow: number, cameraY: number): void {
    const { cell, value } = this.cells.y;
    const [move, scroll] = [y - this.place.y, cameraY - value];
    const keepsUp = Math.abs(move - scroll) < Math.abs(scroll);
    const isScrolling = move * scroll > 0 && (keepsUp || (Math.round(cameraY) - cell) * move > 0);
    const natural = wholeRow + halfRowsOf(subject) / 2;
    const wanted = isScrolling ? wholeRow : natural;
    let row = Number.isInteger(y) ? wanted : this.drawn.y;
    if (Math.abs(move) > STILL) row = move > 0 ? Math.max(wanted, this.drawn.y) : Math.min(wanted, this.drawn.y);
    if (row === natural || Math.abs(row - y) > 1) return;
    this.held = halfStepLeader(subject);
    alignmentOf(this.held).heldHalfRows = halfRowsIn(this.held.y) + 2 * (row - natural);
  }

  private letGo(): void {
    if (this.held) alignmentOf(this.held).heldHalfRows = undefined;
    this.held = undefined;
  }
}
