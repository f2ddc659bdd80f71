import type { Point } from '../cells/geometry.ts';
import type { Surface } from '../cells/surface.ts';
import type { Names } from '../errors/checks.ts';
import { IS_BACKDROP, OPTION_NAMES, ORIGIN, PAINT, SCREEN_POSITION } from './internal.ts';
import { Node, type NodeOptions } from './node.ts';

/** How a layer follows the camera. */
export interface LayerOptions extends NodeOptions {
  /** 1, the default, moves with the world; 0 is fixed to the screen; what lies between looks far away. */
  parallax?: number | Point;
}

/** A named part of a scene that scrolls at its own rate. Made by `scene.addLayer`. */
export class Layer extends Node {
  /** @internal */
  static override readonly [OPTION_NAMES]: Names<LayerOptions> = { ...Node[OPTION_NAMES], parallax: true };
  /** How far it moves for each cell that the camera does. */
  parallax: Point;

  /** @internal */
  constructor({ parallax = 1, ...options }: LayerOptions) {
    super(options);
    this.parallax = typeof parallax === 'number' ? { x: parallax, y: parallax } : { ...parallax };
  }

  /** @internal */
  override [IS_BACKDROP](): boolean {
    return this.z < 0 && this.children.length > 0 && this.children.every((child) => child[IS_BACKDROP]?.());
  }

  /** @internal */
  override [PAINT](screen: Surface): void {
    const { x, y } = this.scene.camera[ORIGIN](this.parallax);
    Node.prototype[PAINT].call(this, screen, x, y);
  }

  /** @internal */
  override [SCREEN_POSITION](): Point {
    const { x, y } = this.scene.camera[ORIGIN](this.parallax);
    return { x: x + Math.round(this.x), y: y + Math.round(this.y) };
  }
}
