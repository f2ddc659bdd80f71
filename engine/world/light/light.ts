import type { Color } from '../../cells/color.ts';
import type { Names } from '../../errors/checks.ts';
import { MOVED, OPTION_NAMES, SCENE } from '../../scene/internal.ts';
import { Node, type NodeOptions } from '../../scene/node.ts';
import type { Scene } from '../../scene/scene.ts';

/** How a light starts out. All are also its properties. */
export interface LightOptions extends NodeOptions, Partial<Pick<Light, 'color' | 'radius' | 'intensity'>> {}

const lightsByScene = new WeakMap<Scene, Set<Light>>();

export function lightsIn(scene: Scene): Set<Light> {
  const lights = lightsByScene.get(scene) ?? new Set();
  lightsByScene.set(scene, lights);
  return lights;
}

/** A coloured light, for a `Lighting` to draw. Add it to whatever carries it. */
export class Light extends Node {
  /** @internal */
  static override readonly [OPTION_NAMES]: Names<LightOptions> = {
    ...Node[OPTION_NAMES],
    color: true,
    radius: true,
    intensity: true,
  };
  /** White by default. */
  color: Color;
  /** In columns; 16 by default. It reaches as many rows as make it look round, also on a viewport's tiles. */
  radius: number;
  /** 1 by default; more overexposes, up to four times full light. */
  intensity: number;
  #lights: Set<Light> | undefined;

  constructor({ color = '#ffffff', radius = 16, intensity = 1, ...options }: LightOptions = {}) {
    super(options);
    this.color = color;
    this.radius = radius;
    this.intensity = intensity;
  }

  /** @internal */
  override [MOVED](): void {
    this.#lights?.delete(this);
    this.#lights = this.removed || !this[SCENE] ? undefined : lightsIn(this[SCENE]).add(this);
  }
}
