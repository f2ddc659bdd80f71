import type { Point } from '../../cells/geometry.ts';
import type { Surface } from '../../cells/surface.ts';
import { check, checkOptions, checkPoint, type Names } from '../../errors/checks.ts';
import { NuruError } from '../../errors/errors.ts';
import type { Picture } from '../../formats/asset.ts';
import type { Cancel, EventHints, ListenOptions } from '../../scene/emitter.ts';
import {
  EVENT_HINTS,
  IS_BUSY,
  MOVED,
  OPTION_NAMES,
  PAINT_DEBUG,
  SCENE,
  START_JOB,
  STEP,
  SUBSCRIBE,
} from '../../scene/internal.ts';
import { Layer } from '../../scene/layer.ts';
import { Node } from '../../scene/node.ts';
import { CAMERA } from '../../scene/panels/room.ts';
import { Sprite, type SpriteEvents, type SpriteOptions } from '../../scene/sprite.ts';
import type { Task } from '../../scene/task.ts';
import { SIMULATION } from '../internal.ts';
import { paintHitBoxes } from '../level/debug-view.ts';
import { TRIGGER_TYPES } from '../level/triggers.ts';
import { type BodyOptions, PhysicsBody } from '../physics/body.ts';
import { HitShape } from '../physics/hit-mask.ts';
import { ActorCollider, ActorSimulation } from './actor-collider.ts';
import { checkActorFilter, passesFilter } from './actor-filter.ts';
import { walkJob } from './walk.ts';

/** The physical side of an actor. */
export type Body = PhysicsBody<Actor>;

/** Two actors' hit boxes met or parted. */
export interface CollisionEvent {
  /** The other actor. */
  who: Actor;
  /** The metadata of this actor's cell; 1 in a picture without any. */
  box: number;
  /** The same for the other's. */
  otherBox: number;
}

/** Listens only to events about some actors. */
export interface WhoOptions extends ListenOptions {
  /** One actor, a tag, or a test. */
  who?: Node | string | ((actor: Actor) => boolean);
}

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

const FILTER_OPTIONS: Names<WhoOptions> = { who: true, once: true };

/** A sprite with a body. It collides with the other actors of its level, and with the cells of the level that it is in. */
export class Actor extends Sprite {
  /** @internal */
  static override readonly [EVENT_HINTS]: EventHints = {
    ...Node[EVENT_HINTS],
    collision: "use 'collide'",
    ...Object.fromEntries(TRIGGER_TYPES.map((type) => [type, `use level.on('${type}', handler, { who })`])),
  };
  /** @internal */
  static override readonly [OPTION_NAMES]: Names<ActorOptions> = { ...Sprite[OPTION_NAMES], body: true };
  declare readonly eventTypes: ActorEvents;
  /** Its velocity, gravity and box. */
  readonly body: Body;
  readonly #collider: ActorCollider<Actor>;
  #walk: Task | undefined;

  constructor(picture: Picture | Surface, options: ActorOptions = {}) {
    super(picture, options);
    this.body = new PhysicsBody(options.body);
    this.#collider = new ActorCollider<Actor>(this);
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
    this.#collider.listens ||= type === 'collide' || type === 'separate';
    const accepts = (event: unknown): boolean => passesFilter(who, (event as Partial<CollisionEvent> | undefined)?.who);
    return this[SUBSCRIBE](type, handler, { once, accepts });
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
    return this.#measured().step(dx, dy);
  }

  /** Fires `use` on the nearest region within `reach` cells that a listener takes, and says whether one did. */
  use(reach = 1): boolean {
    const collider = this.#measured();
    return collider.home?.triggers?.use(collider, reach) ?? false;
  }

  /** Walks to a place: along the ground under gravity, else round walls. The task ends there, where the way is blocked, or at the next walk. */
  walkTo(target: Point, speed = 12): Task {
    checkPoint('the place to walk to', target);
    this.#walk?.cancel();
    this.#walk = this[START_JOB](walkJob(this.#measured(), target, speed));
    return this.#walk;
  }

  /** @internal */
  override [IS_BUSY](): boolean {
    const { vx, vy, gravity, onGround, climbing } = this.body;
    return vx !== 0 || vy !== 0 || (gravity > 0 && !onGround && !climbing) || super[IS_BUSY]();
  }

  /** @internal */
  override [STEP](seconds: number): void {
    super[STEP](seconds);
    this.#collider.home?.schedule(this.#collider);
  }

  /** @internal */
  override [MOVED](): void {
    super[MOVED]();
    this.#collider.moveInto(this.removed ? undefined : simulationAbove(this));
  }

  /** @internal */
  override [PAINT_DEBUG](screen: Surface): void {
    paintHitBoxes(screen, this);
  }

  #measured(): ActorCollider<Actor> {
    if (!this.#collider.home) throw new NuruError('add the actor to a level or a scene before it moves');
    this.#collider.measure();
    return this.#collider;
  }
}

/** The nearest level's; else that of the layer, if it scrolls apart from the world, or of the scene. */
function simulationAbove(actor: Actor): ActorSimulation<Actor> | undefined {
  for (let above = actor.parent; above; above = above.parent) {
    if (SIMULATION in above) return above[SIMULATION] as ActorSimulation<Actor>;
    const scrollsApart =
      CAMERA in above || (above instanceof Layer && (above.parallax.x !== 1 || above.parallax.y !== 1));
    const scene = above[SCENE];
    if (!scene || (above !== scene && !scrollsApart)) continue;
    const simulation = scene.looseActors.get(above) ?? new ActorSimulation(above);
    scene.looseActors.set(above, simulation);
    return simulation as ActorSimulation<Actor>;
  }
  return undefined;
}
