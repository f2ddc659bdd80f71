import { contains, type Point, type Rect } from '../../cells/geometry.ts';
import type { Surface } from '../../cells/surface.ts';
import { check, checkChoice, checkOptions, checkRect, type Names } from '../../errors/checks.ts';
import { NuruError, unknownName } from '../../errors/errors.ts';
import type { Palette, Picture } from '../../formats/asset.ts';
import { withPalette } from '../../formats/shaping/recolor.ts';
import type { Cancel, Emitter, EventHints } from '../../scene/emitter.ts';
import { Node, type NodeEvents, type NodeOptions } from '../../scene/node.ts';
import { toPicture } from '../../scene/picture.ts';
import type { Scene } from '../../scene/scene.ts';
import type { Actor } from '../actors/actor.ts';
import { checkActorFilter, FILTER_OPTIONS, passesFilter, type WhoOptions } from '../actors/actor-filter.ts';
import { buildLevel } from '../map/text-map.ts';
import { findPath, type PathOptions } from '../paths/paths.ts';
import { Simulation } from '../physics/simulation.ts';
import { OPAQUE, type Side, SOLID, Terrain } from '../physics/terrain.ts';
import { castRay, castShadows } from '../sight/sight.ts';
import { paintMarks } from './debug-view.ts';
import { defineLegend, type Kind, type Legend } from './legend.ts';
import { cellAtIndex, cellOf, type KindName, LevelCell } from './level-cell.ts';
import { Spawner } from './spawner.ts';
import { TRIGGER_TYPES, type TriggerEvent, Triggers, type TriggerType } from './triggers.ts';

/** A picture as a game loads it: with the `NAME.legend.json` that lay beside it, if any. */
export interface LevelPicture extends Picture {
  /** The kinds in that file. */
  readonly legend?: Legend;
}

/** A level's events: `enter`, `stay`, `leave`, `bump` and `use`, for any marked cell or, as in `enter:coin`, for one kind. */
export type LevelEvents<Kinds extends Legend = Legend> = NodeEvents & {
  [Type in TriggerType | `${TriggerType}:${KindName<Kinds>}`]: TriggerEvent<Kinds>;
};

/** Narrows a trigger. */
export interface TriggerOptions extends WhoOptions {
  /** Only cells on this channel. */
  channel?: number;
  /** With a kind, only its cells in this area. Without one, the area itself is the trigger, marked or not. */
  area?: Rect;
}

const TRIGGER_OPTIONS: Names<TriggerOptions> = { ...FILTER_OPTIONS, channel: true, area: true };

/** Which cells to find: a kind's name, or any of a kind, a channel and an area. */
export type CellQuery<Kinds extends Legend = Legend> =
  KindName<Kinds> | { kind?: KindName<Kinds>; channel?: number; area?: Rect };

/** How a level starts out. */
export interface LevelOptions extends NodeOptions, Partial<Pick<Level, 'palette'>> {
  /** The edges that bodies may leave by. The others are solid. */
  openEdges?: readonly Side[];
}

/** A picture whose cells' metadata makes a world for the actors added to it. All places are in the level's own cells. */
export class Level<Kinds extends Legend = Legend> extends Node {
  /** @internal */
  static override readonly engineEventHints: EventHints = {
    ...Node.engineEventHints,
    collide: "use 'bump' for cells, or listen to an actor",
  };
  /** @internal */
  static override readonly engineOptions: Names<LevelOptions> = {
    ...Node.engineOptions,
    palette: true,
    openEdges: true,
  };
  declare readonly eventTypes: LevelEvents<Kinds>;
  /** Recolours the level from the next step on, except for the cells that the game has changed. */
  palette: Palette | undefined;
  /** @internal */
  readonly engineTerrain: Terrain;
  /** @internal */
  readonly engineOwnSimulation: Simulation;
  readonly #picture: LevelPicture;
  readonly #givenLegend: Legend | undefined;
  readonly #triggers: Triggers;
  readonly #spawners: Spawner[] = [];
  #loaded: Picture['frames'];
  #loadedLegend: Kind | undefined;
  #cameraBounds: Rect | undefined;

