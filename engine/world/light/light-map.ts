import type { Rect } from '../../cells/geometry.ts';
import type { LightSource } from './emissive-cells.ts';
import type { LightField } from './light-field.ts';
import { packLight, strongest } from './packed-light.ts';

/** The packed light of each band of one source, once it is known. Any further bands are packed cell by cell. */
const lightOfBand = new Int32Array(64);

/** The direct light on each cell of an area, packed. */
export class LightMap {
  area: Rect = { x: 0, y: 0, cols: 0, rows: 0 };
  cells = new Int32Array(0);
  /** Grows each time that it starts again. */
  revision = 0;

  /** Starts again, in the dark or with the light of a map that covers the area. */
  reset(area: Rect, base?: LightMap): void {
    const { x, y, cols, rows } = area;
    this.area = area;
    this.revision++;
    if (this.cells.length !== cols * rows) this.cells = new Int32Array(cols * rows);
    if (!base) {
      this.cells.fill(0);
      return;
    }
    for (let row = 0; row < rows; row++) {
      const from = (y + row - base.area.y) * base.area.cols + x - base.area.x;
      this.cells.set(base.cells.subarray(from, from + cols), row * cols);
    }
  }

  /** Adds a light, in `bands` steps of strength. */
  add(source: LightSource, field: LightField, bands: number): void {
    const { cells, area } = this;
    const { strength, cols, reachX, reachY, litFrom, litTo } = field;
    const left = (source.x - area.x - reachX) | 0;
    const top = (source.y - area.y - reachY) | 0;
    const bottom = Math.min(area.rows, top + 2 * reachY + 1);
    lightOfBand.fill(0);
    for (let y = Math.max(0, top); y < bottom; y++) {
      const inField = (y - top) * cols - left;
      const inMap = y * area.cols;
      const end = Math.min(area.cols, left + litTo[y - top]);
      for (let x = Math.max(0, left + litFrom[y - top]); x < end; x++) {
        const band = (strength[inField + x] * bands + 0.5) | 0;
        if (band === 0) continue;
        const light = lightOfBand[band] || packLight(source.rgb, (source.intensity * band) / bands);
        lightOfBand[band] = light;
        cells[inMap + x] = cells[inMap + x] === 0 ? light : strongest(cells[inMap + x], light);
      }
    }
  }
}
