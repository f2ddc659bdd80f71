import { clamp, type Point, type Rect, type Size } from '../cells/geometry.ts';
import { check, checkNumber, checkOptions, checkPoint, type Names } from '../errors/checks.ts';
import { NuruError } from '../errors/errors.ts';
import { ALIGNMENT, IS_BUSY, ORIGIN, STEP, VIEW } from './internal.ts';
import type { Node } from './node.ts';
import { cameraOf } from './panels/room.ts';
import { Random } from './random.ts';
import { type Limits, SteadyView } from './steady/steady-view.ts';

/** How a camera follows a node. */
export interface FollowOptions {
  /** A box in the middle of the view, within which the node moves without the camera. */
  deadZone?: Size;
  /** Roughly the seconds that the camera takes to catch up; 0, the default, is at once. */
  lag?: number;
  /** Sets the camera's `offset`. */
  offset?: Point;
  /** Sets the camera's `steady`. */
  steady?: Node;
}

const FOLLOW_OPTIONS: Names<FollowOptions> = { deadZone: true, lag: true, offset: true, steady: true };
/** In cells a step. A camera with a lag never quite arrives. */
const SLOWEST_MOVE = 1e-4;
const WITH_THE_WORLD: Point = { x: 1, y: 1 };

/** The part of the world that a scene shows. */
export class Camera {
  /** The world's column at the left of the screen. */
  x = 0;
  /** The world's row at the top of the screen. */
  y = 0;
  /** The view stays inside this, or is centred on it where it is smaller. A level sets it when it is added. */
  bounds: Rect | undefined;
  /** Added to the followed node's position: set it to look ahead. */
  offset: Point = { x: 0, y: 0 };
  /** The node that the view scrolls in step with, so that it never shakes on the screen; by default the followed one. */
  steady: Node | undefined;
  readonly #steadyView = new SteadyView();
  /** The node that `lookAt` was given in this step. */
  #lookedAt: Node | undefined;
  readonly #view: Size;
  readonly #random = new Random(1);
  #target: Node | undefined;
  #options: FollowOptions = {};
  #hasMoved = false;
  #shake = { cells: 0, seconds: 0, left: 0, x: 0, y: 0 };

  /** @internal */
  constructor(view: Size) {
    this.#view = view;
  }

  /** Centres on a node and stays with it; `undefined` lets go. */
  follow(target: Node | undefined, options: FollowOptions = {}): void {
    check(target === undefined || 'worldPosition' in Object(target), 'what the camera follows', 'a node', target);
    checkOptions(options, FOLLOW_OPTIONS);
    this.offset = { ...(options.offset ?? this.offset) };
    check(options.steady === undefined || isNode(options.steady), "a camera's steady", 'a node', options.steady);
    this.steady = options.steady ?? this.steady;
    this.#target = target;
    this.#options = options;
    this.snap();
  }

