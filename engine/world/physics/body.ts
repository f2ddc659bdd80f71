import type { Rect } from '../../cells/geometry.ts';
import { checkOptions, checkRect, type Names } from '../../errors/checks.ts';
import type { Side } from './grid.ts';

/** The key of what the simulation keeps about a body. */
export const STATE = Symbol('state');

export class BodyState {
  readonly blocked: Record<Side, boolean> = { left: false, right: false, top: false, bottom: false };
  riding: unknown = undefined;
  onLadder = false;
  /** Ignores one-way cells and platforms for one step. */
  isDropping = false;
  sinceGround = Number.POSITIVE_INFINITY;
  jumpSpeed = 0;
  jumpWaiting = -1;
  isJumping = false;
}

/** How a body starts out. All are also its properties. */
export type BodyOptions = Partial<
  Pick<
    PhysicsBody,
    'vx' | 'vy' | 'gravity' | 'maxFall' | 'box' | 'ghost' | 'platform' | 'coyoteSeconds' | 'jumpBufferSeconds'
  >
>;

const OPTIONS: Names<BodyOptions> = {
  vx: true,
  vy: true,
  gravity: true,
  maxFall: true,
  box: true,
  ghost: true,
  platform: true,
  coyoteSeconds: true,
  jumpBufferSeconds: true,
};

/** The physical side of an actor. Set its velocity; the level moves it after every update, and stops it at solid cells. */
export class PhysicsBody<Owner = unknown> {
  /** In columns a second. */
  vx = 0;
  /** In rows a second, downwards. */
  vy = 0;
  /** In rows a second, each second. With 0, the default, the body moves freely, as seen from above. */
  gravity = 0;
  /** The most that gravity makes of `vy`. */
  maxFall = Number.POSITIVE_INFINITY;
  /** The cells that it takes up, from the actor's position; by default the whole sprite. Fractions are allowed. */
  box: Rect | undefined = undefined;
  /** Passes through everything, and still sets off triggers. */
  ghost = false;
  /** Other bodies land on it, and it carries them. */
  platform = false;
  /** How long after leaving the ground `jump` still works. */
  coyoteSeconds = 0.1;
  /** How long before landing `jump` may be called. */
  jumpBufferSeconds = 0.12;
  /** Set it while `onLadder` to switch gravity off. It ends by itself off the ladder. */
  climbing = false;
  /** @internal */
  readonly [STATE] = new BodyState();

  /** @internal */
  constructor(options: BodyOptions = {}) {
    checkOptions(options, OPTIONS, 'body option');
    if (options.box !== undefined) checkRect("a body's box", options.box);
    Object.assign(this, Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)));
  }

  /** The sides on which it was stopped in the last step. */
  get blocked(): Readonly<Record<Side, boolean>> {
    return this[STATE].blocked;
  }

  /** Whether it stands on a cell or a platform. */
  get onGround(): boolean {
    return this[STATE].blocked.bottom;
  }

  /** Whether its middle is over a ladder, or it stands on top of one. */
  get onLadder(): boolean {
    return this[STATE].onLadder;
  }

  /** The moving platform that it stands on. */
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

  /** Falls through the one-way cell or the platform that it stands on. */
  dropThrough(): void {
    this[STATE].isDropping = true;
  }
}

/** Applies gravity and a waiting jump, and says whether the body jumped. */
export function accelerate(body: PhysicsBody, seconds: number): boolean {
  const state = body[STATE];
  state.sinceGround = state.blocked.bottom || body.climbing ? 0 : state.sinceGround + seconds;
  const jumps = state.jumpWaiting >= 0 && state.sinceGround <= body.coyoteSeconds;
  state.jumpWaiting -= seconds;
  if (jumps) {
    body.launch(0);
    // Half a step's gravity makes up for what stepping loses.
    body.vy -= state.jumpSpeed;
    state.isJumping = true;
  } else if (body.vy >= 0) state.isJumping = false;
  if (body.gravity !== 0 && !body.climbing) body.vy = Math.min(body.vy + body.gravity * seconds, body.maxFall);
  return jumps;
}
