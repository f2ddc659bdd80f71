import { type Color, packColor, rgbOf } from '../../cells/color.ts';
import type { Point, Rect } from '../../cells/geometry.ts';
import { CODE_POINT, SPACE } from '../../cells/glyph.ts';
import type { Surface } from '../../cells/surface.ts';
import type { Names } from '../../errors/checks.ts';
import { OPTION_NAMES } from '../../scene/internal.ts';
import { Node, type NodeOptions } from '../../scene/node.ts';
import { aspectAt, viewportOf } from '../../scene/panels/room.ts';
import { ASSUMED_FOREGROUND } from '../../scene/shade.ts';
import { drawnPosition } from '../../scene/steady/alignment.ts';
import { TERRAIN } from '../internal.ts';
import { Level } from '../level/level.ts';
import { cellOf } from '../level/level-cell.ts';
import { OPAQUE, type Terrain } from '../level/terrain.ts';
import { EmissiveCells, type LightSource } from './emissive-cells.ts';
import { lightsIn } from './light.ts';
import { LightField } from './light-field.ts';
import { illuminate, packLight, strongest } from './packed-light.ts';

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
  #direct = new Int32Array(0);

  constructor({ ambient = '#303040', haze = 0.12, bands = 12, ...options }: LightingOptions = {}) {
    super({ z: 100, ...options });
    this.ambient = ambient;
    this.haze = haze;
    this.bands = bands;
  }

  /** How strongly the lights reach a place in the parent, from 0 up, without the ambient light. */
  brightnessAt(place: Point): number {
    const { x, y } = cellOf(place);
    const strengths = this.#sources({ x, y, cols: 1, rows: 1 }).map(
      (source) => this.#field(source).at(x - source.x, y - source.y) * source.intensity,
    );
    return Math.max(0, ...strengths);
  }

  protected override draw(screen: Surface, x: number, y: number): void {
    const { cols, rows, glyphs, fgs, bgs } = screen;
    if (this.#direct.length !== cols * rows) this.#direct = new Int32Array(cols * rows);
    const direct = this.#direct.fill(0);
    const view = { x: Math.round(this.x) - x, y: Math.round(this.y) - y, cols, rows };
    for (const source of this.#sources(view)) this.#addLight(source, view);

    const ambient = packLight(rgbOf(packColor(this.ambient)), 1);
    const haze = Math.round(this.haze * 255);
    let [unlit, directBefore, lit] = [-1, 0, 0];
    for (let index = 0; index < cols * rows; index++) {
      const here = direct[index];
      const bg = bgs[index];
      if ((glyphs[index] & CODE_POINT) > SPACE) {
        fgs[index] = illuminate(rgbOf(fgs[index], ASSUMED_FOREGROUND), here, ambient, haze);
      }
      // Most cells have the background and the light of the one before.
      if (bg !== unlit || here !== directBefore) lit = illuminate(rgbOf(bg), here, ambient, haze);
      unlit = bg;
      directBefore = here;
      bgs[index] = lit;
    }
    screen.revision++;
  }

  #addLight(source: LightSource, view: Rect): void {
    const direct = this.#direct;
    const { bands } = this;
    const { strength, cols, reachX, reachY, litFrom, litTo } = this.#field(source);
    const [left, top] = [source.x - view.x - reachX, source.y - view.y - reachY];
    let [bandBefore, added] = [0, 0];
    for (let y = Math.max(0, top); y <= Math.min(view.rows - 1, top + 2 * reachY); y++) {
      const start = (y - top) * cols - left;
      const end = Math.min(view.cols, left + litTo[y - top]);
      for (let x = Math.max(0, left + litFrom[y - top]); x < end; x++) {
        const band = (strength[start + x] * bands + 0.5) | 0;
        if (band === 0) continue;
        if (band !== bandBefore) added = packLight(source.rgb, (source.intensity * band) / bands);
        bandBefore = band;
        direct[y * view.cols + x] = strongest(direct[y * view.cols + x], added);
      }
    }
  }

  #terrain(): Terrain | undefined {
    return this.parent instanceof Level ? this.parent[TERRAIN] : undefined;
  }

  /** The lights that can reach an area of the parent. */
  #sources(area: Rect): LightSource[] {
    const origin = drawnPosition(this.parent);
    const aspect = aspectAt(this);
    const sources = [...this.#emissiveCells(area, aspect)];
    for (const light of lightsIn(this.scene)) {
      if (!isShown(light) || viewportOf(light) !== viewportOf(this)) continue;
      const { x, y } = drawnPosition(light);
      const { radius, intensity, color } = light;
      sources.push({
        x: x - origin.x,
        y: y - origin.y,
        radius,
        intensity,
        rgb: rgbOf(packColor(color), 0xffffff),
      });
    }
    return sources.filter(
      ({ x, y, radius }) =>
        radius >= 1 &&
        x + radius >= area.x &&
        x - radius < area.x + area.cols &&
        y + radius / aspect >= area.y &&
        y - radius / aspect < area.y + area.rows,
    );
  }

  #emissiveCells(area: Rect, aspect: number): readonly LightSource[] {
    const terrain = this.#terrain();
    if (!terrain) return [];
    if (this.#emissive?.terrain !== terrain) this.#emissive = new EmissiveCells(terrain);
    return this.#emissive.near(area, aspect);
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

function isShown(node: Node | undefined): boolean {
  return !node || (node.visible && isShown(node.parent));
}
