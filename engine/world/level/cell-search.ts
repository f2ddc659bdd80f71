import type { Rect } from '../../cells/geometry.ts';
import { checkOptions, checkRect } from '../../errors/checks.ts';
import type { Legend } from './legend.ts';
import { cellAtIndex, type KindName, type LevelCell } from './level-cell.ts';
import type { Terrain } from './terrain.ts';

/** Which cells to find: a kind's name, or any of a kind, a channel and an area. */
export type CellQuery<Kinds extends Legend = Legend> =
  KindName<Kinds> | { kind?: KindName<Kinds>; channel?: number; area?: Rect };

/** The first `most` marked cells that match, in reading order. */
export function searchCells<Kinds extends Legend>(
  terrain: Terrain,
  query: CellQuery<Kinds>,
  most: number,
): LevelCell<Kinds>[] {
  const { metas, cols, rows } = terrain.surface;
  const { kind, channel, area = { x: 0, y: 0, cols, rows } } = typeof query === 'string' ? { kind: query } : query;
  if (typeof query === 'object') checkOptions(query, { kind, channel, area });
  checkRect('the area', area);
  const value = kind === undefined ? undefined : terrain.kindNamed(kind).value;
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
      if (found.push(cellAtIndex(terrain, index)) === most) return found;
    }
  }
  return found;
}
