import type { Point, Rect } from '../../cells/geometry.ts';
import { check, checkFunction, type Names } from '../../errors/checks.ts';
import type { MouseEvent } from '../../input/events.ts';
import { MOVED, OPTION_NAMES, SCREEN_POSITION, STEP } from '../internal.ts';
import { Node, type NodeEvents, type NodeOptions } from '../node.ts';
import type { Task } from '../task.ts';
import { takeFromTweens } from '../tween.ts';
import { hitTest, screenBounds } from './hit-test.ts';
import { tileAt } from './room.ts';

/** What may be dragged. */
export interface DragAndDropOptions extends NodeOptions {
  /** Whether a node can be dragged, or all the nodes that move when it is, such as a run of cards. By default each can. */
  drags?: (node: Node) => boolean | readonly Node[];
}

/** A dragged node was let go. */
export interface DropEvent {
  /** The node that the pointer took hold of. */
  node: Node;
  /** All that moved. */
  nodes: readonly Node[];
  /** The sibling under the pointer, or else the one that `node` covers most. */
  target: Node | undefined;
  /** Slides the nodes back to where they came from. Without it they stay where they were dropped. */
  putBack(): void;
}

/** The events of a `DragAndDrop`. */
export interface DragAndDropEvents extends NodeEvents {
  /** A button went down and up on a node, with no drag. `count` is 2 for the second click of a double click. */
  click: { node: Node; button: 'left' | 'middle' | 'right'; count: number };
  /** A drag began. */
  drag: { node: Node; nodes: readonly Node[] };
  /** It ended. One that is cut short, by a menu or a loss of focus, has no target. */
  drop: DropEvent;
}

interface Press {
  node: Node;
  button: 'left' | 'middle' | 'right';
  at: Point;
  /** The node's place on the screen at that moment. */
  corner: Point;
}

interface Carried {
  node: Node;
  /** From the node that the pointer holds. */
  offset: Point;
  home: Point;
  z: number;
}

const DOUBLE_CLICK_SECONDS = 0.4;
const PUT_BACK_SECONDS = 0.15;

/** Lets the mouse click and drag its siblings: add it to the node that holds the cards or the pieces. */
export class DragAndDrop extends Node {
  /** @internal */
  static override readonly [OPTION_NAMES]: Names<DragAndDropOptions> = { ...Node[OPTION_NAMES], drags: true };
  declare readonly eventTypes: DragAndDropEvents;
  readonly #drags: NonNullable<DragAndDropOptions['drags']>;
  #press: Press | undefined;
  #carried: Carried[] = [];
  #lastClick: (Press & { count: number; timer: Task }) | undefined;

