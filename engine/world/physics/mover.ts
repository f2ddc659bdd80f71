import { type BodyState, type PhysicsBody, STATE } from './body.ts';
import type { Grid, Side } from './grid.ts';

/** A body that overlaps a cell by less than this does not touch it. */
export const EPSILON = 1e-6;

/** Whatever has a place and a body. */
export interface Entity {
  x: number;
  y: number;
  readonly body: PhysicsBody;
}

/** An entity's box among the cells. A subclass hears of what happens to it by overriding the `on…` methods. */
export class Mover<Owner extends Entity = Entity> {
  readonly body: PhysicsBody;
  readonly state: BodyState;
  /** Without one, nothing is in its way. */
  grid: Grid | undefined = undefined;
  /** Grows when it joins or leaves a simulation, which ends a move that is under way. */
  generation = 0;
  /** The platform that it stands on. */
  carrier: Mover | undefined = undefined;
  cols = 0;
  rows = 0;
  /** From the grid's origin to the point that the owner's `x` and `y` are measured from. */
  parentX = 0;
  parentY = 0;
  /** From the owner's `x` and `y` to the box's top left in the grid. */
  shiftX = 0;
  shiftY = 0;
  /** Where a platform's top left was at the end of the last step. */
  lastLeft = Number.NaN;
  lastTop = Number.NaN;

  constructor(readonly owner: Owner) {
    this.body = owner.body;
    this.state = owner.body[STATE];
  }

  get left(): number {
    return this.owner.x + this.shiftX;
  }
  get top(): number {
    return this.owner.y + this.shiftY;
  }
  get firstCol(): number {
    return Math.floor(this.left + EPSILON);
  }
  get lastCol(): number {
    return Math.ceil(this.left + this.cols - EPSILON) - 1;
  }
  get firstRow(): number {
    return Math.floor(this.top + EPSILON);
  }
  get lastRow(): number {
    return Math.ceil(this.top + this.rows - EPSILON) - 1;
  }

  /** Reads the box again. A body without one takes up a cell. */
  measure(): void {
    this.fitBox(0, 0, 1, 1);
  }

  /** Starts afresh, in a grid or in none. */
  reset(grid: Grid | undefined): void {
    this.grid = grid;
    this.generation++;
    this.carrier = this.state.riding = undefined;
    this.lastLeft = this.lastTop = Number.NaN;
  }

  /** It may be over other cells than before. */
  onMove(): void {}

  /** A cell stopped it. */
  onCellBump(_x: number, _y: number, _side: Side): void {}

  onJump(): void {}

  onLand(_speed: number): void {}

  /** Its move of this step is over. */
  onMoveEnd(): void {}

  /** Takes the body's box, or else the given one. */
  protected fitBox(x: number, y: number, cols: number, rows: number): void {
    const { box } = this.body;
    this.shiftX = this.parentX + (box ? box.x : x);
    this.shiftY = this.parentY + (box ? box.y : y);
    this.cols = box ? box.cols : cols;
    this.rows = box ? box.rows : rows;
  }
}
