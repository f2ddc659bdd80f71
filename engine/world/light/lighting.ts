import { CacheKey } from '../../cells/cache-key.ts';
import { type Color, packColor, rgbOf } from '../../cells/color.ts';
import type { Point, Rect } from '../../cells/geometry.ts';
import { PaintCache } from '../../cells/paint-cache.ts';
import type { Surface } from '../../cells/surface.ts';
import type { Names } from '../../errors/checks.ts';
import { OPTION_NAMES } from '../../scene/internal.ts';
import { Node, type NodeOptions } from '../../scene/node.ts';
import { aspectAt, viewportOf } from '../../scene/panels/room.ts';
import { drawnPosition } from '../../scene/steady/alignment.ts';
import { TERRAIN } from '../internal.ts';
import { Level } from '../level/level.ts';
import { cellOf } from '../level/level-cell.ts';
import { OPAQUE, type Terrain } from '../level/terrain.ts';
import { EmissiveCells, type LightSource } from './emissive-cells.ts';
import { lightsIn } from './light.ts';
import { LightField } from './light-field.ts';
import { LightMap } from './light-map.ts';
import { LitColors } from './lit-colors.ts';
import { packLight } from './packed-light.ts';

/** How a lighting starts out. All are also its properties. */
export interface LightingOptions extends NodeOptions, Partial<Pick<Lighting, 'ambient' | 'haze' | 'bands'>> {}

const MOST_FIELDS_KEPT = 256;
const LARGEST_RADIUS = 400;

/**
 * Darkens all that is drawn before it, and lights it from every `Light` in the scene. Added to a level, it also takes
 * the level's shining cells and casts its shadows. It is at z 100: give what glows by itself a higher z.
 */
export class Lighting extends Node {
  /** @internal */
  static override readonly [OPTION_NAMES]: Names<LightingOptions> = {
    ...Node[OPTION_NAMES],
    ambient: true,
    haze: true,
    bands: true,
  };
  /** The light that is everywhere; lights add to it. */
  ambient: Color;
  /** How much light shows in the air itself, from 0 to 1, so that it is seen even on black. */
  haze: number;
  /** The steps from dark to full light. Fewer look more drawn, and send fewer bytes. */
  bands: number;
  readonly #fields = new Map<string, LightField>();
  #emissive: EmissiveCells | undefined;
  #sightRevision = -1;
  readonly #colors = new LitColors();
  readonly #painted = new PaintCache();
  readonly #cellsMap = new LightMap();
  readonly #cellsState = new CacheKey();
  readonly #viewMap = new LightMap();
  readonly #viewState = new CacheKey();

  constructor({ ambient = '#303040', haze = 0.12, bands = 12, ...options }: LightingOptions = {}) {
    super({ z: 100, ...options });
    this.ambient = ambient;
    this.haze = haze;
    this.bands = bands;
  }

  /** How strongly the lights reach a place in the parent, from 0 up, without the ambient light. */
  brightnessAt(place: Point): number {
    const { x, y } = cellOf(place);
    const [area, aspect] = [{ x, y, cols: 1, rows: 1 }, aspectAt(this)];
    const shining = this.#emissiveCells()?.near(area, aspect) ?? [];
    const sources = [...shining.filter((source) => reaches(source, area, aspect)), ...this.#lights(area, aspect)];
    const strengths = sources.map((source) => this.#field(source).at(x - source.x, y - source.y) * source.intensity);
    return Math.max(0, ...strengths);
  }

  protected override draw(screen: Surface, x: number, y: number): void {
    const { cols, rows } = screen;
    const direct = this.#directLight({ x: Math.round(this.x) - x, y: Math.round(this.y) - y, cols, rows });
    const { ambient, haze } = this;
    this.#painted.overlay(screen, [direct.revision, ambient, haze], () => {
      this.#colors.apply(screen, direct.cells, packLight(rgbOf(packColor(ambient)), 1), Math.round(haze * 255));
      screen.revision++;
    });
  }

  /** The direct light on each cell of the view. Most frames have the lights of the one before, and cells shine for longer. */
  #directLight(view: Rect): LightMap {
    const { bands } = this;
    const aspect = aspectAt(this);
    const emissive = this.#emissiveCells();
    const shining = emissive?.near(view, aspect);
    const lights = this.#lights(view, aspect);
    const ofCells = [shining, bands, aspect, this.#terrain()?.sightRevision];
    const ofAll = [...ofCells, view.x, view.y, view.cols, view.rows];
    for (const { x, y, radius, intensity, rgb } of lights) ofAll.push(x, y, radius, intensity, rgb);
    if (emissive && shining && this.#cellsState.changeTo(ofCells)) {
      this.#cellsMap.reset(emissive.searched);
      for (const source of shining) {
        if (reaches(source, emissive.searched, aspect)) this.#cellsMap.add(source, this.#field(source), bands);
      }
    }
    if (this.#viewState.changeTo(ofAll)) {
      this.#viewMap.reset(view, shining?.length ? this.#cellsMap : undefined);
      for (const source of lights) this.#viewMap.add(source, this.#field(source), bands);
    }
    return this.#viewMap;
  }

  #terrain(): Terrain | undefined {
    return this.parent instanceof Level ? this.parent[TERRAIN] : undefined;
  }

  /** The `Light` nodes that can reach an area of the parent. */
  #lights(area: Rect, aspect: number): LightSource[] {
    const origin = drawnPosition(this.parent);
    const viewport = viewportOf(this);
    const sources: LightSource[] = [];
    for (const light of lightsIn(this.scene)) {
      if (!isShown(light) || viewportOf(light) !== viewport) continue;
      const { x, y } = drawnPosition(light);
      const { radius, intensity, color } = light;
      const source = { x: x - origin.x, y: y - origin.y, radius, intensity, rgb: rgbOf(packColor(color), 0xffffff) };
      if (reaches(source, area, aspect)) sources.push(source);
    }
    return sources;
  }

  #emissiveCells(): EmissiveCells | undefined {
    const terrain = this.#terrain();
    if (this.#emissive?.terrain !== terrain) this.#emissive = terrain && new EmissiveCells(terrain);
    return this.#emissive;
  }

  #field({ x, y, radius }: LightSource): LightField {
    const terrain = this.#terrain();
    const revision = terrain?.sightRevision ?? 0;
    if (revision !== this.#sightRevision || this.#fields.size > MOST_FIELDS_KEPT) this.#fields.clear();
    this.#sightRevision = revision;
    const reach = Math.min(LARGEST_RADIUS, Math.round(2 * radius) / 2);
    const key = `${x},${y},${reach}`;
    const known = this.#fields.get(key);
    if (known) return known;
    const blocks = (col: number, row: number): boolean =>
      terrain !== undefined && (terrain.flagsAt(col, row) & OPAQUE) !== 0;
    const field = new LightField(x, y, reach, blocks, aspectAt(this));
    this.#fields.set(key, field);
    return field;
  }
}

function reaches({ x, y, radius }: LightSource, area: Rect, aspect: number): boolean {
  return (
    radius >= 1 &&
    x + radius >= area.x &&
    x - radius < area.x + area.cols &&
    y + radius / aspect >= area.y &&
    y - radius / aspect < area.y + area.rows
  );
}

function isShown(node: Node | undefined): boolean {
  return !node || (node.visible && isShown(node.parent));
}
