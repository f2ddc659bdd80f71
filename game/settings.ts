import type { Context } from './context.ts';
import { type Action, actions } from './controls.ts';

export interface Settings {
  /** No shaking and no flashes. */
  calm: boolean;
  /** The keys of the actions that the player has changed. */
  keys: Partial<Record<Action, string[]>>;
}

const KEY = /^(?:.|left|right|up|down|space|enter|escape|tab|backspace|shift|home|end)$/u;

/** Whether an action may be given this key. Q then no longer quits, but the menus still do. */
export function isFreeKey(key: unknown): boolean {
  return typeof key === 'string' && KEY.test(key);
}

function isSettings(data: unknown): boolean {
  const { calm, keys } = Object(data) as Partial<Settings>;
  return (
    typeof calm === 'boolean' &&
    keys !== null &&
    typeof keys === 'object' &&
    Object.values(keys).every((list) => Array.isArray(list) && list.every(isFreeKey))
  );
}

export function loadSettings({ saves }: Context): Settings {
  return saves.load<Settings>('settings', isSettings) ?? { calm: false, keys: {} };
}

export function applyKeys({ input }: Context, { keys }: Settings): void {
  for (const action of Object.keys(actions) as Action[]) input.bind(action, keys[action] ?? actions[action].keys);
}

export function saveSettings(context: Context, settings: Settings): void {
  applyKeys(context, settings);
  context.saves.save('settings', settings);
}
