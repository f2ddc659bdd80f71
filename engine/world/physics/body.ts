import type { Point, Rect } from '../../cells/geometry.ts';
import { check, checkChoice, checkOptions, checkRect, type Names } from '../../errors/checks.ts';
import type { Side } from './grid.ts';
import { type HitBoxes, maskOf } from './hits/hit-boxes.ts';

/** The key of what the simulation keeps about a body. */
export const STATE = Symbol('state');

export class BodyState {
  readonly blocked: Record<Side, boolean> = { left: false, right: false, top: false, bottom: false };
  riding: unknown = undefined;
  blockedBy: unknown = undefined;
  onLadder = false;
  hasLadderBehind = false;
  hasLadderBelow = false;
  /** Slides to the middle of its ladder in this step. */
  isCentering = false;
  /** Ignores one-way cells and platforms for one step. */
  isDropping = false;
  isJumping = false;
  sinceGround = Number.POSITIVE_INFINITY;
  jumpSpeed = 0;
  jumpWaiting = -1;
  /** Its velocity just before it was stopped on that axis. */
  impactVx = 0;
  impactVy = 0;
}

// Declared as a method, so that a body of any owner still counts as a body of an unknown one.
/** One actor, a tag, or a test. */
type MeetFilter<Owner> = Owner | string | { test(other: Owner): boolean }['test'];

const OPTIONS = {
  vx: true,
  vy: true,
  ax: true,
  ay: true,
  drag: true,
  maxSpeed: true,
  bounce: true,
  gravity: true,
  maxFall: true,
  box: true,
  hitBox: true,
  ghost: true,
  platform: true,
  solid: true,
  pushable: true,
  strength: true,
  meets: true,
  stepHeight: true,
  wrap: true,
  coyoteSeconds: true,
  jumpBufferSeconds: true,
} as const;

/** The properties of a body that it can be given at the start. */
export type PhysicsOptions<Owner> = Partial<Pick<PhysicsBody<Owner>, keyof typeof OPTIONS>>;

export function isBodyOption(name: string): boolean {
  return Object.hasOwn(OPTIONS, name);
}

function checkBodyOptions(options: PhysicsOptions<unknown>): void {
  checkOptions(options, OPTIONS satisfies Names<typeof options>, 'body option');
  if (options.box !== undefined) checkRect("a body's box", options.box);
  if (options.hitBox !== undefined) maskOf(options.hitBox);
  if (typeof options.wrap !== 'boolean') checkChoice('wrap', options.wrap, ['x', 'y']);
  const isAmount = (value: unknown): boolean => typeof value === 'number' && value >= 0;
  for (const name of ['bounce', 'strength', 'stepHeight'] as const) {
    check(isAmount(options[name] ?? 0), `a body's ${name}`, 'a number from 0 up', options[name]);
  }
  for (const name of ['drag', 'maxSpeed'] as const) {
    const value = options[name] ?? 0;
    const isRight = typeof value === 'object' ? isAmount(value.x) && isAmount(value.y) : isAmount(value);
    check(isRight, `a body's ${name}`, 'a number from 0 up, or { x, y }', value);
  }
}

