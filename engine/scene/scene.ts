import type { Color } from '../cells/color.ts';
import type { Point, Size } from '../cells/geometry.ts';
import type { Surface } from '../cells/surface.ts';
import { check } from '../errors/checks.ts';
import { NuruError, unknownName } from '../errors/errors.ts';
import type { KeyEvent, MouseEvent } from '../input/events.ts';
import { Input } from '../input/input.ts';
import type { ColorDepth } from '../render/color-depth.ts';
import { Backdrop } from './backdrop.ts';
import { Camera } from './camera.ts';
import type { EventHints } from './emitter.ts';
import {
  ADVANCE,
  CAMERA_STEP,
  EVENT_HINTS,
  IS_BACKDROP,
  IS_BUSY,
  JOIN,
  LATE_STEP,
  ORIGIN,
  PAINT,
  PAINT_DEBUG,
  SCREEN_POSITION,
  STEP,
  TREE_CHANGED,
} from './internal.ts';
import { Layer, type LayerOptions } from './layer.ts';
import { Node, type NodeEvents } from './node.ts';
import { Random } from './random.ts';
import { TIME_EPSILON } from './task.ts';

/** The events of a scene. Only the scene on top of the stack hears the player. */
export interface SceneEvents extends NodeEvents {
  /** Any key went down or repeated, bound to an action or not. */
  key: KeyEvent;
  /** A key came up, where that is reported. */
  keyRelease: KeyEvent;
  /** The mouse, in cells of the game's screen. */
  mouse: MouseEvent;
  /** Text was pasted. */
  paste: { text: string };
  /** The window gained or lost the focus. */
  focus: { focused: boolean };
  /** The game's screen has a new size. */
  resize: Size;
  /** The scene above this one was popped. */
  resume: undefined;
  /** `scene.colors` has changed: a moment after the start, when the terminal has said that it has true colour. */
  colors: undefined;
  /** The web page went out of sight, and a phone may close it without notice: save now. Every scene hears it. */
  hide: undefined;
}

/** How the parts of an `onDemand` game get a step. */
export interface StepRequests {
  request(): void;
  /** Something was added or started. Within a step, the next one is decided from what is busy at its end. */
  noteChange(): void;
}

/** What a running game shares with all its scenes. */
export interface Stage {
  readonly size: Size;
  readonly input: Input;
  readonly random: Random;
  colors: ColorDepth;
  /** Only an `onDemand` game has it. */
  steps?: StepRequests;
  /** Set when a script is started, which may open a dialogue in its first step. */
  hasNewScript?: boolean;
  /** Set while the debug overlay shows, to take the lines that describe trigger events. */
  trace?: (line: string) => void;
}

export function createStage(size: Size, input: Input = new Input(), seed = 1): Stage {
  return { size: { cols: size.cols, rows: size.rows }, input, random: new Random(seed), colors: 'truecolor' };
}

interface ActiveNodes {
  nodes: Node[];
  /** Those that also have a late step or a camera. */
  late: Node[];
  /** The hud and all in it. */
  inHud: Set<Node>;
}

const HUD_Z = 1000;

/** The root of a tree of nodes, with a camera. The game makes one for each entry on its stack of scenes. */
export class Scene extends Node {
  /** @internal */
  static override readonly [EVENT_HINTS]: EventHints = {
    ...Node[EVENT_HINTS],
    keydown: "use 'key'",
    keyup: "use 'keyRelease'",
    click: "use 'mouse'",
  };
  declare readonly eventTypes: SceneEvents;
  /** Which part of the world shows. */
  readonly camera: Camera;
  /** The layer named `'hud'`: fixed to the screen, at z 1000. */
  readonly hud: Layer;
  /** Fills the screen first. Without one, the scenes beneath on the stack, or the terminal's own colour, show through. */
  background: Color = null;
  /** While this scene is on top, the keys that quit and debug are keys like any other: for typing a name, say. */
  takesAllKeys = false;
  /** @internal */
  readonly stage: Stage;
  /** @internal Dialogues and menus; the last that is shown and running has the keys. */
  readonly modals = new Set<Node>();
  /** @internal The one of `modals` that has this step's events. */
  focused: Node | undefined;
  /** @internal What moves the actors that are in no level, by the scene or layer that they share. */
  readonly looseActors = new Map<Node, { step(seconds: number): void }>();
  readonly #layers = new Map<string, Layer>();
  #active: ActiveNodes | undefined;
  #backdrop: Backdrop | undefined;
  #timeScale = 1;
  #stopLeft = 0;
  #time = 0;

  /** @internal */
  constructor(stage: Stage) {
    super();
    this.stage = stage;
    this.camera = new Camera(stage.size);
    this[JOIN](this);
    this.hud = this.addLayer('hud', { parallax: 0, z: HUD_Z });
  }

  /** The game's screen. */
  get size(): Readonly<Size> {
    return this.stage.size;
  }

  /** How many colours the player's terminal shows. */
  get colors(): ColorDepth {
    return this.stage.colors;
  }

  /** The game's random numbers. */
  get random(): Random {
    return this.stage.random;
  }

  /** The seconds that this scene has run, at its `timeScale`, without those spent under another. */
  get time(): number {
    return this.#time;
  }

  /** Makes an `onDemand` game take one more step and draw a frame: for what moves by your own code, or came from outside. */
  requestStep(): void {
    this.stage.steps?.request();
  }

