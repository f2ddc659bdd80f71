import { packColor, rgbOf } from '../../cells/color.ts';
import type { Point, Rect } from '../../cells/geometry.ts';
import type { Terrain } from '../level/terrain.ts';

/** A light as it is drawn, at a whole cell. */
export interface LightSource extends Point {
  radius: number;
  rgb: number;
  intensity: number;
}

/** The cells beyond the asked area that are searched too, so that a moving view needs a new search only now and then. */
const SLACK = 12;

/** Finds the cells of a level whose kind gives light. */
export class EmissiveCells {
  /** The area that the last search covers. */
  searched: Rect = { x: 0, y: 0, cols: 0, rows: 0 };
  private revision = -1;
  private found: LightSource[] = [];

  constructor(readonly terrain: Terrain) {}

  /** All that can reach `area`, and some more. It is the same list for as long as `searched` and the cells are. */
  near(area: Rect, aspect: number): readonly LightSource[] {
    const { x, y, cols, rows } = this.searched;
    const isInside = area.x >= x && area.y >= y && area.x + area.cols <= x + cols && area.y + area.rows <= y + rows;
    if (!isInside || this.revision !== this.terrain.lightRevision) this.search(area, aspect);
    return this.found;
  }

  private search(area: Rect, aspect: number): void {
    const { kinds, surface, lightRevision } = this.terrain;
    this.searched = { x: area.x - SLACK, y: area.y - SLACK / 2, cols: area.cols + 2 * SLACK, rows: area.rows + SLACK };
    this.revision = lightRevision;
    this.found = [];
    const reach = Math.ceil(kinds.reduce((most, kind) => Math.max(most, kind?.light?.radius ?? 0), 0));
    if (reach === 0) return;
    const { x: left, y: top, cols, rows } = this.searched;
    const bottom = Math.min(surface.rows, top + rows + reach / aspect);
    const right = Math.min(surface.cols, left + cols + reach);
    for (let y = Math.max(0, top - Math.floor(reach / aspect)); y < bottom; y++) {
      for (let x = Math.max(0, left - reach); x < right; x++) {
        const light = kinds[surface.metas[y * surface.cols + x] & 255]?.light;
        if (!light) continue;
        this.found.push({ x, y, radius: light.radius, intensity: 1, rgb: rgbOf(packColor(light.color), 0xffffff) });
      }
    }
  }
}
