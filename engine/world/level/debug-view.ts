import { contains, type Rect } from '../../cells/geometry.ts';
import type { Cell, Surface } from '../../cells/surface.ts';
import { SCREEN_POSITION } from '../../scene/internal.ts';
import type { Node } from '../../scene/node.ts';
import { clipsOf, tileAt } from '../../scene/panels/room.ts';
import type { Sprite } from '../../scene/sprite.ts';
import type { HitBoxes } from '../physics/hits/hit-boxes.ts';
import { HitShape } from '../physics/hits/hit-mask.ts';
import type { Terrain } from './terrain.ts';

const MARK_COLORS = [24, 130, 28, 90, 100, 30, 124, 61];
const BOX_COLORS = [201, 196, 226, 51];

/** Shows each marked cell as its channel, or else its kind's character, on a colour of its kind. */
export function paintMarks(screen: Surface, terrain: Terrain, level: Node): void {
  paintOver(screen, level, level.bounds, (x, y) => {
    const meta = terrain.surface.metas[terrain.surface.indexOf(x, y)];
    if (!meta) return undefined;
    const value = meta & 255;
    const glyph =
      meta >> 8 ? ((meta >> 8) % 36).toString(36) : (terrain.kinds[value]?.char ?? terrain.names[value] ?? '?');
    return { glyph, fg: 231, bg: MARK_COLORS[value % MARK_COLORS.length] };
  });
}

/** Shows each cell of an actor's hit boxes as its number. */
export function paintHitBoxes(screen: Surface, actor: Sprite, boxes?: HitBoxes): void {
  const shape = new HitShape().place(actor, -Math.round(actor.x), -Math.round(actor.y), boxes);
  const area = { x: shape.left, y: shape.top, cols: shape.right - shape.left, rows: shape.bottom - shape.top };
  paintOver(screen, actor, area, (x, y) => {
    const box = shape.boxAt(shape.mask(), x, y);
    return box ? { glyph: (box % 36).toString(36), fg: 16, bg: BOX_COLORS[(box - 1) % BOX_COLORS.length] } : undefined;
  });
}

/** Covers the screen where an area of a node shows: on a viewport's tiles, and within the panels that clip it. */
function paintOver(screen: Surface, node: Node, area: Rect, cellAt: (x: number, y: number) => Cell | undefined): void {
  const [origin, tile, clips] = [node[SCREEN_POSITION](), tileAt(node), clipsOf(node)];
  const [left, top] = [Math.ceil(origin.x + area.x * tile.cols), Math.ceil(origin.y + area.y * tile.rows)];
  const right = Math.min(screen.cols, origin.x + (area.x + area.cols) * tile.cols);
  const bottom = Math.min(screen.rows, origin.y + (area.y + area.rows) * tile.rows);
  for (let row = Math.max(0, top); row < bottom; row++) {
    for (let col = Math.max(0, left); col < right; col++) {
      if (!clips.every((clip) => contains(clip, col, row))) continue;
      const cell = cellAt(Math.floor((col - origin.x) / tile.cols), Math.floor((row - origin.y) / tile.rows));
      if (cell) screen.set(col, row, cell);
    }
  }
}