  /** How fast time passes, from the next step on: 0.25 is slow motion, and 0 a standstill. The `hud` keeps real time. */
  get timeScale(): number {
    return this.#timeScale;
  }
  set timeScale(scale: number) {
    check(Number.isFinite(scale) && scale >= 0, 'a time scale', 'a number from 0 up', scale);
    this.#timeScale = scale;
  }

  /** Stops time for some real seconds, to give a blow its weight. Of two that overlap, the later end counts. */
  hitStop(seconds = 0.08): void {
    check(Number.isFinite(seconds) && seconds >= 0, 'the seconds of a hit stop', 'a number from 0 up', seconds);
    this.#stopLeft = Math.max(this.#stopLeft, seconds);
  }

  /** Adds a layer. Nodes added to the scene itself are at z 0, and move with the world. */
  addLayer(name: string, options: LayerOptions = {}): Layer {
    if (this.#layers.has(name)) throw new NuruError(`the scene already has a layer named '${name}'`);
    const layer = this.add(new Layer(options));
    this.#layers.set(name, layer);
    layer.on('remove', () => {
      this.#layers.delete(name);
      this.looseActors.delete(layer);
    });
    return layer;
  }

  /** The layer of that name. */
  layer(name: string): Layer {
    const layer = this.#layers.get(name);
    if (!layer) throw new NuruError(unknownName('layer', name, this.#layers.keys()));
    return layer;
  }

  /** @internal */
  [TREE_CHANGED](): void {
    this.#active = undefined;
    this.stage.steps?.noteChange();
  }

  /** @internal */
  override [IS_BUSY](): boolean {
    const isBusy = (node: Node): boolean => (node === this ? super[IS_BUSY]() : node[IS_BUSY]());
    return this.#stopLeft > TIME_EPSILON || this.camera[IS_BUSY]() || this.#activeNodes().nodes.some(isBusy);
  }

  /** @internal The one of `modals` that will have the next step's events. */
  topModal(): Node | undefined {
    return this.modals.size > 0 ? [...this.modals].findLast(isActive) : undefined;
  }

  /** @internal One step of the whole tree. A node added during it has its first update in the next. */
  [ADVANCE](realSeconds: number): void {
    const { input } = this.stage;
    const { nodes, late, inHud } = this.#activeNodes();
    const seconds = this.#stopLeft > TIME_EPSILON ? 0 : realSeconds * this.#timeScale;
    const secondsOf = (node: Node): number => (seconds !== realSeconds && inHud.has(node) ? realSeconds : seconds);
    this.#stopLeft = Math.max(0, this.#stopLeft - realSeconds);
    this.#time += seconds;
    this.focused = this.topModal();
    if (this.focused) input.mute();
    else input.muted = false;
    for (const event of input.events) {
      if (event.type === 'key' && event.phase === 'release') (this as Scene).emit('keyRelease', event);
      else if (event.type !== 'resize' && event.type !== 'capabilities') (this as Scene).emit(event.type, event);
    }
    for (const node of nodes) if (!node.removed) node[STEP](secondsOf(node));
    for (const node of late) if (!node.removed) node[LATE_STEP]?.(secondsOf(node));
    for (const [root, actors] of this.looseActors) actors.step(secondsOf(root));
    this.camera[STEP](seconds, realSeconds);
    for (const node of late) if (!node.removed) node[CAMERA_STEP]?.(secondsOf(node));
  }

  /** @internal */
  override [PAINT](screen: Surface): void {
    if (!this.visible) return;
    const painted = this.background === null ? 0 : this.#paintBackground(screen);
    const { x, y } = this.camera[ORIGIN]();
    Node.prototype[PAINT].call(this, screen, x, y, painted);
  }

  /** @internal */
  override [SCREEN_POSITION](): Point {
    const { x, y } = this.camera[ORIGIN]();
    return { x: x + Math.round(this.x), y: y + Math.round(this.y) };
  }

  /** @internal */
  override [PAINT_DEBUG](screen: Surface): void {
    for (const node of this.#activeNodes().nodes) if (node !== this) node[PAINT_DEBUG]?.(screen);
  }

  /** Returns how many of the first children it has painted with it. */
  #paintBackground(screen: Surface): number {
    const { background, children } = this;
    const { cols, rows } = screen;
    let count = 0;
    while (children[count] instanceof Layer && children[count][IS_BACKDROP]?.()) count++;
    if (count === 0) screen.fill({ bg: background });
    else {
      if (this.#backdrop?.cols !== cols || this.#backdrop.rows !== rows) this.#backdrop = new Backdrop(cols, rows);
      this.#backdrop.paint(screen, background, children, count);
    }
    return count;
  }

  #activeNodes(): ActiveNodes {
    if (this.#active) return this.#active;
    const nodes: Node[] = [];
    const inHud = new Set<Node>();
    const visit = (node: Node, isInHud: boolean): void => {
      if (node.paused) return;
      nodes.push(node);
      if (isInHud) inHud.add(node);
      for (const child of node.children) visit(child, isInHud || child === this.hud);
    };
    visit(this, false);
    this.#active = { nodes, inHud, late: nodes.filter((node) => node[LATE_STEP] || node[CAMERA_STEP]) };
    return this.#active;
  }
}

function isActive(node: Node | undefined): boolean {
  return !node || (node.visible && !node.paused && isActive(node.parent));
}
