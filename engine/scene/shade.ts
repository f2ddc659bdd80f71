import { type Color, mixRgb, packColor, RGB, rgbOf } from '../cells/color.ts';
import { clamp, type Rect } from '../cells/geometry.ts';
import type { Surface } from '../cells/surface.ts';
import type { Names } from '../errors/checks.ts';
import { OPTION_NAMES } from './internal.ts';
import { Node, type NodeOptions } from './node.ts';

/** What effects take the terminal's own foreground to be. Its background counts as black. */
export const ASSUMED_FOREGROUND = 0xcccccc;

/** Mixes a colour, as 0xrrggbb, into the cells of an area. */
export function shade(screen: Surface, rgb: number, amount: number, area?: Rect): void {
  if (amount <= 0) return;
  const { x, y, cols, rows } = area ?? { x: 0, y: 0, cols: screen.cols, rows: screen.rows };
  const share = clamp(amount, 0, 1);
  for (let row = Math.max(0, y); row < Math.min(screen.rows, y + rows); row++) {
    for (let col = Math.max(0, x); col < Math.min(screen.cols, x + cols); col++) {
      const index = row * screen.cols + col;
      screen.fgs[index] = RGB | mixRgb(rgbOf(screen.fgs[index], ASSUMED_FOREGROUND), rgb, share);
      screen.bgs[index] = RGB | mixRgb(rgbOf(screen.bgs[index]), rgb, share);
    }
  }
  screen.revision++;
}

/** The colour and strength of a shade. */
export interface ShadeOptions extends NodeOptions, Partial<Pick<Shade, 'color' | 'amount'>> {}

/** Mixes a colour into everything drawn before it: a dimmed game behind a menu, or a flash. */
export class Shade extends Node {
  /** @internal */
  static override readonly [OPTION_NAMES]: Names<ShadeOptions> = { ...Node[OPTION_NAMES], color: true, amount: true };
  /** Black by default. */
  color: Color;
  /** From 0, no effect, to 1; 0.5 by default. */
  amount: number;

  constructor({ color = '#000000', amount = 0.5, ...options }: ShadeOptions = {}) {
    super(options);
    this.color = color;
    this.amount = amount;
  }

  protected override draw(screen: Surface): void {
    shade(screen, rgbOf(packColor(this.color)), this.amount);
  }
}
