import type { Node } from '../scene/node.ts';
import type { Actor } from './actor.ts';
import { Collisions } from './collisions.ts';
import type { Ground, Mover } from './mover.ts';

/** The actors of one level, or those of a scene that are in no level. */
export class Simulation {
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
    this.snapshot = undefined;
  }

  step(seconds: number): void {
    const { actors } = this;
    // Platforms go first, so that their riders know how far they went.
    const platforms: Mover[] = [];
    for (const actor of actors) {
      const mover = actor.body.platform ? this.advance(actor, seconds, platforms) : undefined;
      if (!mover) continue;
      if (Number.isNaN(mover.lastTop)) remember(mover);
      platforms.push(mover);
    }
    for (const actor of actors) if (!actor.body.platform) this.advance(actor, seconds, platforms);
    for (const platform of platforms) remember(platform);
    if (!this.root.removed) this.collide();
  }

  private advance(actor: Actor, seconds: number, platforms: readonly Mover[]): Mover | undefined {
    const mover = actor.engineMover;
    if (!mover || actor.engineSimulation !== this) return undefined;
    mover.refresh(this.root);
    if (mover.isDue) mover.advance(seconds, platforms);
    mover.isDue = false;
    return mover;
  }

  private collide(): void {
    const { actors } = this;
    const listeners: number[] = [];
    for (let number = 0; number < actors.length; number++) {
      const actor = actors[number];
      actor.engineShape.place(actor.engineMover?.parentX ?? 0, actor.engineMover?.parentY ?? 0);
      if (actor.engineListensForCollisions) listeners.push(number);
    }
    if (listeners.length > 0) this.collisions.detect(actors, listeners);
  }
}

function remember(platform: Mover): void {
  platform.lastLeft = platform.left;
  platform.lastTop = platform.top;
}
