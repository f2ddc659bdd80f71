import type { Point, Rect } from '../cells/geometry.ts';
import type { Surface } from '../cells/surface.ts';
import { check, checkChoice, checkFunction, checkOptions, checkPoint, type Names } from '../errors/checks.ts';
import { NuruError } from '../errors/errors.ts';
import type { EventHints } from './emitter.ts';
import { type Cancel, Emitter } from './emitter.ts';
import {
  ALIGNMENT,
  CAMERA_STEP,
  EVENT_HINTS,
  FORGET_LISTENERS,
  IS_BACKDROP,
  IS_BUSY,
  JOIN,
  LATE_STEP,
  LOCATE,
  MOVED,
  OPTION_NAMES,
  OWN,
  PAINT,
  PAINT_DEBUG,
  SCENE,
  SCREEN_POSITION,
  START_JOB,
  STEP,
  TAKES_HALF_STEPS,
  TREE_CHANGED,
} from './internal.ts';
import { PINS, type Pin, pinnedOrigin } from './pin.ts';
import type { Scene } from './scene.ts';
import { type Script, scriptJob } from './script.ts';
import type { Alignment } from './steady/alignment.ts';
import { type Job, type Task, timer, watcher } from './task.ts';
import { type TweenGoal, type TweenOptions, tweenJob } from './tween.ts';

/** The events of every node. */
export interface NodeEvents {
  /** The node is about to be removed, itself or with an ancestor. */
  remove: undefined;
}

/** What every node can be given. */
export interface NodeOptions extends Partial<Pick<Node, 'z' | 'visible' | 'pin'>> {
  /** Its position, relative to its parent or its pin. */
  at?: Point;
  /** Labels to find and filter nodes by. */
  tags?: readonly string[];
}

const NO_CHILDREN: readonly Node[] = [];

/** A thing in a scene. On its own it groups others; subclasses override `ready`, `update` and `draw`. */
export class Node extends Emitter<NodeEvents> {
  /** @internal */
  static override readonly [EVENT_HINTS]: EventHints = { update: 'use onUpdate(handler)' };
  /** @internal */
  static readonly [OPTION_NAMES]: Names<NodeOptions> = { at: true, z: true, visible: true, pin: true, tags: true };
  // A field that starts as undefined makes V8 allocate for every fraction that is stored in it.
  /** In cells from the parent. Fractions are kept, and rounded for drawing. */
  x = 0;
  /** In cells from the parent, downwards. */
  y = 0;
  /** A hidden node, with all below it, is updated but not drawn. */
  visible: boolean;
  /** Places the node on the screen in place of its parent; `x` and `y` then shift it from there. */
  pin: Pin | undefined;
  /** @internal Set in the nodes that are drawn in step with another. */
  [ALIGNMENT]: Alignment | undefined;
  #z: number;
  #paused = false;
  #removed = false;
  #parent: Node | undefined;
  #scene: Scene | undefined;
  #tags: Set<string> | undefined;
  #members: Set<Node> | undefined;
  // Replaced and never changed, so that whoever walks it is safe from changes to the tree.
  #sorted: readonly Node[] | undefined = NO_CHILDREN;
  #jobs: Job[] | undefined;

  constructor(options: NodeOptions = {}) {
    super();
    // A game's own subclass may pass on options of its own.
    if (Object.hasOwn(new.target, OPTION_NAMES)) checkOptions(options, new.target[OPTION_NAMES]);
    const { at, z = 0, visible = true, tags, pin } = options;
    if (at !== undefined) checkPoint('at', at);
    check(typeof tags !== 'string', 'tags', 'a list', tags);
    checkChoice('pin', pin, PINS);
    this.x = at?.x ?? 0;
    this.y = at?.y ?? 0;
    this.#z = z;
    this.visible = visible;
    this.pin = pin;
    if (tags) this.#tags = new Set(tags);
  }

