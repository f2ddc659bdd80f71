import type { Actor } from 'nuru-engine';
import type { Context } from '../context.ts';

/** The frames in which a foot comes down, and the pitch of each, so that left and right differ. */
const FOOTFALLS: Record<number, number | undefined> = { 2: 1, 4: 0.85, 9: 1.5, 10: 1.3 };
/** In rows a second. A slower landing is only a step down. */
const HEARD_LANDING = 10;

/** The keeper's steps, jumps and landings. */
export function addFootsteps({ audio }: Context, keeper: Actor): void {
  keeper.on('frame', ({ frame }) => {
    const pitch = FOOTFALLS[frame];
    if (pitch) audio.play('step', { pitch });
  });
  keeper.on('jump', () => audio.play('jump'));
  keeper.on('land', ({ speed }) => {
    if (speed > HEARD_LANDING) audio.play('land', { volume: speed / 30 });
  });
}