/** The physical side of an actor. Set its velocity; the level moves it after every update, and stops it at solid cells. */
export class PhysicsBody<Owner = unknown> {
  /** In columns a second. */
  vx = 0;
  /** In rows a second, downwards. */
  vy = 0;
  /** What `vx` gains in a second. */
  ax = 0;
  /** What `vy` gains in a second. */
  ay = 0;
  /** Slows it: at 1, about a third of its speed is left after a second. Under gravity, one number slows only `vx`. */
  drag: number | Point = 0;
  /** In cells a second, in any direction. Under gravity, one number limits only `vx`. */
  maxSpeed: number | Point | undefined = undefined;
  /** The share of its speed with which it comes back from what stops it: 0 for none, 1 for all. */
  bounce = 0;
  /** In rows a second, each second. With 0, the default, the body moves freely, as seen from above. */
  gravity = 0;
  /** The most that gravity makes of `vy`. */
  maxFall = Number.POSITIVE_INFINITY;
  /** The cells that it takes up, from the actor's position; by default the whole sprite. Fractions are allowed. */
  box: Rect | undefined = undefined;
  /** Where it can be hit, in place of its picture's cells. To change it, set a new value. */
  hitBox: HitBoxes | undefined = undefined;
  /** Passes through everything, and still sets off triggers. */
  ghost = false;
  /** Other bodies land on it, and it carries them. */
  platform = false;
  /** It and other solid bodies block each other. */
  solid = false;
  /** Solid, and other solid bodies push it. */
  pushable = false;
  /** How many pushable bodies in a row it can push. */
  strength = 1;
  /** The only actors that it collides with, blocks or rides: one actor, a tag, a test, or a list of these. Both must agree. */
  meets: MeetFilter<Owner> | readonly MeetFilter<Owner>[] | undefined = undefined;
  /** Under gravity, it walks up and down steps of this many rows. */
  stepHeight = 0;
  /** Leaving the level, or the screen if there is no level, it comes back at the other side. */
  wrap: boolean | 'x' | 'y' = false;
  /** How long after leaving the ground `jump` still works. */
  coyoteSeconds = 0.1;
  /** How long before landing `jump` may be called. */
  jumpBufferSeconds = 0.12;
  /** Set it while `onLadder` to switch gravity off. It ends by itself off the ladder. */
  climbing = false;
  /** @internal */
  readonly [STATE] = new BodyState();

  /** @internal */
  constructor(options: PhysicsOptions<Owner> = {}) {
    checkBodyOptions(options);
    Object.assign(this, Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)));
  }

  /** The sides on which it was stopped in the last step. */
  get blocked(): Readonly<Record<Side, boolean>> {
    return this[STATE].blocked;
  }

  /** The solid actor that stopped its last move or grid step. */
  get blockedBy(): Owner | undefined {
    return this[STATE].blockedBy as Owner | undefined;
  }

  /** Whether it stands on a cell, a platform or a solid actor. */
  get onGround(): boolean {
    return this[STATE].blocked.bottom;
  }

  /** Whether its middle is over a ladder, or it stands on top of one. */
  get onLadder(): boolean {
    return this[STATE].onLadder;
  }

  /** The platform or solid actor that it stands on. */
  get riding(): Owner | undefined {
    return this[STATE].riding as Owner | undefined;
  }

  /** Jumps about `rows` high, from the ground or a ladder, with coyote time and a buffer. */
  jump(rows: number): void {
    this[STATE].jumpSpeed = Math.sqrt(2 * this.gravity * rows);
    this[STATE].jumpWaiting = this.jumpBufferSeconds;
  }

  /** Makes the jump that is under way lower: call it while the jump key is up. */
  cutJump(): void {
    if (this[STATE].isJumping && this.vy < 0) this.vy /= 2;
    this[STATE].isJumping = false;
  }

  /** Forgets a `jump` that is still waiting for the ground. */
  cancelJump(): void {
    this[STATE].jumpWaiting = -1;
  }

  /** Throws it about `rows` high at once, wherever it is, as a spring does. */
  launch(rows: number): void {
    this.vy = -Math.sqrt(2 * this.gravity * rows) - this.gravity / 120;
    this[STATE].sinceGround = Number.POSITIVE_INFINITY;
    this[STATE].jumpWaiting = -1;
    this.climbing = this[STATE].isJumping = this[STATE].blocked.bottom = false;
  }

  /**
   * Call it in every step with a speed in rows a second: below 0 is up, and 0 holds on. It takes hold of a ladder that
   * leads that way, and slides to its middle.
   */
  climb(speed: number): void {
    const state = this[STATE];
    const leadsOn = speed < 0 ? state.hasLadderBehind : speed > 0 && state.hasLadderBelow;
    // A jump is not caught while it is quicker than climbing.
    if (leadsOn && this.vy >= -Math.abs(speed)) this.climbing = true;
    if (!this.climbing) return;
    this.vy = speed;
    state.isCentering = true;
  }

  /** Falls through the one-way cell or the platform that it stands on. */
  dropThrough(): void {
    this[STATE].isDropping = true;
  }
}
