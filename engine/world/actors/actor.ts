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
import { COLLIDER, SIMULATION } from '../internal.ts';
import { paintHitBoxes } from '../level/debug-view.ts';
import { TRIGGER_TYPES } from '../level/triggers.ts';
import { isBodyOption, PhysicsBody, type PhysicsOptions } from '../physics/body.ts';
import type { Side } from '../physics/grid.ts';
import { HitShape } from '../physics/hits/hit-mask.ts';
import { ActorCollider } from './actor-collider.ts';
import { checkActorFilter, passesFilter } from './actor-filter.ts';
import { ActorSimulation } from './actor-simulation.ts';
import { walkJob } from './walk.ts';

/** The physical side of an actor. [PhysicsBody](#physicsbody) lists its members. */
export type Body = PhysicsBody<Actor>;

/** How a body starts out. All are also its properties. */
export type BodyOptions = PhysicsOptions<Actor>;

/** Two actors' hit boxes met or parted. */
export interface CollisionEvent {
  /** The other actor. */
  who: Actor;
  /** The number of this actor's hit box, or the metadata of its cell; 1 where there is neither. */
  box: number;
  /** The same for the other's. */
  otherBox: number;
}

/** Two actors met, and how. */
export interface ImpactEvent extends CollisionEvent {
  /** The side of this actor that was hit. */
  side: Side;
  /** How fast the two closed across that side, in cells a second. */
  speed: number;
  /** This actor's velocity just before; in a grid step, the step. */
  vx: number;
  vy: number;
}

/** Listens only to events about some actors. */
export interface WhoOptions extends ListenOptions {
  /** One actor, a tag, or a test. */
  who?: Node | string | ((actor: Actor) => boolean);
}

/** The events of an actor. */
export interface ActorEvents extends SpriteEvents {
  /** One of its hit boxes began to overlap one of another actor's, or two solid bodies met. */
  collide: ImpactEvent;
  /** They no longer overlap. */
  separate: CollisionEvent;
  /** `body.jump` took effect. */
  jump: undefined;
  /** It met the ground, at a speed in rows a second. */
  land: { speed: number };
  /** It is inside a wall or another solid body, and there is no way out. */
  trapped: undefined;
  /** It is wholly beyond an edge of its level. */
  leaveLevel: { side: Side };
  /** It was on the screen, and is wholly off it. */
  leaveScreen: { side: Side };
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
    const misplaced = new.target === Actor ? Object.keys(options).find(isBodyOption) : undefined;
    if (misplaced) throw new NuruError(`'${misplaced}' is an option of the body; write body: { ${misplaced}: … }`);
    super(picture, options);
    for (const filter of [options.body?.meets].flat()) checkActorFilter(filter, 'what a body meets');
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
    this.#collider.watch(type);
    const accepts = (event: unknown): boolean => passesFilter(who, (event as Partial<CollisionEvent> | undefined)?.who);
    return this[SUBSCRIBE](type, handler, { once, accepts: who === undefined ? undefined : accepts });
  }

  /** Whether its hit boxes share a cell with another sprite's right now. */
  overlaps(other: Sprite): boolean {
    check(other instanceof Sprite, 'what an actor overlaps', 'a sprite or an actor', other);
    const [mine, theirs] = [this, other].map((sprite) => {
      const { x, y } = sprite.worldPosition;
      return new HitShape().place(
        sprite,
        x - sprite.x,
        y - sprite.y,
        sprite instanceof Actor ? sprite.body.hitBox : undefined,
      );
    });
    return other !== this && mine.meets(theirs) !== undefined;
  }

  /** Moves by whole cells at once, as in a turn-based game. If anything solid is in the way that it cannot push, it returns false. */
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
  get [COLLIDER](): ActorCollider<Actor> {
    return this.#collider;
  }

  /** @internal */
  override [IS_BUSY](): boolean {
    const { vx, vy, ax, ay, gravity, onGround, climbing } = this.body;
    const isFalling = gravity > 0 && !onGround && !climbing && this.#collider.fit !== 'trapped';
    return vx !== 0 || vy !== 0 || ax !== 0 || ay !== 0 || isFalling || super[IS_BUSY]();
  }

  /** @internal */
  override [STEP](seconds: number): void {
    Sprite.prototype[STEP].call(this, seconds);
    this.#collider.home?.schedule(this.#collider);
  }

  /** @internal */
  override [MOVED](): void {
    super[MOVED]();
    this.#collider.moveInto(this.removed ? undefined : simulationAbove(this));
  }

  /** @internal */
  override [PAINT_DEBUG](screen: Surface): void {
    paintHitBoxes(screen, this, this.body.hitBox);
  }

  #measured(): ActorCollider<Actor> {
    if (!this.#collider.home) throw new NuruError('add the actor to a level or a scene before it moves');
    this.#collider.measure();
    return this.#collider;
  }
}

/** The nearest level's; else that of the layer, if it scrolls apart from the world, or of the scene. */
function simulationAbove(actor: Actor): ActorSimulation<ActorCollider<Actor>> | undefined {
  for (let above = actor.parent; above; above = above.parent) {
    if (SIMULATION in above) return above[SIMULATION] as ActorSimulation<ActorCollider<Actor>>;
    const scrollsApart =
      CAMERA in above || (above instanceof Layer && (above.parallax.x !== 1 || above.parallax.y !== 1));
    const scene = above[SCENE];
    if (!scene || (above !== scene && !scrollsApart)) continue;
    const simulation = scene.looseActors.get(above) ?? new ActorSimulation(above);
    scene.looseActors.set(above, simulation);
    return simulation as ActorSimulation<ActorCollider<Actor>>;
  }
  return undefined;
}
