import type { Point } from '../../cells/geometry.ts';
import type { Surface } from '../../cells/surface.ts';
import { SCREEN_POSITION } from '../../scene/internal.ts';
import type { Sprite } from '../../scene/sprite.ts';
import { HitShape } from '../physics/hit-mask.ts';
import type { Terrain } from './terrain.ts';

const MARK_COLORS = [24, 130, 28, 90, 100, 30, 124, 61];
const BOX_COLORS = [201, 196, 226, 51];

/** Shows each marked cell as its channel, or else its kind's character, on a colour of its kind. */
export function paintMarks(screen: Surface, terrain: Terrain, origin: Point): void {
  for (let y = 0; y < screen.rows; y++) {
    for (let x = 0; x < screen.cols; x++) {
      const index = terrain.surface.indexOf(x - origin.x, y - origin.y);
      const meta = index < 0 ? 0 : terrain.surface.metas[index];
      if (meta === 0) continue;
      const value = meta & 255;
      const glyph =
        meta >> 8 ? ((meta >> 8) % 36).toString(36) : (terrain.kinds[value]?.char ?? terrain.names[value] ?? '?');
      screen.set(x, y, { glyph, fg: 231, bg: MARK_COLORS[value % MARK_COLORS.length] });
    }
  }
}

/** Shows each cell of an actor's hit boxes as its number. */
export function paintHitBoxes(screen: Surface, actor: Sprite): void {
  const { x, y } = actor[SCREEN_POSITION]();
  const shape = new HitShape(actor).place(x - Math.round(actor.x), y - Math.round(actor.y));
  for (let row = Math.max(0, shape.top); row < Math.min(screen.rows, shape.bottom); row++) {
    for (let col = Math.max(0, shape.left); col < Math.min(screen.cols, shape.right); col++) {
      const box = shape.boxAt(shape.mask(), col, row);
      if (box)
        screen.set(col, row, { glyph: (box % 36).toString(36), fg: 16, bg: BOX_COLORS[(box - 1) % BOX_COLORS.length] });
    }
  }
}
