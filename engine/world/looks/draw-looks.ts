import { KEY_COLOR } from '../../cells/color.ts';
import type { Point } from '../../cells/geometry.ts';
import { WIDE } from '../../cells/glyph.ts';
import type { Surface } from '../../cells/surface.ts';
import { defineLegend, type Legend } from '../level/legend.ts';
import { LookPainter, shows } from './look-painter.ts';

/** Whether the wide glyph to the left of a cell stands for this one too. */
export function isCovered(surface: Surface, index: number): boolean {
  const { glyphs, metas, cols } = surface;
  return index % cols > 0 && (glyphs[index - 1] & WIDE) !== 0 && (metas[index - 1] & 255) === (metas[index] & 255);
}

/**
 * Draws the kinds' looks and rules on a surface whose cells are marked, as `nuru level build` does. What they leave
 * see-through keeps the surface's own art. Patterns start at `origin`, by default the top left cell.
 */
export function drawLooks(level: Surface, legend: Legend, { origin }: { origin?: Point } = {}): void {
  const painter = new LookPainter(defineLegend(legend));
  if (origin) painter.origin = origin;
  for (let y = 0; y < level.rows; y++) {
    for (let x = 0; x < level.cols; x++) {
      const index = y * level.cols + x;
      const { glyph, fg, bg } = painter.lookAt(level, x, y);
      if (!glyph && !bg) continue;
      level.put(index, glyph, fg, bg || level.bgs[index]);
      if (glyph & WIDE && isCovered(level, index + 1)) x++;
    }
  }
}

/** The cells whose looks may differ, in reading order. `changed` gives the metadata that each changed cell had. */
export function* cellsAround(painter: LookPainter, level: Surface, changed: Map<number, number>): Generator<number> {
  const { cols, rows, metas } = level;
  const byRow = new Map<number, Uint8Array>();
  for (const [index, was] of changed) {
    const [x, y] = [index % cols, Math.floor(index / cols)];
    const reach = painter.reach(was & 255, metas[index] & 255);
    for (let row = Math.max(0, y - reach.y); row <= Math.min(rows - 1, y + reach.y); row++)
      byRow.set(row, (byRow.get(row) ?? new Uint8Array(cols)).fill(1, Math.max(0, x - reach.x), x + reach.x + 1));
  }
  for (const [y, row] of [...byRow].sort(([one], [other]) => one - other)) {
    for (let x = row.indexOf(1); x >= 0; x = row.indexOf(1, x + 1)) yield y * cols + x;
  }
}

/**
 * Draws one cell of `level`, which is `original` with other marks. Unless it `isNew`, a cell that was painted by hand
 * stays as it was.
 */
export function redrawCell(
  painter: LookPainter,
  original: Surface,
  level: Surface,
  index: number,
  isNew: boolean,
): void {
  if (isCovered(level, index)) return;
  const [x, y] = [index % level.cols, Math.floor(index / level.cols)];
  const look = painter.lookAt(level, x, y);
  // Most cells round a change look as they did, which spares working out their old look.
  if (!isNew && look.bg !== KEY_COLOR && shows(level, index, look)) return;
  const old = painter.lookAt(original, x, y);
  if (!isNew && !shows(original, index, old)) return;
  if (!isNew && look.glyph === old.glyph && look.fg === old.fg && look.bg === old.bg) {
    level.put(index, original.glyphs[index], original.fgs[index], original.bgs[index]);
    return;
  }
  const ownedBackground = old.bg !== KEY_COLOR || (isNew && painter.isSolid(original.metas[index]));
  level.put(index, look.glyph, look.fg, look.bg || (ownedBackground ? KEY_COLOR : original.bgs[index]));
}
