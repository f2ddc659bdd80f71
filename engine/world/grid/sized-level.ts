import type { Size } from '../../cells/geometry.ts';
import { Surface } from '../../cells/surface.ts';
import { check } from '../../errors/checks.ts';
import { NuruError } from '../../errors/errors.ts';
import { checkExtent, DEFAULT_LIMITS } from '../../formats/limits.ts';
import type { Legend } from '../level/legend.ts';
import { buildLevel } from '../map/text-map.ts';

/** The cells of a text map. Without a size, they end at the map's last marks. */
export function buildSizedLevel(map: string | readonly string[], legend: Legend, size: Size | undefined): Surface {
  const text = typeof map === 'string' ? map : map.join('\n');
  if (size === undefined) return buildLevel(text, legend);
  const isWhole = [size?.cols, size?.rows].every((cells) => Number.isInteger(cells) && cells >= 1);
  check(isWhole, "a level's size", '{ cols, rows } in whole cells', size);
  checkExtent(DEFAULT_LIMITS, 'cells', size.cols, size.rows);
  const cells = buildLevel(text, legend, { art: new Surface(size.cols, size.rows), looks: true });
  if (cells.cols > size.cols || cells.rows > size.rows) {
    throw new NuruError(`the map needs ${cells.cols}×${cells.rows} cells, but its size is ${size.cols}×${size.rows}`);
  }
  return cells;
}