  /** Centres on the followed node at once: after a teleport, say. */
  snap(): void {
    if (!this.#target) return;
    this.lookAt(this.#focus(this.#target));
    this.#steadyView.forget();
  }

  /** Centres on a place in the world. */
  lookAt(place: Point): void {
    checkPoint('the place', place);
    const { x, y } = place;
    this.#lookedAt = isNode(place) ? place : undefined;
    this.x = x - Math.floor(this.#view.cols / 2);
    this.y = y - Math.floor(this.#view.rows / 2);
    this.#keepInBounds();
  }

  /** Shakes the view by up to `cells` columns, dying away. */
  shake(cells = 2, seconds = 0.3): void {
    checkNumber('the cells of a shake, as in shake(2, 0.3),', cells);
    checkNumber('the seconds', seconds);
    Object.assign(this.#shake, { cells, seconds, left: seconds });
  }

  /** The place in the world under a cell of the screen. */
  toWorld(place: Point): Point {
    checkPoint('the place', place);
    const { x, y } = place;
    const corner = this.#corner();
    return { x: x + corner.x, y: y + corner.y };
  }

  /** The cell of the screen that shows a place in the world. */
  toScreen(place: Point): Point {
    checkPoint('the place', place);
    const { x, y } = place;
    const shift = isNode(place) ? place[ALIGNMENT] : undefined;
    const corner = this.#corner();
    return { x: Math.round(x) + (shift?.x ?? 0) - corner.x, y: Math.round(y) + (shift?.y ?? 0) - corner.y };
  }

  /** @internal Where a layer's origin is on the screen. */
  [ORIGIN](parallax: Point = WITH_THE_WORLD): Point {
    // Rounding first makes every layer move in the same frames, which the renderer can then scroll together.
    const { x, y } = this.#corner();
    return {
      x: 0 - Math.round((x + this.#shake.x) * parallax.x),
      y: 0 - Math.round((y + this.#shake.y) * parallax.y),
    };
  }

  /** @internal The cells of a layer that show, but for a shake. */
  [VIEW](parallax: Point = WITH_THE_WORLD): Rect {
    const { x, y } = this.#corner();
    return {
      x: Math.round(x * parallax.x),
      y: Math.round(y * parallax.y),
      cols: this.#view.cols,
      rows: this.#view.rows,
    };
  }

  /** @internal */
  [IS_BUSY](): boolean {
    return this.#hasMoved || this.#shake.left > 0;
  }

  /** @internal A shake takes `realSeconds`, so that it goes on through a hit stop. */
  [STEP](seconds: number, realSeconds = seconds): void {
    const { x, y } = this;
    if (this.#target?.removed) this.#target = undefined;
    if (this.#target) this.#approach(this.#focus(this.#target), seconds);
    this.#keepInBounds();
    this.#keepSteady();
    this.#hasMoved = Math.abs(this.x - x) + Math.abs(this.y - y) > SLOWEST_MOVE;
    const shake = this.#shake;
    shake.left = Math.max(0, shake.left - realSeconds);
    const reach = shake.left > 0 ? (shake.cells * shake.left) / shake.seconds : 0;
    shake.x = Math.round(this.#random.between(-reach, reach));
    // A cell is twice as tall as it is wide.
    shake.y = Math.round(this.#random.between(-reach, reach) / 2);
  }

  #focus(target: Node): Point {
    const { x, y } = target.worldPosition;
    return { x: x + this.offset.x, y: y + this.offset.y };
  }

  #approach(focus: Point, seconds: number): void {
    const { deadZone, lag = 0 } = this.#options;
    const share = lag > 0 ? 1 - Math.exp((-2 * seconds) / lag) : 1;
    const move = (from: number, to: number, view: number, zone = 0): number => {
      const centred = to - Math.floor(view / 2);
      const slack = Math.floor(zone / 2);
      return from + (clamp(from, centred - slack, centred + slack) - from) * share;
    };
    const x = move(this.x, focus.x, this.#view.cols, deadZone?.cols);
    const y = move(this.y, focus.y, this.#view.rows, deadZone?.rows);
    if (!Number.isFinite(x + y)) throw new NuruError(`the camera cannot follow a node at ${focus.x}, ${focus.y}`);
    this.x = x;
    this.y = y;
  }

  /** The cell of the world that shows at the top left. */
  #corner(): Point {
    return { x: this.#steadyView.cellFor('x', this.x), y: this.#steadyView.cellFor('y', this.y) };
  }

  #keepSteady(): void {
    if (this.steady?.removed) this.steady = undefined;
    const node = this.steady ?? this.#target ?? this.#lookedAt;
    this.#lookedAt = undefined;
    if (isNode(node)) this.#steadyView.update(this, node, this.#limits(), cameraOf(node) === this);
    else this.#steadyView.forget();
  }

  #limits(): Limits | undefined {
    if (!this.bounds) return undefined;
    const range = (start: number, length: number, view: number): [number, number] => {
      const centred = start - Math.floor((view - length) / 2);
      return length < view ? [centred, centred] : [start, start + length - view];
    };
    const { x, y, cols, rows } = this.bounds;
    return { x: range(x, cols, this.#view.cols), y: range(y, rows, this.#view.rows) };
  }

  #keepInBounds(): void {
    const limits = this.#limits();
    if (!limits) return;
    this.x = clamp(this.x, ...limits.x);
    this.y = clamp(this.y, ...limits.y);
  }
}

function isNode(value: object | undefined): value is Node {
  return typeof value === 'object' && value !== null && ALIGNMENT in value;
}