  /** Without a legend, the level uses the `NAME.legend.json` beside its file. */
  constructor(picture: LevelPicture | Surface, legend?: Kinds, options: LevelOptions = {}) {
    super(options);
    for (const edge of options.openEdges ?? []) checkChoice('edge', edge, ['left', 'right', 'top', 'bottom']);
    this.#picture = toPicture(picture);
    this.#givenLegend = legend;
    this.palette = options.palette;
    this.#loaded = this.#currentFrames();
    this.#loadedLegend = legendVersion(this.#currentLegend());
    const terrain = new Terrain(this.#loaded[0].surface, this.#currentLegend(), options.openEdges ?? []);
    const events = this as unknown as Emitter<Record<string, TriggerEvent>>;
    this.#triggers = new Triggers(terrain, events, () => this.engineScene?.stage.trace);
    this.engineTerrain = terrain;
    this.engineOwnSimulation = new Simulation(this, { terrain, triggers: this.#triggers });
  }

  /** A level from a text map in code, with the legend's characters and looks, as `nuru level build` would make it. */
  static fromText<Kinds extends Legend>(
    map: string | readonly string[],
    legend: Kinds,
    options?: LevelOptions,
  ): Level<Kinds> {
    check(typeof legend === 'object', 'the legend, after the map,', 'an object of kinds', legend);
    return new Level(buildLevel(typeof map === 'string' ? map : map.join('\n'), defineLegend(legend)), legend, options);
  }

  get cols(): number {
    return this.engineTerrain.surface.cols;
  }

  get rows(): number {
    return this.engineTerrain.surface.rows;
  }

  override get bounds(): Rect {
    return { x: 0, y: 0, cols: this.cols, rows: this.rows };
  }

  /** The kinds of cell, by name. */
  get legend(): Kinds {
    return this.engineTerrain.legend as Kinds;
  }

  /** The actors in the level, at any depth. */
  get actors(): readonly Actor[] {
    return this.engineOwnSimulation.actors;
  }

  /** Listens to a trigger. Touching cells of one kind and channel are one region, and fire once. */
  override on<Type extends keyof this['eventTypes'] & string>(
    type: Type,
    handler: (event: this['eventTypes'][Type]) => void,
    options: TriggerOptions = {},
  ): Cancel {
    checkOptions(options, TRIGGER_OPTIONS);
    const { once, who, channel, area } = options;
    if (area !== undefined) checkRect('the area', area);
    checkActorFilter(who);
    const [trigger, ...kind] = type.split(':');
    if (!TRIGGER_TYPES.includes(trigger as TriggerType)) {
      if (Object.hasOwn(this.legend, type))
        throw new NuruError(`'${type}' is a kind; its events are named as in 'enter:${type}'`);
      const namesKind = Object.hasOwn(this.legend, kind.join(':'));
      if (namesKind) throw new NuruError(unknownName('trigger', trigger, TRIGGER_TYPES));
      return super.on(type, handler, { once });
    }
    if (kind.length > 0) this.engineTerrain.kindNamed(kind.join(':'));
    const triggers = this.#triggers;
    const zone = area && kind.length === 0 && trigger !== 'bump' ? triggers.addZone(area) : undefined;
    const accepts = (event: TriggerEvent): boolean => {
      if (!passesFilter(who, event.who) || (channel !== undefined && channel !== event.channel)) return false;
      if (area && !contains(area, event.cell.x, event.cell.y)) return false;
      triggers.timesHeard++;
      return true;
    };
    let hasEnded = false;
    const onEnd = (): void => {
      hasEnded = true;
      if (zone) triggers.removeZone(zone);
      triggers.listenersChanged();
    };
    triggers.listenersChanged();
    const listener = handler as (event: unknown) => void;
    const cancel = this.engineSubscribe<TriggerEvent>(zone ? `${trigger}@${zone}` : type, listener, {
      once,
      accepts,
      onEnd,
    });
    // A listener for one actor has nothing more to hear once that actor is gone.
    return typeof who === 'object' ? who.engineOwn(cancel, () => hasEnded || this.removed) : cancel;
  }

  /** The cell at a place, rounded as for drawing. */
  cellAt(place: Point): LevelCell<Kinds> {
    const { x, y } = cellOf(place);
    return new LevelCell(this.engineTerrain, x, y);
  }

  /** The first cell that matches, in reading order. It is an error if none does. */
  find(query: CellQuery<Kinds>): LevelCell<Kinds> {
    const [first] = this.#search(query, 1);
    if (!first) throw new NuruError(`the level has no cell that matches ${JSON.stringify(query)}`);
    return first;
  }

  /** The marked cells that match, in reading order. Without an area, it reads the whole level. */
  findAll(query: CellQuery<Kinds> = {}): LevelCell<Kinds>[] {
    return this.#search(query, Number.POSITIVE_INFINITY);
  }

  /** Whether a body would be stopped by the cell at a place. */
  isSolid(place: Point): boolean {
    const { x, y } = cellOf(place);
    return (this.engineTerrain.flagsAt(x, y) & SOLID) !== 0;
  }

  /** The actors whose sprites cover a place. */
  actorsAt(place: Point): Actor[] {
    const { x: col, y: row } = cellOf(place);
    return this.actors.filter(({ engineShape, engineMover }) => {
      engineMover?.refresh(this);
      const { left, top, right, bottom } = engineShape.place(engineMover?.parentX ?? 0, engineMover?.parentY ?? 0);
      return col >= left && col < right && row >= top && row < bottom;
    });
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
      this.engineTerrain,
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
    this.engineTerrain.restoreAll();
    for (const spawner of this.#spawners) spawner.update();
  }

  /** The first solid cell on the line from one place to another, or with `stoppedBy: 'sight'` the first that blocks sight. */
  raycast(
    from: Point,
    to: Point,
    { stoppedBy = 'solid' }: { stoppedBy?: 'solid' | 'sight' } = {},
  ): LevelCell<Kinds> | undefined {
    const flag = stoppedBy === 'solid' ? SOLID : OPAQUE;
    const hit = castRay(cellOf(from), cellOf(to), (x, y) => (this.engineTerrain.flagsAt(x, y) & flag) !== 0);
    return hit && this.cellAt(hit);
  }

  /** Whether nothing blocks sight on the line between two places. */
  canSee(from: Point, to: Point): boolean {
    const hit = this.raycast(from, to, { stoppedBy: 'sight' });
    return !hit || (hit.x === Math.round(to.x) && hit.y === Math.round(to.y));
  }

  /** The cells seen from a place, walls included. A row counts as `aspect` columns: 2 looks round on the screen. */
  fieldOfView(from: Point, radius: number, { aspect = 1 }: { aspect?: number } = {}): Point[] {
    const { surface } = this.engineTerrain;
    const origin = cellOf(from);
    const seen = new Map<number, Point>();
    const blocks = (x: number, y: number): boolean =>
      surface.indexOf(x, y) < 0 || (this.engineTerrain.flagsAt(x, y) & OPAQUE) !== 0;
    castShadows(origin, radius / Math.min(1, aspect), blocks, (x, y) => {
      const index = surface.indexOf(x, y);
      if (index >= 0 && Math.hypot(x - origin.x, (y - origin.y) * aspect) <= radius + 0.5) seen.set(index, { x, y });
    });
    return [...seen.values()];
  }

  /** The cheapest way from one place to another, without the start; `undefined` if there is none. */
  findPath(from: Point, to: Point, options?: PathOptions): Point[] | undefined {
    return findPath(this.engineTerrain, cellOf(from), cellOf(to), options);
  }

  protected override draw(screen: Surface, x: number, y: number): void {
    screen.draw(this.engineTerrain.surface, x, y);
  }

  /** @internal */
  override engineJoin(scene: Scene | undefined): void {
    if (scene && (scene !== this.engineScene || this.removed)) this.#bindCamera(scene);
    super.engineJoin(scene);
  }

  /** @internal */
  override engineLateStep(seconds: number): void {
    this.engineRefresh();
    this.engineOwnSimulation.step(seconds);
  }

  /** @internal Takes up a reloaded asset or legend, or another palette. */
  engineRefresh(): void {
    if (this.#loaded !== this.#currentFrames() || this.#loadedLegend !== legendVersion(this.#currentLegend()))
      this.#reload();
  }

  /** @internal */
  override enginePaintDebug(screen: Surface): void {
    paintMarks(screen, this.engineTerrain, this.engineScreenPosition());
  }

  /** @internal */
  override engineMoved(): void {
    const camera = this.engineScene?.camera;
    if (this.removed && camera && camera.bounds === this.#cameraBounds) camera.bounds = undefined;
  }

  #bindCamera({ camera }: Scene): void {
    this.#cameraBounds = camera.bounds = { ...this.bounds, ...this.worldPosition };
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
    this.engineTerrain.load(this.#loaded[0].surface, this.#currentLegend());
    this.#triggers.listenersChanged();
    if (this.scene.camera.bounds === this.#cameraBounds) this.#bindCamera(this.scene);
    for (const spawner of this.#spawners) spawner.update();
  }

  #search(query: CellQuery<Kinds>, most: number): LevelCell<Kinds>[] {
    const { kind, channel, area = this.bounds } = typeof query === 'string' ? { kind: query } : query;
    if (typeof query === 'object') checkOptions(query, { kind, channel, area });
    checkRect('the area', area);
    const value = kind === undefined ? undefined : this.engineTerrain.kindNamed(kind).value;
    const { metas, cols, rows } = this.engineTerrain.surface;
    const found: LevelCell<Kinds>[] = [];
    for (let y = Math.max(0, Math.floor(area.y)); y < Math.min(rows, area.y + area.rows); y++) {
      const end = y * cols + Math.min(cols, area.x + area.cols);
      for (let index = y * cols + Math.max(0, Math.floor(area.x)); index < end; index++) {
        const meta = metas[index];
        if (
          meta === 0 ||
          (value !== undefined && (meta & 255) !== value) ||
          (channel !== undefined && meta >> 8 !== channel)
        )
          continue;
        if (found.push(cellAtIndex(this.engineTerrain, index)) === most) return found;
      }
    }
    return found;
  }
}

/** A reloaded legend is the same object with new kinds in it, so any one of them tells its versions apart. */
function legendVersion(legend: Legend): Kind | undefined {
  for (const name in legend) return legend[name];
  return undefined;
}
