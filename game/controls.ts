import type { Input } from 'nuru-engine';

// Where a terminal reports no key releases, directions stay on until changed, so that a jump does not end a run.
export const actions = {
  left: { keys: ['left', 'a'], hold: 'latch', until: ['right', 'down'] },
  right: { keys: ['right', 'd'], hold: 'latch', until: ['left', 'down'] },
  up: { keys: ['up', 'w'], hold: 'latch', until: ['down', 'left', 'right', 'jump'] },
  down: { keys: ['down', 's'], hold: 'latch', until: ['up', 'left', 'right', 'jump'] },
  jump: { keys: ['space', 'z'] },
  use: { keys: ['e', 'enter'] },
  hood: { keys: ['f', 'x'] },
  pause: { keys: ['escape', 'p'] },
} as const;

export type Action = keyof typeof actions;

const ARROWS: Record<string, string> = { left: '←', right: '→', up: '↑', down: '↓', escape: 'Esc' };

export function keyLabel(key: string): string {
  return Object.hasOwn(ARROWS, key) ? ARROWS[key] : key[0].toUpperCase() + key.slice(1);
}

/** Fills in `{jump}` and other actions with the player's keys, and `{how to run}` and `{how to jump}` to suit the terminal. */
export function withHints(text: string, input: Input<Action>): string {
  const [run, jump] = input.keyReleases
    ? ['Hold {left} or {right} to run.', '{jump} jumps; hold it to go higher.']
    : ['Tap {left} or {right} to run, {down} to stop.', '{jump} jumps, and you keep running.'];
  return text
    .replaceAll('{how to run}', run)
    .replaceAll('{how to jump}', jump)
    .replace(/\{(\w+)\}/g, (whole, name: string) =>
      Object.hasOwn(actions, name) ? keyLabel(input.keys(name as Action)[0] ?? '?') : whole,
    );
}
