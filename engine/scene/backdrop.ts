import type { Color } from '../cells/color.ts';
import type { DrawOptions } from '../cells/composite.ts';
import { PaintCache } from '../cells/paint-cache.ts';
import { Surface } from '../cells/surface.ts';
import { PAINT } from './internal.ts';
import type { Node } from './node.ts';

/**
 * A scene's background with the tiled layers on it, kept as one picture. Far layers cover the screen and seldom move.
 * They are first drawn on this surface, which only notes each call, and for real when a call is not as it was.
 */
export class Backdrop extends Surface {
  private calls: unknown[] = [];
  private readonly cache = new PaintCache();

  /** Fills `screen`, which has its size, and paints the first `count` of `layers`. */
  paint(screen: Surface, background: Color, layers: readonly Node[], count: number): void {
    const paintLayers = (target: Surface): void => {
      for (let index = 0; index < count; index++) if (layers[index].visible) layers[index][PAINT](target, 0, 0);
    };
    this.calls = [background];
    paintLayers(this);
    this.cache.cover(screen, this.calls, () => {
      screen.fill({ bg: background });
      paintLayers(screen);
    });
  }

  override draw(source: Surface, x: number, y: number, look: DrawOptions = {}): void {
    this.calls.push(source, source.revision, x, y, look.flipX, look.flipY, look.blend);
    this.calls.push(look.ink, look.tint, look.tintAmount);
  }
}
