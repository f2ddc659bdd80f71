import { KEY_COLOR } from '../../cells/color.ts';
import { KEY_GLYPH } from '../../cells/glyph.ts';
import type { Surface } from '../../cells/surface.ts';
import { NuruError, unknownName } from '../../errors/errors.ts';
import { LiveLooks, type Recoloring } from '../looks/live-looks.ts';
import { type Grid, LADDER, ONE_WAY, type Side, SOLID } from '../physics/grid.ts';
import { type Kind, type Legend, namesByValue } from './legend.ts';
import type { MapData } from './map-data.ts';
import { Regions } from './regions.ts';

export const OPAQUE = 8;

function flagsOf({ solid, oneWay, ladder, blocksSight = solid }: Kind): number {
  return (solid ? SOLID : 0) | (oneWay ? ONE_WAY : 0) | (ladder ? LADDER : 0) | (blocksSight ? OPAQUE : 0);
}

/** A level's own copy of its cells, and what the legend makes of them. */
export class Terrain implements Grid {
  surface!: Surface;
  regions!: Regions;
  legend!: Legend;
  /** By the low byte of the metadata. */
  names: (string | undefined)[] = [];
  kinds: (Kind | undefined)[] = [];
  /** Grows when any metadata changes. */
  revision = 0;
  /** Grows when a cell starts or stops blocking sight. */
  sightRevision = 0;
  /** Grows when the light that a cell gives changes. */
  lightRevision = 0;
  /** Only where the legend has rules. */
  looks: LiveLooks | undefined;
  /** Only for a level from Tiled or LDtk. */
  map: MapData | undefined;
  /** The asset's cells. */
  original!: Surface;
  private readonly flags = new Uint8Array(256);
  /** The cells that the game has changed. */
  readonly edited = new Set<number>();

  constructor(
    original: Surface,
    legend: Legend,
    private readonly openEdges: readonly Side[],
    recoloring?: Recoloring,
  ) {
    this.load(original, legend, recoloring);
  }

  get cols(): number {
    return this.surface.cols;
  }

  get rows(): number {
    return this.surface.rows;
  }

  /** Takes a new version of the asset. What the game changed stays so, where the asset's metadata is as it was. */
  load(original: Surface, legend: Legend, recoloring?: Recoloring): void {
    const [before, played, edited, looks] = [this.original, this.surface, [...this.edited], this.looks];
    this.names = namesByValue(legend);
    this.legend = legend;
    this.kinds = this.names.map((name) => (name === undefined ? undefined : legend[name]));
    this.flags.set(this.kinds.map((kind) => (kind ? flagsOf(kind) : 0)));
    this.original = original;
    this.surface = original.crop();
    this.regions = new Regions(this.surface);
    this.looks = LiveLooks.of(original, this.surface, legend, recoloring);
    this.edited.clear();
    this.revision++;
    this.sightRevision++;
    this.lightRevision++;
    const { metas } = original;
    if (this.kinds.some((kind) => kind?.spawn)) {
      for (let index = 0; index < metas.length; index++) if (this.kinds[metas[index] & 255]?.spawn) this.erase(index);
    }
    for (const from of edited) {
      const to = original.indexOf(from % before.cols, Math.floor(from / before.cols));
      if (to < 0 || metas[to] !== before.metas[from]) continue;
      this.copyCell(played, from, to);
      this.looks?.inherit(looks, from, to);
    }
  }

  flagsAt(x: number, y: number): number {
    const { cols, rows, metas } = this.surface;
    if (x >= 0 && y >= 0 && x < cols && y < rows) return this.flags[metas[y * cols + x] & 255];
    const side = x < 0 ? 'left' : x >= cols ? 'right' : y < 0 ? 'top' : 'bottom';
    return this.openEdges.includes(side) ? 0 : SOLID;
  }

  markAt(x: number, y: number): number {
    const index = this.surface.indexOf(x, y);
    return index < 0 ? -1 : this.surface.metas[index];
  }

  kindNamed(name: string): Kind {
    if (!Object.hasOwn(this.legend, name)) throw new NuruError(unknownName('kind', name, Object.keys(this.legend)));
    return this.legend[name];
  }

  /** Changes a cell through `change`, and lets regions, sight and triggers know. */
  edit(index: number, change: () => void): void {
    const before = this.surface.metas[index];
    change();
    const after = this.surface.metas[index];
    this.edited.add(index);
    this.looks?.edited(index, before);
    if (after === before) return;
    this.revision++;
    if ((this.flags[before & 255] ^ this.flags[after & 255]) & OPAQUE) this.sightRevision++;
    if (this.kinds[before & 255]?.light !== this.kinds[after & 255]?.light) this.lightRevision++;
    this.regions.changed(index, before);
  }

  /** Takes away a cell's looks. Its background stays, as scenery, unless that is the kind's own. */
  erase(index: number): void {
    const kind = this.kinds[this.surface.metas[index] & 255];
    const ownsBackground = kind?.solid || (kind?.look?.bg ?? null) !== null;
    this.surface.put(index, KEY_GLYPH, KEY_COLOR, ownsBackground ? KEY_COLOR : this.surface.bgs[index]);
  }

  restore(index: number): void {
    this.copyCell(this.original, index, index);
    if (this.kinds[this.surface.metas[index] & 255]?.spawn) this.erase(index);
    this.edited.delete(index);
    this.looks?.drawByRule(index, undefined);
  }

  restoreAll(): void {
    for (const index of [...this.edited]) this.restore(index);
  }

  private copyCell(source: Surface, from: number, to: number): void {
    this.edit(to, () => {
      this.surface.put(to, source.glyphs[from], source.fgs[from], source.bgs[from]);
      this.surface.metas[to] = source.metas[from];
    });
  }
}
