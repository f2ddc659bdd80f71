import { mixColors, Node, type Point, type Surface } from 'nuru-engine';
import { Z } from '../world.ts';

const TURN_SECONDS = 9;
const LONGEST = 130;

/** The lighthouse's beam, as it turns: long from the side, and a flare as it passes the viewer. */
export class Beam extends Node {
  constructor(lens: Point) {
    super({ at: lens, z: Z.glowing });
  }

  protected override draw(screen: Surface, x: number, y: number): void {
    const reach = -LONGEST * Math.cos((2 * Math.PI * this.scene.time) / TURN_SECONDS);
    const glowAt = (col: number, row: number): number => {
      const along = (col + 0.5 - x) / reach;
      const aside = Math.abs(row - y) / (0.8 + 5 * along);
      const beam = along > 0 && along < 1 ? 0.75 * (1 - along) * Math.max(0, 1 - aside ** 2) : 0;
      return Math.round(8 * Math.max(beam, 0.9 - Math.hypot(col + 0.5 - x, 2 * (row - y)) / 8)) / 8;
    };
    for (let row = y - 6; row <= y + 6; row++) {
      for (let col = 0; col < screen.cols; col++) {
        const glow = glowAt(col, row);
        if (glow <= 0) continue;
        const { glyph, fg, bg } = screen.get(col, row);
        const bare = this.scene.colors === 'mono' && glow > 0.2 ? '░' : null;
        screen.set(col, row, {
          glyph: glyph === ' ' ? bare : (glyph ?? bare),
          fg: mixColors(fg, '#fff0b0', glow),
          bg: mixColors(bg, '#fff0b0', glow),
        });
      }
    }
  }
}