  constructor(options: DragAndDropOptions = {}) {
    super(options);
    this.#drags = options.drags ?? (() => true);
    checkFunction('drags', this.#drags);
  }

  /** The nodes that are being dragged. */
  get dragged(): Node[] {
    return this.#carried.map(({ node }) => node);
  }

  /** @internal */
  override [STEP](seconds: number): void {
    const { focused, stage } = this.scene;
    const { events, mouse } = stage.input;
    if (focused || this.#press?.node.removed) this.#drop();
    for (const event of focused ? [] : events) if (event.type === 'mouse' && !this.removed) this.#take(event);
    // The release may have gone to another scene or another window.
    if (this.#press?.button === 'left' && !mouse.held) this.#drop();
    // The camera may move under a pointer that is still.
    this.#follow(mouse);
    if (!this.removed) super[STEP](seconds);
  }

  /** @internal */
  override [MOVED](): void {
    for (const { node, home } of this.#letGo()) node.moveTo(home);
  }

  #take(event: MouseEvent): void {
    const { phase, button = 'left', x, y } = event;
    const press = this.#press;
    if (phase === 'press' && this.#carried.length === 0) {
      const node = this.#siblings().findLast((sibling) => hitTest(sibling, event));
      this.#press = node && { node, button, at: { x, y }, corner: node[SCREEN_POSITION]() };
    } else if (phase === 'move' && press?.button === 'left' && this.#carried.length === 0) {
      if (x !== press.at.x || y !== press.at.y) this.#pickUp(press);
    } else if (phase === 'release' && press && (event.button ?? press.button) === press.button) {
      this.#follow(event);
      if (this.#carried.length > 0) this.#drop(this.#targetOf(press.node, event));
      else this.#click(press, event);
    }
  }

  #click(press: Press, place: Point): void {
    const { node, button } = press;
    const last = this.#lastClick;
    this.#press = undefined;
    if (!hitTest(node, place)) return;
    const count = last?.node === node && last.button === button && !last.timer.done ? last.count + 1 : 1;
    last?.timer.cancel();
    // Unlike `scene.time`, a timer goes on in a game that waits for input.
    this.#lastClick = { ...press, count, timer: this.after(DOUBLE_CLICK_SECONDS, () => {}) };
    (this as DragAndDrop).emit('click', { node, button, count });
  }

  #pickUp({ node: held }: Press): void {
    const answer = this.#drags(held);
    const chosen: readonly Node[] = Array.isArray(answer) ? answer : answer ? [held] : [];
    if (chosen.length === 0) return;
    for (const node of chosen) check(node instanceof Node, 'each of what drags gives', 'a node', node);
    const nodes = [...new Set(chosen.includes(held) ? chosen : [held, ...chosen])];
    this.#carried = nodes.map((node) => {
      const { x, y, z } = node;
      // A node that is caught in flight belongs where it was going.
      const home = { x, y, ...takeFromTweens(node, ['x', 'y']) };
      return { node, offset: { x: x - held.x, y: y - held.y }, home, z };
    });
    const lift = (this.#siblings().at(-1)?.z ?? 0) + 1 - Math.min(...nodes.map(({ z }) => z));
    for (const node of nodes) node.z += lift;
    (this as DragAndDrop).emit('drag', { node: held, nodes });
  }

  #follow(pointer: Point): void {
    if (!this.#press || this.#carried.length === 0) return;
    const { node: held, at, corner } = this.#press;
    const [now, tile] = [held[SCREEN_POSITION](), tileAt(held)];
    // In a world of tiles, the one that was taken hold of stays under the pointer.
    const [gripX, gripY] = [Math.floor((at.x - corner.x) / tile.cols), Math.floor((at.y - corner.y) / tile.rows)];
    const x = Math.round(held.x) + Math.floor((pointer.x - now.x) / tile.cols) - gripX;
    const y = Math.round(held.y) + Math.floor((pointer.y - now.y) / tile.rows) - gripY;
    for (const { node, offset } of this.#carried) node.moveTo({ x: x + offset.x, y: y + offset.y });
  }

  #targetOf(held: Node, pointer: Point): Node | undefined {
    const others = this.#siblings().reverse();
    const area = screenBounds(held);
    const covered = others.map((other) => (other.visible ? sharedCells(area, screenBounds(other)) : 0));
    return others.find((other) => hitTest(other, pointer)) ?? others[covered.indexOf(Math.max(1, ...covered))];
  }

  #drop(target?: Node): void {
    const node = this.#press?.node;
    const carried = this.#letGo();
    if (!node || carried.length === 0) return;
    const putBack = (): void => {
      for (const { node, home } of carried) node.tween(node, home, { seconds: PUT_BACK_SECONDS, replace: true });
    };
    (this as DragAndDrop).emit('drop', { node, nodes: carried.map((each) => each.node), target, putBack });
  }

  #letGo(): Carried[] {
    const carried = this.#carried;
    this.#carried = [];
    this.#press = undefined;
    for (const { node, z } of carried) node.z = z;
    return carried;
  }

  /** In drawing order, without those that are being dragged. */
  #siblings(): Node[] {
    const { dragged } = this;
    return this.parent?.children.filter((node) => node !== this && !dragged.includes(node)) ?? [];
  }
}

function sharedCells(one: Rect, other: Rect): number {
  const cols = Math.min(one.x + one.cols, other.x + other.cols) - Math.max(one.x, other.x);
  const rows = Math.min(one.y + one.rows, other.y + other.rows) - Math.max(one.y, other.y);
  return Math.max(0, cols) * Math.max(0, rows);
}
