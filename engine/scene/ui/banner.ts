import type { Color } from '../../cells/color.ts';
import type { Rect } from '../../cells/geometry.ts';
import type { Surface } from '../../cells/surface.ts';
import type { Names } from '../../errors/checks.ts';
import type { Font } from '../../formats/asset.ts';
import type { PixelMode } from '../../formats/options.ts';
import { drawBanner } from '../../formats/shaping/banner.ts';
import { OPTION_NAMES } from '../internal.ts';
import { Node, type NodeOptions } from '../node.ts';

/** How a banner is drawn. */
export interface BannerLook {
  /** The letters' colour; the terminal's own by default. */
  fg?: Color;
  /** How pixels become cells; half blocks by default. Braille is the smallest. */
  pixels?: PixelMode;
  /** Where shorter lines stand. */
  align?: 'left' | 'center' | 'right';
}

/** How a banner starts out. */
export interface BannerOptions extends NodeOptions, BannerLook {}

/** Large text in a pixel font, with the top left at the node's position. */
export class Banner extends Node {
  /** @internal */
  static override readonly [OPTION_NAMES]: Names<BannerOptions> = {
    ...Node[OPTION_NAMES],
    fg: true,
    pixels: true,
    align: true,
  };
  /** The text, or a function that gives it for each frame. */
  text: string | (() => string);
  /** Its parts can be changed at any time. */
  readonly look: BannerLook;
  readonly #font: Font;
  #drawn: { from: unknown[]; surface: Surface } | undefined;

  constructor(font: Font, text: string | (() => string), options: BannerOptions = {}) {
    super(options);
    this.#font = font;
    this.text = text;
    this.look = { ...options };
  }

  override get bounds(): Rect {
    const { cols, rows } = this.#surface();
    return { x: 0, y: 0, cols, rows };
  }

  protected override draw(screen: Surface, x: number, y: number): void {
    screen.draw(this.#surface(), x, y, { blend: true });
  }

  #surface(): Surface {
    const text = String(typeof this.text === 'function' ? this.text() : this.text);
    const from = [text, this.look.fg, this.look.pixels, this.look.align, this.#font.glyphs];
    if (!this.#drawn || this.#drawn.from.some((part, index) => part !== from[index])) {
      this.#drawn = { from, surface: drawBanner(this.#font, text, { ...this.look, color: this.look.fg }) };
    }
    return this.#drawn.surface;
  }
}
