import { contains, type Point, type Rect, type Size } from '../../cells/geometry.ts';
import { PaintCache } from '../../cells/paint-cache.ts';
import type { Surface } from '../../cells/surface.ts';
import { check, checkChoice, type Names } from '../../errors/checks.ts';
import { NuruError } from '../../errors/errors.ts';
import type { Palette, Picture } from '../../formats/asset.ts';
import { withPalette } from '../../formats/shaping/recolor.ts';
import type { Camera } from '../../scene/camera.ts';
import type { Cancel, Emitter, EventHints } from '../../scene/emitter.ts';
import {
  EVENT_HINTS,
  IS_BUSY,
  JOIN,
  LATE_STEP,
  MOVED,
  OPTION_NAMES,
  PAINT_DEBUG,
  SCENE,
} from '../../scene/internal.ts';
import { Node, type NodeOptions } from '../../scene/node.ts';
import { cameraOf } from '../../scene/panels/room.ts';
import { toPicture } from '../../scene/picture.ts';
import type { Scene } from '../../scene/scene.ts';
import type { Actor } from '../actors/actor.ts';
import type { ActorCollider } from '../actors/actor-collider.ts';
import { ActorSimulation } from '../actors/actor-simulation.ts';
import { occupiedCells } from '../actors/occupied.ts';
import { buildSizedLevel } from '../grid/sized-level.ts';
import { REFRESH, SIMULATION, TERRAIN } from '../internal.ts';
import { findPath, type PathOptions } from '../paths/paths.ts';
import { type Side, SOLID } from '../physics/grid.ts';
import type { HitBoxes } from '../physics/hits/hit-boxes.ts';
import { fieldOfView, isInView, type SightOptions } from '../sight/field-of-view.ts';
import { castRay } from '../sight/sight.ts';
import { type CellQuery, searchCells } from './cell-search.ts';
import { paintMarks } from './debug-view.ts';
import { defineLegend, type Kind, type Legend } from './legend.ts';
import { cellOf, type KindName, LevelCell } from './level-cell.ts';
import { type LevelEvents, listenToLevel, type TriggerOptions } from './level-events.ts';
import type { MapData } from './map-data.ts';
import { Spawner } from './spawner.ts';
import { OPAQUE, Terrain } from './terrain.ts';
import { Triggers } from './triggers.ts';

/** A picture as a game loads it: with the `NAME.legend.json` that lay beside it, if any. */
export interface LevelPicture extends Picture {
  /** The kinds in that file. */
  readonly legend?: Legend;
  /** For a level that was built from Tiled or LDtk, the objects and properties in its `NAME.objects.json`. */
  readonly map?: MapData;
  /** The hit boxes that its entry in the game's assets gives it. */
  readonly hitBox?: HitBoxes;
}

/** How a level starts out. */
export interface LevelOptions extends NodeOptions, Partial<Pick<Level, 'palette'>> {
  /** The edges that bodies may leave by. The others are solid. */
  openEdges?: readonly Side[];
}

/** A picture whose cells' metadata makes a world for the actors added to it. All places are in the level's own cells. */
export class Level<Kinds extends Legend = Legend> extends Node {
  /** @internal */
  static override readonly [EVENT_HINTS]: EventHints = {
    ...Node[EVENT_HINTS],
    collide: "use 'bump' for cells, or listen to an actor",
  };
  /** @internal */
  static override readonly [OPTION_NAMES]: Names<LevelOptions> = {
    ...Node[OPTION_NAMES],
    palette: true,
    openEdges: true,
  };
  declare readonly eventTypes: LevelEvents<Kinds>;
  /** Recolours the level from the next step on, except for the cells that the game has changed. */
  palette: Palette | undefined;
  /** @internal */
  readonly [TERRAIN]: Terrain;
  /** @internal */
  readonly [SIMULATION]: ActorSimulation<ActorCollider<Actor>>;
  readonly #picture: LevelPicture;
  readonly #givenLegend: Legend | undefined;
  readonly #triggers: Triggers;
  readonly #spawners: Spawner[] = [];
  readonly #painted = new PaintCache();
  #loaded: Picture['frames'];
  #loadedLegend: Kind | undefined;
  #cameraBounds: Rect | undefined;

