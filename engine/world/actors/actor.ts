import type { Point } from '../../cells/geometry.ts';
import type { Surface } from '../../cells/surface.ts';
import { check, checkOptions, checkPoint, type Names } from '../../errors/checks.ts';
import { NuruError } from '../../errors/errors.ts';
import type { Picture } from '../../formats/asset.ts';
import type { Cancel, EventHints } from '../../scene/emitter.ts';
import { Layer } from '../../scene/layer.ts';
import { Node } from '../../scene/node.ts';
import { Sprite, type SpriteEvents, type SpriteOptions } from '../../scene/sprite.ts';
import type { Task } from '../../scene/task.ts';
import { paintHitBoxes } from '../level/debug-view.ts';
import { TRIGGER_TYPES } from '../level/triggers.ts';
import { Body, type BodyOptions } from '../physics/body.ts';
import type { CollisionEvent } from '../physics/collisions.ts';
import { HitShape } from '../physics/hit-mask.ts';
import { Mover } from '../physics/mover.ts';
import { Simulation } from '../physics/simulation.ts';
import { checkActorFilter, FILTER_OPTIONS, passesFilter, type WhoOptions } from './actor-filter.ts';
import { walkJob } from './walk.ts';

/** The events of an actor. */
export interface ActorEvents extends SpriteEvents {
  /** One of its hit boxes began to overlap one of another actor's. */
  collide: CollisionEvent;
  /** They no longer overlap. */
  separate: CollisionEvent;
  /** `body.jump` took effect. */
  jump: undefined;
  /** It met the ground, at a speed in rows a second. */
  land: { speed: number };
}

/** How an actor starts out. */
export interface ActorOptions extends SpriteOptions {
  body?: BodyOptions;
}

const NOT_TOUCHING: readonly CollisionEvent[] = [];

/** A sprite with a body. It collides with the other actors of its level, and with the cells of the level that it is in. */
export class Actor extends Sprite {
  /** @internal */
  static override readonly engineEventHints: EventHints = {
    ...Node.engineEventHints,
    collision: "use 'collide'",
    ...Object.fromEntries(TRIGGER_TYPES.map((type) => [type, `use level.on('${type}', handler, { who })`])),
  };
  /** @internal */
  static override readonly engineOptions: Names<ActorOptions> = { ...Sprite.engineOptions, body: true };
  declare readonly eventTypes: ActorEvents;
  /** Its velocity, gravity and box. */
  readonly body: Body;
  /** @internal */
  engineSimulation: Simulation | undefined = undefined;
  /** @internal */
  engineMover: Mover | undefined = undefined;
  /** @internal */
  readonly engineShape: HitShape = new HitShape(this);
  /** @internal */
  engineTouching = NOT_TOUCHING;
  /** @internal */
  engineListensForCollisions = false;
  #walk: Task | undefined;

  constructor(picture: Picture | Surface, options: ActorOptions = {}) {
    super(picture, options);
    this.body = new Body(options.body);
  }

  /** As for any node; `who` picks the other actor in a collision. */
  override on<Type extends keyof this['eventTypes'] & string>(
    type: Type,
    handler: (event: this['eventTypes'][Type]) => void,
    options: WhoOptions = {},
  ): Cancel {
    checkOptions(options, FILTER_OPTIONS);
    const { who, once } = options;
    checkActorFilter(who);
    this.engineListensForCollisions ||= type === 'collide' || type === 'separate';
    const accepts = (event: unknown): boolean => passesFilter(who, (event as Partial<CollisionEvent> | undefined)?.who);
    return this.engineSubscribe(type, handler, { once, accepts });
  }

  /** Whether its hit boxes share a cell with another sprite's right now. */
  overlaps(other: Sprite): boolean {
    check(other instanceof Sprite, 'what an actor overlaps', 'a sprite or an actor', other);
    const [mine, theirs] = [this, other].map((sprite) => {
      const { x, y } = sprite.worldPosition;
      return new HitShape(sprite).place(x - sprite.x, y - sprite.y);
    });
    return other !== this && mine.meets(theirs) !== undefined;
  }

  /** Moves by whole cells at once, as in a turn-based game. If anything solid is in the way, it bumps and returns false. */
  step(dx: number, dy: number): boolean {
    if (!Number.isInteger(dx) || !Number.isInteger(dy))
      throw new NuruError(`a step is in whole cells, not ${dx}, ${dy}`);
    return this.#mover().step(dx, dy);
  }

  /** Fires `use` on the nearest region within `reach` cells that a listener takes, and says whether one did. */
  use(reach = 1): boolean {
    const mover = this.#mover();
    return mover.ground?.triggers.use(mover, reach) ?? false;
  }

  /** Walks to a place: along the ground under gravity, else round walls. The task ends there, where the way is blocked, or at the next walk. */
  walkTo(target: Point, speed = 12): Task {
    checkPoint('the place to walk to', target);
    this.#walk?.cancel();
    this.#walk = this.engineStart(walkJob(this.#mover(), target, speed));
    return this.#walk;
  }

  /** @internal */
  override engineStep(seconds: number): void {
    super.engineStep(seconds);
    if (this.engineMover) this.engineMover.isDue = true;
    if (this.body.platform) this.engineSimulation?.platforms.add(this);
  }

  /** @internal */
  override engineMoved(): void {
    super.engineMoved();
    const simulation = this.removed ? undefined : simulationAbove(this);
    const { engineSimulation: former, engineMover: mover } = this;
    if (simulation === former) return;
    former?.delete(this);
    simulation?.add(this);
    this.engineSimulation = simulation;
    this.engineMover = simulation && new Mover(this, simulation.ground);
    this.engineTouching = NOT_TOUCHING;
    this.body.engineRiding = undefined;
    if (!former?.root.removed) mover?.ground?.triggers.leaveAll(this, mover.contacts);
  }

  /** @internal */
  override enginePaintDebug(screen: Surface): void {
    paintHitBoxes(screen, this);
  }

  #mover(): Mover {
    if (!this.engineMover || !this.engineSimulation)
      throw new NuruError('add the actor to a level or a scene before it moves');
    this.engineMover.refresh(this.engineSimulation.root);
    return this.engineMover;
  }
}

/** The nearest level's; else that of the layer, if it scrolls apart from the world, or of the scene. */
function simulationAbove(actor: Actor): Simulation | undefined {
  for (let above = actor.parent; above; above = above.parent) {
    if ('engineOwnSimulation' in above) return above.engineOwnSimulation as Simulation;
    const scrollsApart = above instanceof Layer && (above.parallax.x !== 1 || above.parallax.y !== 1);
    const scene = above.engineScene;
    if (!scene || (above !== scene && !scrollsApart)) continue;
    const simulation = scene.looseActors.get(above) ?? new Simulation(above);
    scene.looseActors.set(above, simulation);
    return simulation as Simulation;
  }
  return undefined;
}
