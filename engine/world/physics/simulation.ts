import type { Node } from '../../scene/node.ts';
import type { Actor } from '../actors/actor.ts';
import { Collisions } from './collisions.ts';
import type { Ground, Mover } from './mover.ts';

/**
 * The actors of one level, or those of a scene that are in no level. Thousands of actors do not fit the processor's cache,
 * so a step visits each of them only once.
 */
export class Simulation {
  /** The platforms among the actors, which enrol in their own update. */
  readonly platforms = new Set<Actor>();
  private readonly members = new Set<Actor>();
  private snapshot: Actor[] | undefined;
  private readonly collisions = new Collisions();

  constructor(
    readonly root: Node,
    readonly ground?: Ground,
  ) {}

  get actors(): readonly Actor[] {
    this.snapshot ??= [...this.members];
    return this.snapshot;
  }

  add(actor: Actor): void {
    this.members.add(actor);
    this.snapshot = undefined;
  }

  delete(actor: Actor): void {
    this.members.delete(actor);
    this.platforms.delete(actor);
    this.snapshot = undefined;
  }

  step(seconds: number): void {
    const { actors, collisions } = this;
    // Platforms go first, so that their riders know how far they went.
    const platforms: Mover[] = [];
    for (const actor of [...this.platforms]) {
      const mover = actor.body.platform ? this.advance(actor, seconds, platforms) : undefined;
      if (!mover) this.platforms.delete(actor);
      else platforms.push(Number.isNaN(mover.lastTop) ? remember(mover) : mover);
    }
    collisions.begin(actors.length);
    for (let number = 0; number < actors.length; number++) {
      const actor = actors[number];
      if (this.advance(actor, seconds, platforms)) collisions.enter(number, actor);
    }
    for (const platform of platforms) remember(platform);
    if (!this.root.removed) collisions.detect(actors);
  }

  /** `undefined` for an actor that is gone, before its move or after. */
  private advance(actor: Actor, seconds: number, platforms: readonly Mover[]): Mover | undefined {
    const mover = actor.engineMover;
    if (!mover || actor.engineSimulation !== this) return undefined;
    mover.refresh(this.root);
    if (mover.isDue) mover.advance(seconds, platforms);
    mover.isDue = false;
    return actor.engineMover === mover ? mover : undefined;
  }
}

function remember(platform: Mover): Mover {
  platform.lastLeft = platform.left;
  platform.lastTop = platform.top;
  return platform;
}
