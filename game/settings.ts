import type { Context } from './context.ts';
import { type Action, actions } from './controls.ts';

export interface Settings {
  /** No shaking and no flashes. */
  calm: boolean;
  /** The keys of the actions that the player has changed. */
  keys: Partial<Record<Action, string[]>>;
  /** The volumes that the player has changed, as places in `VOLUME_STEPS`. */
  volumes?: Partial<Record<SoundGroup, number>>;
}

export const SOUND_GROUPS = ['music', 'effects'] as const;
export type SoundGroup = (typeof SOUND_GROUPS)[number];

export const VOLUME_STEPS = [0, 0.25, 0.5, 1, 1.7, 2.8];

const KEY = /^(?:.|left|right|up|down|space|enter|escape|tab|backspace|shift|home|end)$/u;

/** Whether an action may be given this key. Q then no longer quits, but the menus still do. */
export function isFreeKey(key: unknown): boolean {
  return typeof key === 'string' && KEY.test(key);
}

function isSettings(data: unknown): boolean {
  const { calm, keys, volumes } = Object(data) as Partial<Settings>;
  return (
    typeof calm === 'boolean' &&
    Object.values(volumes ?? {}).every((step) => Number.isInteger(step) && step in VOLUME_STEPS) &&
    keys !== null &&
    typeof keys === 'object' &&
    Object.values(keys).every((list) => Array.isArray(list) && list.every(isFreeKey))
  );
}

export function loadSettings({ saves }: Context): Settings {
  return saves.load<Settings>('settings', isSettings) ?? { calm: false, keys: {} };
}

export function volumeStep({ volumes }: Settings, group: SoundGroup): number {
  return volumes?.[group] ?? VOLUME_STEPS.indexOf(1);
}

export function applySettings({ input, audio }: Context, settings: Settings): void {
  const { keys } = settings;
  for (const group of SOUND_GROUPS) audio.volumes[group] = VOLUME_STEPS[volumeStep(settings, group)];
  for (const action of Object.keys(actions) as Action[]) input.bind(action, keys[action] ?? actions[action].keys);
}

export function saveSettings(context: Context, settings: Settings): void {
  applySettings(context, settings);
  context.saves.save('settings', settings);
}
