import { Node, type Point, type Surface } from 'nuru-engine';
import { type World, Z } from '../world.ts';

const RIPPLE = '~~≈~  ~≈≈~ ';

/** The glyph of the water's surface at a column and a time. */
export function rippleAt(x: number, seconds: number): string {
  return RIPPLE[(x + Math.floor(seconds * 4)) % RIPPLE.length];
}

/** Moves the surface of all water. */
export class Waves extends Node {
  private readonly surface: Point[];

  constructor({ level }: World) {
    super({ z: Z.props });
    this.surface = level.findAll('water').filter(({ x, y }) => level.cellAt({ x, y: y - 1 }).kind !== 'water');
  }

  protected override draw(screen: Surface, left: number, top: number): void {
    for (const { x, y } of this.surface) {
      if (left + x >= 0 && left + x < screen.cols)
        screen.write(left + x, top + y, rippleAt(x, this.scene.time), { fg: '#c8f0ff' });
    }
  }
}
