import { chooseGrid } from './edges.ts';
import { accelerate, fallOf, stopBody } from './forces.ts';
import { centerOnLadder, findLadder } from './ladders.ts';
import { EPSILON, type Mover } from './mover.ts';
import { leaveWalls } from './push-out.ts';
import { standOn } from './solids.ts';
import { announce, sweep } from './sweep.ts';

/** One step of gravity, velocity and platforms. */
export function advance(mover: Mover, seconds: number, platforms: readonly Mover[]): void {
  const { body, state, generation } = mover;
  const { blocked } = state;
  chooseGrid(mover);
  if (!leaveWalls(mover)) {
    if (mover.generation === generation) mover.onMove();
    mover.onMoveEnd();
    return;
  }
  const wasOnGround = blocked.bottom;
  const jumped = accelerate(body, seconds);
  const fallSpeed = body.vy;
  if (state.isCentering) centerOnLadder(mover, seconds);
  announce(mover);
  if (mover.generation !== generation) return;

  const feetBefore = mover.top + mover.rows;
  const wasCarried = mover.carrier !== undefined;
  if (wasCarried) followCarrier(mover);
  blocked.left = blocked.right = blocked.top = blocked.bottom = false;
  mover.carrier = state.riding = state.blockedBy = undefined;

  const run = body.vx * seconds;
  const fall = fallOf(body, seconds);
  const platform = platforms.length > 0 ? platformBelow(mover, platforms, feetBefore, fall, run) : undefined;
  const drop = platform ? platform.top - mover.top - mover.rows : fall;
  mover.stepsUp = wasOnGround && body.stepHeight > 0 && body.gravity > 0 && fall >= 0 && !body.climbing;
  mover.stepsDown = mover.stepsUp && !wasCarried && !platform;
  const arrived = sweep(mover, run, drop, true);
  mover.stepsUp = mover.stepsDown = state.isDropping = state.isCentering = false;
  const isOnPlatform = platform && Math.abs(mover.top + mover.rows - platform.top) < EPSILON;
  if (arrived && isOnPlatform && body.vy >= Math.min(0, fallSpeed)) {
    standOn(mover, platform);
    stopBody(body, 'bottom', 0, Math.max(0, fall - drop));
  }
  findLadder(mover);

  if (jumped) mover.onJump();
  if (blocked.bottom && !wasOnGround) mover.onLand(fallSpeed);
  mover.onMoveEnd();
}

/** Moves a rider as far as its carrier has gone. */
export function followCarrier(mover: Mover): void {
  const { carrier } = mover;
  if (!carrier || carrier.home !== mover.home) return;
  const feet = mover.top + mover.rows;
  const isLeftBehind = Math.abs(feet - mover.carrierTop) < 0.01;
  // A solid carrier has pushed it up already.
  const wasLifted = carrier.isSolid && mover.isSolid && Math.abs(feet - carrier.top) < EPSILON;
  const dx = carrier.left - mover.carrierLeft;
  const dy = wasLifted ? 0 : carrier.top - mover.carrierTop;
  standOn(mover, carrier);
  if (!isLeftBehind && !wasLifted) return;
  if (carrier.wrapX === 0 && carrier.wrapY === 0) sweep(mover, dx, dy, false);
  else if (sweep(mover, dx - carrier.wrapX, dy - carrier.wrapY, false) && mover.wrapX === 0 && mover.wrapY === 0) {
    // It goes round with its carrier, and not across the whole level.
    mover.owner.x += carrier.wrapX;
    mover.owner.y += carrier.wrapY;
    mover.noteStart();
  }
}

/** The first platform that the feet cross in this step, whichever of the two moves. */
function platformBelow(
  mover: Mover,
  platforms: readonly Mover[],
  feetBefore: number,
  fall: number,
  run: number,
): Mover | undefined {
  const { body } = mover;
  if (body.ghost || body.gravity <= 0 || body.climbing || mover.state.isDropping) return undefined;
  const feetAfter = mover.top + mover.rows + fall;
  const left = mover.left + run;
  let first: Mover | undefined;
  for (const platform of platforms) {
    const isOver = left + mover.cols > platform.left + EPSILON && left < platform.left + platform.cols - EPSILON;
    const isCrossed = feetBefore <= Math.max(platform.lastTop, platform.top) + EPSILON && feetAfter >= platform.top;
    if (isOver && isCrossed && (!first || platform.top < first.top) && mover.meets(platform)) first = platform;
  }
  return first;
}
