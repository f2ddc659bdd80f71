import type { Rect, Size } from '../cells/geometry.ts';
import type { Surface } from '../cells/surface.ts';
import { checkFunction, type Names } from '../errors/checks.ts';
import { OPTION_NAMES } from './internal.ts';
import { Node, type NodeOptions } from './node.ts';

/** How a drawing starts out. Its size counts for pins, layouts and `hitTest`, and clips nothing. */
export interface DrawingOptions extends NodeOptions, Partial<Size> {}

/** A node that a function draws, given the screen and the node's place on it. The function must not change the game. */
export class Drawing extends Node {
  /** @internal */
  static override readonly [OPTION_NAMES]: Names<DrawingOptions> = { ...Node[OPTION_NAMES], cols: true, rows: true };
  readonly #draw: (screen: Surface, x: number, y: number) => void;
  readonly #size: Size;

  constructor(draw: (screen: Surface, x: number, y: number) => void, options: DrawingOptions = {}) {
    super(options);
    checkFunction('what draws', draw);
    this.#draw = draw;
    this.#size = { cols: options.cols ?? 0, rows: options.rows ?? 0 };
  }

  override get bounds(): Rect {
    return { x: 0, y: 0, ...this.#size };
  }

  protected override draw(screen: Surface, x: number, y: number): void {
    this.#draw(screen, x, y);
  }
}
