import { type Color, KEY_COLOR, packColor } from '../cells/color.ts';
import { paintCell } from '../cells/composite.ts';
import type { Point, Size } from '../cells/geometry.ts';
import { packGlyph } from '../cells/glyph.ts';
import { graphemes } from '../cells/graphemes.ts';
import type { Surface } from '../cells/surface.ts';
import { checkChoice, checkPoint, type Names } from '../errors/checks.ts';
import { IS_BUSY, OPTION_NAMES, STEP } from './internal.ts';
import { Node, type NodeOptions } from './node.ts';
import { Random } from './random.ts';
import { drawnPosition } from './steady/alignment.ts';

/** One value, or the least and the most to pick between. */
export type Range = number | readonly [number, number];

/** What particles look like and how they fly. */
export interface ParticlesOptions extends NodeOptions {
  /** The characters that a particle goes through as it ages; `'*+·'` by default. */
  glyphs?: string;
  /** The colours that it goes through. */
  colors?: readonly Color[];
  /** In seconds. */
  life?: Range;
  /** In columns a second. Rows go by at half the rate, so that a burst is round. */
  speed?: Range;
  /** In degrees: 0 is right and 90 is down. Any direction by default. */
  angle?: Range;
  /** In rows a second, each second. */
  gravity?: number;
  /** Particles a second; 0, the default, emits only in bursts. */
  rate?: number;
  /** The area, from the node's position, in which particles start. */
  spread?: Size;
  /** Where particles live. In the `'parent'`, the default, they move with that; in the `'world'` they stay where they are. */
  space?: 'parent' | 'world';
  /** Ends a particle where this is true, in the cells of its space: rain on a roof, say. */
  stopsAt?: (x: number, y: number) => boolean;
}

interface Particle extends Point {
  vx: number;
  vy: number;
  age: number;
  life: number;
}

/** Sparks, dust, rain. Particles live in the parent's space, so they stay behind when the node moves. */
export class Particles extends Node {
  /** @internal */
  static override readonly [OPTION_NAMES]: Names<ParticlesOptions> = {
    ...Node[OPTION_NAMES],
    glyphs: true,
    colors: true,
    life: true,
    speed: true,
    angle: true,
    gravity: true,
    rate: true,
    spread: true,
    space: true,
    stopsAt: true,
  };
  /** Particles a second. */
  rate: number;
  /** Where particles start, from the node's position. */
  spread: Size;
  readonly #options: ParticlesOptions;
  readonly #glyphs: number[];
  readonly #colors: number[];
  // Its own numbers, so that turning an effect on or off never changes the game.
  readonly #random = new Random(0x5eed);
  #particles: Particle[] = [];
  #due = 0;

  constructor(options: ParticlesOptions = {}) {
    super(options);
    checkChoice('space', options.space, ['parent', 'world']);
    this.#options = options;
    this.#glyphs = graphemes(options.glyphs || '*+·').map(packGlyph);
    this.#colors = options.colors?.length ? options.colors.map(packColor) : [KEY_COLOR];
    this.rate = options.rate ?? 0;
    this.spread = options.spread ?? { cols: 0, rows: 0 };
    this.#random.state += Math.round(this.x * 7919 + this.y * 104729);
  }

  /** How many are alive. */
  get count(): number {
    return this.#particles.length;
  }

  /** Emits particles at once, at the node or at another place in its parent. */
  burst(count: number, at: Point = this): void {
    checkPoint('the place', at);
    const { life = [0.3, 0.7], speed = [6, 18], angle = [0, 360] } = this.#options;
    const origin = (this.#options.space === 'world' && this.parent?.worldPosition) || { x: 0, y: 0 };
    const pick = (range: Range): number => (typeof range === 'number' ? range : this.#random.between(...range));
    for (let made = 0; made < count; made++) {
      const radians = (pick(angle) * Math.PI) / 180;
      const velocity = pick(speed);
      this.#particles.push({
        x: origin.x + at.x + pick([0, this.spread.cols]),
        y: origin.y + at.y + pick([0, this.spread.rows]),
        vx: Math.cos(radians) * velocity,
        vy: (Math.sin(radians) * velocity) / 2,
        age: 0,
        life: pick(life),
      });
    }
  }

  /** @internal */
  override [IS_BUSY](): boolean {
    return this.rate > 0 || this.#particles.length > 0 || super[IS_BUSY]();
  }

  /** @internal */
  override [STEP](seconds: number): void {
    Node.prototype[STEP].call(this, seconds);
    const { gravity = 0, stopsAt } = this.#options;
    let alive = 0;
    for (const particle of this.#particles) {
      particle.age += seconds;
      particle.vy += gravity * seconds;
      particle.x += particle.vx * seconds;
      particle.y += particle.vy * seconds;
      if (particle.age < particle.life && !stopsAt?.(Math.round(particle.x), Math.round(particle.y))) {
        this.#particles[alive++] = particle;
      }
    }
    if (alive < this.#particles.length) this.#particles.length = alive;
    this.#due += this.rate * seconds;
    if (this.#due >= 1) this.burst(Math.floor(this.#due));
    this.#due %= 1;
  }

  protected override draw(screen: Surface, x: number, y: number): void {
    const own = this.#options.space === 'world' ? drawnPosition(this) : this;
    const left = x - Math.round(own.x);
    const top = y - Math.round(own.y);
    for (const particle of this.#particles) {
      const index = screen.indexOf(left + Math.round(particle.x), top + Math.round(particle.y));
      if (index < 0) continue;
      const spent = particle.life > 0 ? particle.age / particle.life : 0;
      const glyph = this.#glyphs[Math.floor(spent * this.#glyphs.length)];
      paintCell(screen, index, glyph, this.#colors[Math.floor(spent * this.#colors.length)], KEY_COLOR, true);
    }
  }
}
