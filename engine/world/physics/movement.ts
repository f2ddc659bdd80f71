import { accelerate } from './body.ts';
import { LADDER } from './grid.ts';
import { EPSILON, type Mover } from './mover.ts';
import { sweep } from './sweep.ts';

/** One step of gravity, velocity and platforms. */
export function advance(mover: Mover, seconds: number, platforms: readonly Mover[]): void {
  const { body, state, generation } = mover;
  const { blocked } = state;
  const wasOnGround = blocked.bottom;
  const jumped = accelerate(body, seconds);
  const fallSpeed = body.vy;
  mover.onMove();
  if (mover.generation !== generation) return;

  const feetBefore = mover.top + mover.rows;
  const { carrier } = mover;
  if (carrier && Math.abs(feetBefore - carrier.lastTop) < 0.01)
    sweep(mover, carrier.left - carrier.lastLeft, carrier.top - carrier.lastTop, false);
  blocked.left = blocked.right = blocked.top = blocked.bottom = false;
  mover.carrier = state.riding = undefined;

  const fall = body.vy * seconds;
  const platform =
    platforms.length > 0 ? platformBelow(mover, platforms, feetBefore, fall, body.vx * seconds) : undefined;
  const arrived = sweep(mover, body.vx * seconds, platform ? platform.top - mover.top - mover.rows : fall, true);
  if (
    arrived &&
    body.vy >= Math.min(0, fallSpeed) &&
    platform &&
    Math.abs(mover.top + mover.rows - platform.top) < EPSILON
  ) {
    mover.carrier = platform;
    state.riding = platform.owner;
    blocked.bottom = true;
    body.vy = 0;
  }
  state.isDropping = false;
  state.onLadder = isOnLadder(mover, body.climbing && body.vy <= 0 ? 0 : 1);
  if (!state.onLadder || blocked.bottom) leaveLadder(mover);

  if (jumped) mover.onJump();
  if (blocked.bottom && !wasOnGround) mover.onLand(fallSpeed);
  mover.onMoveEnd();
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
  if (body.platform || body.ghost || body.gravity <= 0 || body.climbing || mover.state.isDropping) return undefined;
  const feetAfter = mover.top + mover.rows + fall;
  const left = mover.left + run;
  let first: Mover | undefined;
  for (const platform of platforms) {
    const isOver = left + mover.cols > platform.left + EPSILON && left < platform.left + platform.cols - EPSILON;
    const isCrossed = feetBefore <= Math.max(platform.lastTop, platform.top) + EPSILON && feetAfter >= platform.top;
    if (isOver && isCrossed && (!first || platform.top < first.top)) first = platform;
  }
  return first;
}

function isOnLadder(mover: Mover, rowsBelow: number): boolean {
  const { grid } = mover;
  if (!grid || mover.body.gravity === 0) return false;
  const col = Math.floor(mover.left + mover.cols / 2);
  for (let row = mover.firstRow; row <= mover.lastRow + rowsBelow; row++) {
    if (grid.flagsAt(col, row) & LADDER) return true;
  }
  return false;
}

function leaveLadder({ body }: Mover): void {
  // Without this a body would hop off the top at its climbing speed.
  if (body.climbing && body.vy < 0) body.vy = 0;
  body.climbing = false;
}
