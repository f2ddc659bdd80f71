import { type Color, KEY_COLOR, mixRgb, packColor, RGB, rgbOf } from '../../cells/color.ts';
import { clamp, type Point } from '../../cells/geometry.ts';
import { DIM, SPACE, TAIL } from '../../cells/glyph.ts';
import type { Surface } from '../../cells/surface.ts';
import { check, type Names } from '../../errors/checks.ts';
import { NuruError } from '../../errors/errors.ts';
import { OPTION_NAMES } from '../../scene/internal.ts';
import { Node, type NodeOptions } from '../../scene/node.ts';
import { ASSUMED_FOREGROUND } from '../../scene/shade.ts';
import { TERRAIN } from '../internal.ts';
import { Level } from '../level/level.ts';
import { cellOf } from '../level/level-cell.ts';
import { type Memory, memoryOf } from './memory.ts';

/** How a fog starts out. All are also its properties. */
export interface FogOptions extends NodeOptions, Partial<Pick<Fog, 'color' | 'amount'>> {}

/**
 * Fog of war, for a level. It hides the cells that were never seen, and shows those that were seen before dimly, as they
 * were then and without actors. It is at z 200, above a `Lighting`.
 */
export class Fog extends Node {
  /** @internal */
  static override readonly [OPTION_NAMES]: Names<FogOptions> = { ...Node[OPTION_NAMES], color: true, amount: true };
  /** The colour of what was never seen; by default the scene's background. */
  color: Color;
  /** How much of `color` is mixed into what is remembered, from 0 to 1; 0.6 by default. */
  amount: number;

  constructor({ color = null, amount = 0.6, ...options }: FogOptions = {}) {
    super({ z: 200, ...options });
    packColor(color);
    this.color = color;
    this.amount = amount;
  }

  /** Says which cells are seen now, usually a `fieldOfView`. Those that were seen until now are remembered. */
  see(places: readonly Point[]): void {
    const memory = this.#memory();
    const visible = new Set(this.#indexesOf(places));
    for (const index of [...memory.visible, ...visible]) memory.remember(index);
    memory.visible = visible;
  }

  /** Makes cells remembered without seeing them, as a map that is found does. */
  remember(places: readonly Point[]): void {
    const memory = this.#memory();
    for (const index of this.#indexesOf(places)) memory.remember(index);
  }

  /** Whether a place is seen now, was seen before, or never was. */
  at(place: Point): 'visible' | 'remembered' | 'unseen' {
    const { visible, explored } = this.#memory();
    const [index] = this.#indexesOf([place]);
    return visible.has(index) ? 'visible' : explored[index] ? 'remembered' : 'unseen';
  }

  protected override draw(screen: Surface, left: number, top: number): void {
    const { visible, explored, looks } = this.#memory();
    const color = packColor(this.color ?? this.scene.background);
    const faded = (rgb: number): number => RGB | mixRgb(rgb, rgbOf(color), clamp(this.amount, 0, 1));
    // Few colours cannot show the fading.
    const style = this.scene.colors === 'mono' || this.scene.colors === '16' ? DIM : 0;
    for (let y = Math.max(0, -top); y < Math.min(looks.rows, screen.rows - top); y++) {
      for (let x = Math.max(0, -left); x < Math.min(looks.cols, screen.cols - left); x++) {
        const cell = y * looks.cols + x;
        const [glyph, bg] = [looks.glyphs[cell], looks.bgs[cell]];
        if (visible.has(cell) || (glyph & TAIL && explored[cell - 1])) continue;
        const index = screen.indexOf(left + x, top + y);
        if (!explored[cell] || glyph & TAIL) screen.put(index, SPACE, KEY_COLOR, color);
        else {
          const fg = faded(rgbOf(looks.fgs[cell], ASSUMED_FOREGROUND));
          screen.put(index, (glyph || SPACE) | style, fg, bg === KEY_COLOR ? color : faded(rgbOf(bg)));
        }
      }
    }
  }

  #memory(): Memory {
    if (!(this.parent instanceof Level)) throw new NuruError('add the fog to a level, as in level.add(new Fog())');
    return memoryOf(this.parent[TERRAIN]);
  }

  #indexesOf(places: readonly Point[]): number[] {
    check(Array.isArray(places), 'the places', 'a list, such as level.fieldOfView(hero, 8)', places);
    const { looks } = this.#memory();
    return places
      .map(cellOf)
      .map(({ x, y }) => looks.indexOf(x, y))
      .filter((index) => index >= 0);
  }
}
