import { Surface } from '../../engine/cells/index.ts';
import type { Rows } from '../editor/drawing.ts';

/** By planes, so that cells which were not edited stay exactly as they were read. */
export function joinRows(rows: Rows): Surface {
  const level = new Surface(rows[0].cols, rows.length);
  for (const [y, row] of rows.entries()) {
    for (const plane of ['glyphs', 'fgs', 'bgs', 'metas'] as const) level[plane].set(row[plane], y * level.cols);
  }
  level.touch();
  return level;
}