  /** Higher is drawn later, among siblings. Below 0 is behind the parent. */
  get z(): number {
    return this.#z;
  }
  set z(z: number) {
    if (z === this.#z) return;
    this.#z = z;
    if (this.#parent) this.#parent.#childrenChanged();
  }

  /** A paused node, with all below it, is drawn but not updated, from the next step on. */
  get paused(): boolean {
    return this.#paused;
  }
  set paused(paused: boolean) {
    this.#paused = paused;
    this.#scene?.[TREE_CHANGED]();
  }

  /** Labels to find and filter nodes by. */
  get tags(): Set<string> {
    this.#tags ??= new Set();
    return this.#tags;
  }

  /** The node that it was added to. */
  get parent(): Node | undefined {
    return this.#parent;
  }

  /** In drawing order. */
  get children(): readonly Node[] {
    this.#sorted ??= [...(this.#members ?? [])].sort((a, b) => a.#z - b.#z);
    return this.#sorted;
  }

  /** Whether it was removed, and not added again. */
  get removed(): boolean {
    return this.#removed;
  }

  /** The scene that the node is in, or was last in. It has none before `ready`. */
  get scene(): Scene {
    if (!this.#scene)
      throw new NuruError(`this ${this.constructor.name} is in no scene yet; add it first, or use ready()`);
    return this.#scene;
  }

  /** The position in the scene, with every ancestor's added. */
  get worldPosition(): Point {
    const above = this.#parent?.worldPosition;
    return { x: this.x + (above?.x ?? 0), y: this.y + (above?.y ?? 0) };
  }

  /** The cells that the node draws on, relative to its position. */
  get bounds(): Rect {
    return { x: 0, y: 0, cols: 0, rows: 0 };
  }

  /** Puts the node at a place, at once. */
  moveTo(place: Point): this {
    checkPoint('the place', place);
    this.x = place.x;
    this.y = place.y;
    return this;
  }

  /** Adds a child and returns it. A node that has a parent moves here, and keeps its listeners and timers. */
  add<Child extends Node>(child: Child): Child {
    check(child instanceof Node, 'a child', 'a node, such as new Sprite(picture)', child);
    for (let above: Node | undefined = this; above; above = above.#parent) {
      if (above === child) throw new NuruError('a node cannot be added to itself or to one of its descendants');
    }
    child.#leaveParent();
    child.#parent = this;
    this.#members ??= new Set();
    this.#members.add(child);
    this.#childrenChanged();
    child[JOIN](this.#removed ? undefined : this.#scene);
    return child;
  }

  /** Takes the node out of its scene, and ends the listeners, timers, tweens and scripts of it and its descendants. */
  remove(): void;
  remove(child?: unknown): void {
    if (child instanceof Node)
      throw new NuruError('remove() removes the node itself; for a child, call child.remove()');
    this.#end();
    this.#leaveParent();
  }

  /** The descendants that have a tag, in drawing order. */
  tagged(tag: string): Node[] {
    return this.children.flatMap((child) =>
      child.#tags?.has(tag) ? [child, ...child.tagged(tag)] : child.tagged(tag),
    );
  }

  /** Listens to another node or emitter for as long as this node stays. */
  listen<Source extends Emitter, Type extends keyof Source['eventTypes'] & string>(
    source: Source,
    type: Type,
    handler: (event: Source['eventTypes'][Type]) => void,
    options?: Parameters<Source['on']>[2],
  ): Cancel {
    return this[OWN](source.on(type, handler, options), () => source instanceof Node && source.#removed);
  }

  /** Calls `handler` in every step, with the step's length in seconds. */
  onUpdate(handler: (seconds: number) => void): Cancel {
    checkFunction('the handler', handler);
    const job = this[START_JOB](
      watcher((seconds) => {
        handler(seconds);
        return false;
      }),
    );
    return () => job.cancel();
  }

  /** Calls `action` once, after some game time. */
  after(seconds: number, action: () => void): Task {
    return this[START_JOB](timer(seconds, action, false));
  }

  /** Calls `action` again and again, on game time. */
  every(seconds: number, action: () => void): Task {
    return this[START_JOB](timer(seconds, action, true));
  }

  /** Moves numbers and colours of `target`, often the node itself, to new values. */
  tween<Target extends object>(target: Target, goal: TweenGoal<Target>, options: TweenOptions): Task;
  tween(target: Node, goal: TweenGoal<Node>, options: TweenOptions): Task;
  tween(target: object, goal: object, options: TweenOptions): Task {
    check(typeof options === 'object', "a tween's third argument, after its target and goal,", '{ seconds }', options);
    return this[START_JOB](tweenJob(target, goal, options));
  }

  /** Runs a generator function on game time, from the next update. Each `yield` waits. */
  run(script: (this: this) => Script): Task {
    const isGenerator = typeof script === 'function' && script.constructor.name !== 'AsyncFunction';
    const started = isGenerator ? script.call(this) : undefined;
    check(typeof started?.next === 'function', 'a script', 'a generator function, written function* () {}', script);
    if (this.#scene) this.#scene.stage.hasNewScript = true;
    return this[START_JOB](scriptJob(started as Script));
  }

  /** Called when the node joins a scene. */
  protected ready(): void {}

  /** Called in every step, before the node's timers and its children. */
  protected update(_seconds: number): void {}

  /** Called for every frame, with the node's position on the screen. It must not change the game. */
  protected draw(_screen: Surface, _x: number, _y: number): void {}

  /** @internal */
  get [SCENE](): Scene | undefined {
    return this.#scene;
  }

  /** @internal Calls `cancel` when the node is removed, or as soon as `isOver`. */
  [OWN](cancel: Cancel, isOver: () => boolean): Cancel {
    const job = this[START_JOB](watcher(isOver, cancel));
    return () => job.cancel();
  }

  /** @internal */
  [START_JOB](job: Job): Job {
    if (this.#removed) job.cancel();
    else this.#jobs = this.#jobs ? [...this.#jobs.filter((other) => !other.done), job] : [job];
    this.#scene?.stage.steps?.noteChange();
    return job;
  }

  /** @internal */
  [JOIN](scene: Scene | undefined): void {
    const isNew = this.#removed || scene !== this.#scene;
    const { children } = this;
    this.#removed = false;
    this.#scene = scene;
    this[MOVED]();
    for (const child of children) if (child.#parent === this) child[JOIN](scene);
    if (isNew && scene && !this.#removed) this.ready();
  }

  /** @internal The node or an ancestor was added, moved or removed. */
  [MOVED](): void {}

  /** @internal */
  [STEP](seconds: number): void {
    const jobs = this.#jobs;
    this.update(seconds);
    if (!jobs) return;
    let someEnded = false;
    for (const job of jobs) {
      job.step(seconds);
      someEnded ||= job.done;
    }
    if (!someEnded) return;
    this.#jobs = this.#jobs?.filter((job) => !job.done);
    // Another script may be waiting for what this one did last.
    this.#scene?.requestStep();
  }

  /** @internal Whether the node changes by itself, so that an `onDemand` game must go on stepping. */
  [IS_BUSY](): boolean {
    return this.#jobs?.some((job) => job.isBusy && !job.done) ?? false;
  }

  /** @internal Runs after every node's `[STEP]`, in the nodes that have it. */
  [LATE_STEP]?(seconds: number): void;

  /** @internal Runs last in a step, in the nodes that have a camera. */
  [CAMERA_STEP]?(seconds: number): void;

  /** @internal A descendant's place on the screen, in the nodes that place their descendants themselves. */
  [LOCATE]?(descendant: Node): Point;

  /** @internal In sprites: whether it can be drawn at half rows now. */
  [TAKES_HALF_STEPS]?(): boolean;

  /** @internal Whether it tiles the screen, and draws through `screen.draw` alone. */
  [IS_BACKDROP]?(): boolean;

  /** @internal Draws the node and its descendants, given the parent's place on the screen. */
  [PAINT](screen: Surface, parentX: number, parentY: number, firstChild = 0): void {
    const pinned = this.pin === undefined ? undefined : pinnedOrigin(this.pin, this.bounds, screen);
    const shift = this[ALIGNMENT];
    const x = (pinned ? pinned.x : parentX) + Math.round(this.x) + (shift ? shift.x : 0);
    const y = (pinned ? pinned.y : parentY) + Math.round(this.y) + (shift ? shift.y : 0);
    if (this.#sorted === NO_CHILDREN) {
      this.draw(screen, x, y);
      return;
    }
    const { children } = this;
    let index = firstChild;
    for (; index < children.length && children[index].#z < 0; index++) {
      if (children[index].visible) children[index][PAINT](screen, x, y);
    }
    this.draw(screen, x, y);
    for (; index < children.length; index++) if (children[index].visible) children[index][PAINT](screen, x, y);
  }

  /** @internal Where `[PAINT]` would put the node now. */
  [SCREEN_POSITION](): Point {
    for (let above = this.#parent; above; above = above.#parent) if (above[LOCATE]) return above[LOCATE](this);
    const origin = this.pin ? pinnedOrigin(this.pin, this.bounds, this.scene.size) : this.#parent?.[SCREEN_POSITION]();
    const { x = 0, y = 0 } = this[ALIGNMENT] ?? {};
    return { x: (origin?.x ?? 0) + Math.round(this.x) + x, y: (origin?.y ?? 0) + Math.round(this.y) + y };
  }

  /** @internal Draws on the debug overlay, in the nodes that have something to show. */
  [PAINT_DEBUG]?(screen: Surface): void;

  #childrenChanged(): void {
    this.#sorted = undefined;
    this.#scene?.[TREE_CHANGED]();
  }

  #leaveParent(): void {
    const parent = this.#parent;
    if (!parent) return;
    parent.#members?.delete(this);
    parent.#childrenChanged();
    this.#parent = undefined;
  }

  #end(): void {
    if (this.#removed) return;
    this.#removed = true;
    (this as Node).emit('remove');
    for (const child of this.children) child.#end();
    for (const job of this.#jobs ?? []) job.cancel();
    this.#jobs = undefined;
    this[FORGET_LISTENERS]();
    this[MOVED]();
  }
}
