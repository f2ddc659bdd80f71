import type { Rect } from '../../cells/geometry.ts';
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

/** What a mover may ask of the simulation that it is in. */
export interface Surroundings {
  readonly grid?: Grid;
  /** What a wrapping body stays within. */
  readonly area: Rect | undefined;
  /** The solid bodies that overlap an area, and would block this one. */
  solidsIn(mover: Mover, area: Rect): Mover[];
  /** Lets a solid body make its move of this step now, if it has not yet. */
  moveEarly(solid: Mover): void;
  /** A solid body is at another place. */
  solidMoved(solid: Mover): void;
  /** One solid body ran into another. */
  noteContact(mover: Mover, other: Mover, side: Side): void;
  /** Fires the hits on a fast body's way so far, and says whether there were any. */
  fireHitsSoFar(mover: Mover, isUnderWay: boolean): boolean;
}

/** How a body stood to the solid cells when that was last looked at. A `resting` one is in them, and is left there. */
export type Fit = 'unknown' | 'clear' | 'resting' | 'trapped';

/** An entity's box among the cells. A subclass hears of what happens to it by overriding the `on…` methods. */
export class Mover<Owner extends Entity = Entity> {
  readonly body: PhysicsBody;
  readonly state: BodyState;
  /** The simulation that it is in. */
  home: Surroundings | undefined = undefined;
  /** The cells as this body meets them. Without any, nothing is in its way. */
  grid: Grid | undefined = undefined;
  /** Grows when it joins or leaves a simulation, which ends a move that is under way. */
  generation = 0;
  /** The mover whose owner has this one as a descendant. */
  holder: Mover | undefined = undefined;
  /** The platform or solid body that it stands on. */
  carrier: Mover | undefined = undefined;
  cols = 0;
  rows = 0;
  /** From the grid's origin to the point that the owner's `x` and `y` are measured from. */
  parentX = 0;
  parentY = 0;
  /** From the owner's `x` and `y` to the box's top left in the grid. */
  shiftX = 0;
  shiftY = 0;
  /** The owner's place before and after this step's move. Anywhere else, the game has put it there. */
  startX = Number.NaN;
  startY = Number.NaN;
  endX = Number.NaN;
  endY = Number.NaN;
  /** What wrapping added to its place in this step, and to `startX` and `startY` with it. */
  wrapX = 0;
  wrapY = 0;
  fit: Fit = 'unknown';
  /** The grid's revision for which `fit` holds. */
  fitRevision = -1;
  /** It was put in a wall, and has not moved since: a torch or a door, say. */
  isFixture = false;
  /** It is beyond a closed edge, which therefore does not stop it. */
  isOutside = false;
  /** It is inside another solid body, and has no way out. */
  isSqueezed = false;
  hasMoved = false;
  /** Whether it takes stairs during this move. */
  stepsUp = false;
  stepsDown = false;
  /** Where a platform's top was at the end of the last step. */
  lastTop = Number.NaN;
  /** Where its carrier was when it last stood on it. */
  carrierLeft = 0;
  carrierTop = 0;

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
  get isSolid(): boolean {
    const { body } = this;
    return (body.solid || body.pushable) && !body.ghost;
  }
  /** Whether the game has moved it since its own last move. */
  get wasPlaced(): boolean {
    return this.owner.x !== this.endX || this.owner.y !== this.endY;
  }

  /** Its box, as it would be after a shift. */
  boxAt(dx = 0, dy = 0): Rect {
    return { x: this.left + dx, y: this.top + dy, cols: this.cols, rows: this.rows };
  }

  /** Reads the box again. A body without one takes up a cell. */
  measure(): void {
    this.fitBox(0, 0, 1, 1);
  }

  /** Starts afresh, in a simulation or in none. */
  reset(home: Surroundings | undefined): void {
    this.home = home;
    this.grid = home?.grid;
    this.generation++;
    this.carrier = this.state.riding = this.state.blockedBy = undefined;
    this.lastTop = this.endX = Number.NaN;
    this.isOutside = this.isSqueezed = this.isFixture = false;
  }

  /** Starts its way in this step. If the game has shifted it by less than a cell, as a tween does, that is a part of it. */
  noteStart(): void {
    const { x, y } = this.owner;
    if (this.wasPlaced) this.fit = 'unknown';
    const isNear = Math.abs(x - this.endX) < 1 - EPSILON && Math.abs(y - this.endY) < 1 - EPSILON;
    this.startX = isNear ? this.endX : x;
    this.startY = isNear ? this.endY : y;
    this.endX = x;
    this.endY = y;
    this.wrapX = this.wrapY = 0;
  }

  /** It came to where it is now by moving. */
  noteEnd(): void {
    if (!this.wasPlaced) return;
    this.endX = this.owner.x;
    this.endY = this.owner.y;
    this.hasMoved = true;
    this.isFixture = false;
    if (this.isSolid) this.home?.solidMoved(this);
  }

  /** Whether both bodies' filters let them meet. */
  meets(other: Mover): boolean {
    return this.accepts(other) && other.accepts(this);
  }

  protected accepts(_other: Mover): boolean {
    return true;
  }

  /** It may be over other cells than before. */
  onMove(): void {}

  /** A cell stopped it. */
  onCellBump(_x: number, _y: number, _side: Side): void {}

  onJump(): void {}

  onLand(_speed: number): void {}

  /** It is inside something solid, and there is no way out. */
  onTrapped(): void {}

  /** Its move of this step is over. */
  onMoveEnd(): void {}

  /** Takes the body's box, or else the given one. */
  protected fitBox(x: number, y: number, pictureCols: number, pictureRows: number): void {
    const { box } = this.body;
    const shiftX = this.parentX + (box ? box.x : x);
    const shiftY = this.parentY + (box ? box.y : y);
    const cols = box ? box.cols : pictureCols;
    const rows = box ? box.rows : pictureRows;
    if (shiftX === this.shiftX && shiftY === this.shiftY && cols === this.cols && rows === this.rows) return;
    this.shiftX = shiftX;
    this.shiftY = shiftY;
    this.cols = cols;
    this.rows = rows;
    this.fit = 'unknown';
  }
}
