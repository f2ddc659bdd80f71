import { type PhysicsBody, STATE } from './body.ts';
import type { Side } from './grid.ts';

/** The step that jump heights are worked out for. */
const USUAL_STEP = 1 / 60;
/** Drag ends a speed below this, in cells a second. */
const CRAWL = 0.01;
/** A bounce lower than this, in rows, is the last. */
const LOWEST_BOUNCE = 0.1;

/** Applies a waiting jump, gravity, acceleration, drag and the top speed, and says whether the body jumped. */
export function accelerate(body: PhysicsBody, seconds: number): boolean {
  const state = body[STATE];
  state.sinceGround = state.blocked.bottom || body.climbing ? 0 : state.sinceGround + seconds;
  const jumps = state.jumpWaiting >= 0 && state.sinceGround <= body.coyoteSeconds;
  if (state.jumpWaiting >= 0) state.jumpWaiting -= seconds;
  if (jumps) {
    body.launch(0);
    // Half a step's gravity makes up for what stepping loses.
    body.vy -= state.jumpSpeed;
    state.isJumping = true;
  } else if (body.vy >= 0) state.isJumping = false;
  if (body.ax !== 0) body.vx += body.ax * seconds;
  if (body.ay !== 0) body.vy += body.ay * seconds;
  if (isFalling(body)) body.vy = Math.min(body.vy + body.gravity * seconds, body.maxFall);
  if (body.drag !== 0) applyDrag(body, seconds);
  if (body.maxSpeed !== undefined) limitSpeed(body, body.maxSpeed);
  return jumps;
}

/** The rows that it moves down in a step. A jump takes the same arc at any time scale. */
export function fallOf(body: PhysicsBody, seconds: number): number {
  if (seconds === USUAL_STEP || !isFalling(body) || body.vy >= body.maxFall) return body.vy * seconds;
  return (body.vy + (body.gravity * (USUAL_STEP - seconds)) / 2) * seconds;
}

/**
 * Stops the body on one side, or bounces it. `obstacleSpeed` is that of what it met, if that moves away from it, and
 * `rowsShort` is how much of this step's fall it did not make.
 */
export function stopBody(body: PhysicsBody, side: Side, obstacleSpeed = 0, rowsShort = 0): void {
  const state = body[STATE];
  state.blocked[side] = true;
  if (side === 'left' || side === 'right') {
    state.impactVx = body.vx;
    body.vx = obstacleSpeed - body.bounce * (body.vx - obstacleSpeed);
  } else {
    state.impactVy = body.vy;
    const lands = side === 'bottom' && body.gravity > 0;
    body.vy = lands ? rebound(body, rowsShort) : obstacleSpeed - body.bounce * (body.vy - obstacleSpeed);
  }
}

/** From the speed at the very floor, so that a perfect ball neither gains nor loses height. */
function rebound({ vy, gravity, bounce, climbing }: PhysicsBody, rowsShort: number): number {
  if (bounce === 0 || climbing) return 0;
  const halfStep = (gravity * USUAL_STEP) / 2;
  const height = bounce ** 2 * ((vy + halfStep) ** 2 / (2 * gravity) - rowsShort);
  return height < LOWEST_BOUNCE ? 0 : -Math.sqrt(2 * gravity * height) - halfStep;
}

function isFalling(body: PhysicsBody): boolean {
  return body.gravity !== 0 && !body.climbing;
}

function applyDrag(body: PhysicsBody, seconds: number): void {
  const { drag, gravity } = body;
  const slowed = (speed: number, rate: number, push: number): number =>
    rate > 0 && push === 0 && Math.abs(speed) < CRAWL ? 0 : speed * Math.exp(-rate * seconds);
  body.vx = slowed(body.vx, typeof drag === 'number' ? drag : drag.x, body.ax);
  body.vy = slowed(body.vy, typeof drag !== 'number' ? drag.y : gravity === 0 ? drag : 0, body.ay + gravity);
}

function limitSpeed(body: PhysicsBody, most: NonNullable<PhysicsBody['maxSpeed']>): void {
  const mostX = typeof most === 'number' ? most : most.x;
  const mostY = typeof most !== 'number' ? most.y : body.gravity === 0 ? most : Number.POSITIVE_INFINITY;
  // Without gravity the direction is kept. With it, a fall must not slow a run.
  if (body.gravity === 0 && mostX > 0 && mostY > 0 && Number.isFinite(mostX + mostY)) {
    const excess = Math.max(1, Math.hypot(body.vx / mostX, body.vy / mostY));
    body.vx /= excess;
    body.vy /= excess;
  }
  body.vx = Math.max(-mostX, Math.min(body.vx, mostX));
  body.vy = Math.max(-mostY, Math.min(body.vy, mostY));
}
