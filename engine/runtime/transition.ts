import { type Color, packColor, rgbOf } from '../cells/color.ts';
import { SPACE } from '../cells/glyph.ts';
import type { Surface } from '../cells/surface.ts';
import { check } from '../errors/checks.ts';
import { NuruError, unknownName } from '../errors/errors.ts';
import { shade } from '../scene/shade.ts';

/** A way to cover one scene and uncover the next. */
export type TransitionEffect = 'fade' | 'wipe' | 'dissolve' | 'iris';

/** An effect, alone or with its length (0.6 seconds by default) and its colour (black). */
export type Transition = TransitionEffect | { effect: TransitionEffect; seconds?: number; color?: Color };

/** For each cell, from 0 to 1, how late it is covered. `across` and `down` run from 0 to 1. */
const ORDERS: Record<TransitionEffect, (across: number, down: number) => number> = {
  fade: () => 0.999,
  wipe: (across, down) => 0.85 * across + 0.15 * down,
  dissolve: (across, down) => Math.abs(Math.sin(across * 1271.3 + down * 3117.9) * 43758.5) % 1,
  iris: (across, down) => 0.999 - Math.hypot(across - 0.5, (down - 0.5) * 0.6) / 0.59,
};

/** A transition under way: it closes over the old scene, then opens on the new. */
export class TransitionCover {
  private elapsed = 0;
  private readonly effect: TransitionEffect;
  private readonly half: number;
  private readonly color: number;

  constructor(transition: Transition) {
    const {
      effect,
      seconds = 0.6,
      color = '#000000',
    } = typeof transition === 'string' ? { effect: transition } : transition;
    check(effect !== undefined, 'a transition', "a name such as 'fade', or { effect }", transition);
    if (!Object.hasOwn(ORDERS, effect))
      throw new NuruError(unknownName('transition', String(effect), Object.keys(ORDERS)));
    this.effect = effect;
    this.half = Math.max(seconds / 2, 1e-3);
    this.color = packColor(color);
  }

  get hasClosed(): boolean {
    return this.elapsed >= this.half;
  }

  get hasOpened(): boolean {
    return this.elapsed >= 2 * this.half;
  }

  step(seconds: number): void {
    // Stopping at the middle gives one fully covered frame, and the new scene all of its half.
    this.elapsed = this.hasClosed ? this.elapsed + seconds : Math.min(this.half, this.elapsed + seconds);
  }

  paint(screen: Surface): void {
    const covered = 1 - Math.abs(this.elapsed / this.half - 1);
    if (this.effect === 'fade') shade(screen, rgbOf(this.color), covered);
    const order = ORDERS[this.effect];
    for (let y = 0; y < screen.rows; y++) {
      for (let x = 0; x < screen.cols; x++) {
        if (order((x + 0.5) / screen.cols, (y + 0.5) / screen.rows) < covered)
          screen.put(y * screen.cols + x, SPACE, 0, this.color);
      }
    }
  }
}