  /** Without a legend, the level uses the `NAME.legend.json` beside its file. */
  constructor(picture: LevelPicture | Surface, legend?: Kinds, options: LevelOptions = {}) {
    super(options);
    for (const edge of options.openEdges ?? []) checkChoice('edge', edge, ['left', 'right', 'top', 'bottom']);
    this.#picture = toPicture(picture);
    const isTextMap = this.#picture.format === 'ansi' && Object.values(legend ?? {}).some(({ char }) => char);
    if (isTextMap)
      throw new NuruError(
        'a text file loads as a picture, not as a level; turn the map into a .nui with nuru level build',
      );
    this.#givenLegend = legend;
    this.palette = options.palette;
    this.#loaded = this.#currentFrames();
    this.#loadedLegend = legendVersion(this.#currentLegend());
    const recoloring = { picture: this.#picture, palette: this.palette };
    const terrain = new Terrain(this.#loaded[0].surface, this.#currentLegend(), options.openEdges ?? [], recoloring);
    const events = this as unknown as Emitter<Record<string, object>>;
    this.#triggers = new Triggers(terrain, events, () => this[SCENE]?.stage.trace);
    this[TERRAIN] = terrain;
    terrain.map = this.#picture.map;
    this[SIMULATION] = new ActorSimulation(this, this.#triggers);
  }

  /** A level from a text map in code, as `nuru level build` would make it. A `size` pads it with empty cells. */
  static fromText<Kinds extends Legend>(
    map: string | readonly string[],
    legend: Kinds,
    { size, ...options }: LevelOptions & { size?: Size } = {},
  ): Level<Kinds> {
    check(typeof legend === 'object', 'the legend, after the map,', 'an object of kinds', legend);
    return new Level(buildSizedLevel(map, defineLegend(legend), size), legend, options);
  }

  get cols(): number {
    return this[TERRAIN].surface.cols;
  }

  get rows(): number {
    return this[TERRAIN].surface.rows;
  }

  override get bounds(): Rect {
    return { x: 0, y: 0, cols: this.cols, rows: this.rows };
  }

  /** The kinds of cell, by name. */
  get legend(): Kinds {
    return this[TERRAIN].legend as Kinds;
  }

  /** The actors in the level, at any depth. */
  get actors(): readonly Actor[] {
    return this[SIMULATION].actors;
  }

  /** Listens to a trigger. Touching cells of one kind and channel are one region, and fire once. */
  override on<Type extends keyof this['eventTypes'] & string>(
    type: Type,
    handler: (event: this['eventTypes'][Type]) => void,
    options: TriggerOptions = {},
  ): Cancel {
    return listenToLevel(this, this.#triggers, type, handler as (event: unknown) => void, options);
  }

  /** The cell at a place, rounded as for drawing. */
  cellAt(place: Point): LevelCell<Kinds> {
    const { x, y } = cellOf(place);
    return new LevelCell(this[TERRAIN], x, y);
  }

  /** The first cell that matches, in reading order. It is an error if none does. */
  find(query: CellQuery<Kinds>): LevelCell<Kinds> {
    const [first] = searchCells(this[TERRAIN], query, 1);
    if (!first) throw new NuruError(`the level has no cell that matches ${JSON.stringify(query)}`);
    return first;
  }

  /** The marked cells that match, in reading order. Without an area, it reads the whole level. */
  findAll(query: CellQuery<Kinds> = {}): LevelCell<Kinds>[] {
    return searchCells(this[TERRAIN], query, Number.POSITIVE_INFINITY);
  }

  /** Whether a body would be stopped by the cell at a place. */
  isSolid(place: Point): boolean {
    const { x, y } = cellOf(place);
    return (this[TERRAIN].flagsAt(x, y) & SOLID) !== 0;
  }

  /** The actors whose sprites cover a place. */
  actorsAt(place: Point): Actor[] {
    const { x: col, y: row } = cellOf(place);
    const covering = this[SIMULATION].members.filter((member) => {
      member.measure();
      return contains(member.pictureArea, col, row);
    });
    return covering.map(({ owner }) => owner);
  }

  /**
   * Adds a node for each cell of a kind, or with `per: 'region'` for the first cell of each region, and again after
   * `reset`. A node that is left at 0, 0 is put at its cell.
   */
  spawn<Spawned extends Node>(
    kind: KindName<Kinds>,
    create: (cell: LevelCell<Kinds>) => Spawned | undefined,
    { per = 'cell' }: { per?: 'cell' | 'region' } = {},
  ): Spawned[] {
    checkChoice('per', per, ['cell', 'region']);
    const spawner = new Spawner(
      this,
      this[TERRAIN],
      kind,
      create as (cell: LevelCell) => Node | undefined,
      per === 'region',
    );
    this.#spawners.push(spawner);
    return spawner.update() as Spawned[];
  }

  /** Makes every cell as it is in the asset, and spawns everything anew. Listeners and other nodes stay. */
  reset(): void {
    for (const spawner of this.#spawners) spawner.removeAll();
    this[TERRAIN].restoreAll();
    for (const spawner of this.#spawners) spawner.update();
  }

  /** The first solid cell on the line from one place to another, or with `stoppedBy: 'sight'` the first that blocks sight. */
  raycast(
    from: Point,
    to: Point,
    { stoppedBy = 'solid' }: { stoppedBy?: 'solid' | 'sight' } = {},
  ): LevelCell<Kinds> | undefined {
    const flag = stoppedBy === 'solid' ? SOLID : OPAQUE;
    const hit = castRay(cellOf(from), cellOf(to), (x, y) => (this[TERRAIN].flagsAt(x, y) & flag) !== 0);
    return hit && this.cellAt(hit);
  }

  /** With a `radius`, whether the `fieldOfView` from one place has the other. Without, whether the one line between them is free. */
  canSee(from: Point, to: Point, sight?: SightOptions): boolean {
    if (sight !== undefined) return isInView(this[TERRAIN], cellOf(from), cellOf(to), sight);
    const hit = this.raycast(from, to, { stoppedBy: 'sight' });
    return !hit || (hit.x === Math.round(to.x) && hit.y === Math.round(to.y));
  }

  /** The cells seen from a place, walls included. A row counts as `aspect` columns: 2 looks round on the screen. */
  fieldOfView(from: Point, radius: number, { aspect = 1 }: { aspect?: number } = {}): Point[] {
    return fieldOfView(this[TERRAIN], cellOf(from), { radius, aspect });
  }

  /** The cheapest way from one place to another, without the start; `undefined` if there is none. */
  findPath(from: Point, to: Point, options?: PathOptions): Point[] | undefined {
    const [start, goal] = [cellOf(from), cellOf(to)];
    const isTaken = options?.avoid ? occupiedCells(this[SIMULATION].measuredSolids(), [start, goal]) : undefined;
    return findPath(this[TERRAIN], start, goal, options, isTaken);
  }

  protected override draw(screen: Surface, x: number, y: number): void {
    const { looks, surface: cells } = this[TERRAIN];
    const view = looks?.viewAt(screen, x, y, this.scene.time) ?? { surface: cells, x, y };
    const { surface } = view;
    this.#painted.overlay(screen, [surface, surface.revision, view.x, view.y], () =>
      screen.draw(surface, view.x, view.y),
    );
  }

  /** @internal */
  override [JOIN](scene: Scene | undefined): void {
    if (scene && (scene !== this[SCENE] || this.removed)) this.#bindCamera(cameraOf(this, scene));
    super[JOIN](scene);
  }

  /** @internal */
  override [IS_BUSY](): boolean {
    return this[TERRAIN].looks?.mayAnimate || super[IS_BUSY]();
  }

  /** @internal */
  override [LATE_STEP](seconds: number): void {
    this[REFRESH]();
    this[SIMULATION].step(seconds);
  }

  /** @internal Takes up a reloaded asset or legend, or another palette. */
  [REFRESH](): void {
    if (this.#loaded !== this.#currentFrames() || this.#loadedLegend !== legendVersion(this.#currentLegend()))
      this.#reload();
  }

  /** @internal */
  override [PAINT_DEBUG](screen: Surface): void {
    paintMarks(screen, this[TERRAIN], this);
  }

  /** @internal */
  override [MOVED](): void {
    const camera = this[SCENE] && cameraOf(this);
    if (this.removed && camera && camera.bounds === this.#cameraBounds) camera.bounds = undefined;
  }

  #bindCamera(camera: Camera | undefined): void {
    if (camera) this.#cameraBounds = camera.bounds = { ...this.bounds, ...this.worldPosition };
  }

  #currentFrames(): Picture['frames'] {
    return (this.palette ? withPalette(this.#picture, this.palette) : this.#picture).frames;
  }

  #currentLegend(): Legend {
    const legend = this.#givenLegend ?? this.#picture.legend;
    if (!legend) throw new NuruError('the level has no legend: pass one, or put NAME.legend.json beside NAME.nui');
    return legend;
  }

  #reload(): void {
    this.#loaded = this.#currentFrames();
    this.#loadedLegend = legendVersion(this.#currentLegend());
    this[TERRAIN].load(this.#loaded[0].surface, this.#currentLegend(), {
      picture: this.#picture,
      palette: this.palette,
    });
    this[TERRAIN].map = this.#picture.map;
    this.#triggers.listenersChanged();
    if (cameraOf(this)?.bounds === this.#cameraBounds) this.#bindCamera(cameraOf(this));
    for (const spawner of this.#spawners) spawner.update();
  }
}

/** A reloaded legend is the same object with new kinds in it, so any one of them tells its versions apart. */
function legendVersion(legend: Legend): Kind | undefined {
  for (const name in legend) return legend[name];
  return undefined;
}
