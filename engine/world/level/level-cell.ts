import type { Point } from '../../cells/geometry.ts';
import type { Cell } from '../../cells/surface.ts';
import { checkPoint } from '../../errors/checks.ts';
import { NuruError } from '../../errors/errors.ts';
import { type Legend, lookOf } from './legend.ts';
import { type MapObject, type MapProperties, objectAt, tilePropertiesAt } from './map-data.ts';
import type { Terrain } from './terrain.ts';

/** The names in a legend. */
export type KindName<Kinds extends Legend> = keyof Kinds & string;

/** A change to a cell of a level. What is left out stays as it is. */
export interface CellChange<Kinds extends Legend = Legend> extends Omit<Cell, 'meta'> {
  /** The cell also takes on the kind's `look` and `lookRules`, if it has any. `null` takes the mark away. */
  kind?: KindName<Kinds> | null;
  /** From 0, none, to 255. */
  channel?: number;
}

/** One place in a level. It always reads as the level is now. */
export class LevelCell<Kinds extends Legend = Legend> implements Point {
  readonly x: number;
  readonly y: number;
  readonly #terrain: Terrain;

  /** @internal */
  constructor(terrain: Terrain, x: number, y: number) {
    this.#terrain = terrain;
    this.x = x;
    this.y = y;
  }

  /** The name of its kind; `undefined` where it is unmarked, or outside the level. */
  get kind(): KindName<Kinds> | undefined {
    return this.#terrain.names[this.#meta() & 255];
  }

  /** The number that ties it to other cells; 0 is none. */
  get channel(): number {
    return this.#meta() >> 8;
  }

  /** Its glyph, colours and raw metadata. */
  get look(): Cell {
    this.#terrain.looks?.updateCell(this.#index());
    return this.#terrain.surface.get(this.x, this.y);
  }

  /** The object from Tiled, or the entity from LDtk, that marked it. */
  get object(): MapObject | undefined {
    const { map, original } = this.#terrain;
    return map && objectAt(map, this, original.metas[this.#index()] ?? 0);
  }

  /** The properties of that object, or else of the tile that marked it. Without either there are none. */
  get properties(): MapProperties {
    const { map, original } = this.#terrain;
    return this.object?.properties ?? (map && tilePropertiesAt(map, this, original.metas[this.#index()] ?? 0)) ?? {};
  }

  /** Changes its kind, channel or looks. Collision, sight and paths know at once; the asset stays as it is. */
  set({ kind, channel = kind === null ? 0 : this.channel, ...look }: CellChange<Kinds>): void {
    if ((channel & 255) !== channel) throw new NuruError(`a channel is a whole number from 0 to 255, not ${channel}`);
    const named = kind ? this.#terrain.kindNamed(kind) : undefined;
    const meta = (channel << 8) | (kind === undefined ? this.#meta() & 255 : (named?.value ?? 0));
    const hasOwnLook = Object.keys(look).length > 0;
    const { surface, looks } = this.#terrain;
    if (named?.lookRules) {
      this.#edit((index) => {
        surface.metas[index] = meta;
        looks?.drawByRule(index, true);
      });
      if (hasOwnLook) this.set(look);
      return;
    }
    this.#edit((index) => {
      if (kind !== undefined || hasOwnLook) {
        looks?.updateCell(index);
        looks?.drawByRule(index, false);
      }
      if (named?.look) this.#terrain.erase(index);
      const changes = { ...(named?.look && lookOf(named)), ...look };
      if (Object.keys(changes).length > 0) surface.set(this.x, this.y, { ...this.look, ...changes });
      surface.metas[index] = meta;
    });
  }

  /** Takes away its mark and its glyph. The background stays, unless the kind is solid or has one in its look. */
  clear(): void {
    this.#edit((index) => {
      this.#terrain.erase(index);
      this.#terrain.surface.metas[index] = 0;
      this.#terrain.looks?.drawByRule(index, true);
    });
  }

  /** Makes it as it is in the asset. */
  restore(): void {
    const index = this.#index();
    if (index >= 0) this.#terrain.restore(index);
  }

  /** This cell and all of the same kind and channel that touch it, edge to edge, in reading order. */
  region(): LevelCell<Kinds>[] {
    const index = this.#index();
    return index < 0
      ? []
      : this.#terrain.regions.cellsOf(index).map((member) => cellAtIndex<Kinds>(this.#terrain, member));
  }

  #index(): number {
    return this.#terrain.surface.indexOf(this.x, this.y);
  }

  #meta(): number {
    const index = this.#index();
    return index < 0 ? 0 : this.#terrain.surface.metas[index];
  }

  #edit(change: (index: number) => void): void {
    const index = this.#index();
    if (index >= 0) this.#terrain.edit(index, () => change(index));
  }
}

export function cellAtIndex<Kinds extends Legend>(terrain: Terrain, index: number): LevelCell<Kinds> {
  const { cols } = terrain.surface;
  return new LevelCell(terrain, index % cols, Math.floor(index / cols));
}

/** The cell in which a place is drawn. */
export function cellOf(place: Point): Point {
  checkPoint('the place', place);
  return { x: Math.round(place.x), y: Math.round(place.y) };
}
