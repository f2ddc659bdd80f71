import { Menu, Text } from 'nuru-engine';
import type { Context } from '../context.ts';
import { type Action, actions, keyLabel } from '../controls.ts';
import {
  isFreeKey,
  loadSettings,
  type Settings,
  SOUND_GROUPS,
  type SoundGroup,
  saveSettings,
  VOLUME_STEPS,
  volumeStep,
} from '../settings.ts';
import { MENU, PANEL } from '../style.ts';

const NAMES: Record<Action, string> = {
  left: 'Left',
  right: 'Right',
  up: 'Climb up',
  down: 'Down, stop',
  jump: 'Jump',
  use: 'Use',
  hood: 'Hood the lantern',
  pause: 'Pause',
};
const ACTIONS = Object.keys(actions) as Action[];
const GROUP_NAMES: Record<SoundGroup, string> = { music: 'Music', effects: 'Sounds' };
const LOUDEST = VOLUME_STEPS.length - 1;

const row = (name: string, value: string): string => name.padEnd(20) + value.padEnd(12);
const volumeBar = (step: number): string => `← ${step === 0 ? ' off ' : '█'.repeat(step).padEnd(LOUDEST, '·')} →`;

/** Gives an action one key. An action that is left without any takes the keys that this one had. */
function remap({ input }: Context, settings: Settings, action: Action, key: string): void {
  const former = input.keys(action).filter((other) => other !== key);
  for (const other of ACTIONS.filter((name) => input.keys(name).includes(key))) {
    const left = input.keys(other).filter((kept) => kept !== key);
    settings.keys[other] = left.length > 0 ? left : former;
  }
  settings.keys[action] = [key];
}

function askForKey(context: Context, settings: Settings, action: Action): void {
  const { scene, scenes } = context;
  scene.hud.add(
    new Text(`Press the key for "${NAMES[action]}".\nEsc leaves it as it is.`, {
      ...PANEL,
      pin: 'center',
      padding: { cols: 4, rows: 1 },
    }),
  );
  scene.takesAllKeys = true;
  scene.on('key', ({ key, phase }) => {
    if (phase !== 'press' || !isFreeKey(key)) return;
    if (key !== 'escape') remap(context, settings, action, key);
    saveSettings(context, settings);
    scenes.pop();
  });
}

export function options(context: Context): void {
  const { scene, scenes, input, audio } = context;
  const settings = loadSettings(context);
  const change = (changes: Partial<Settings>): void => saveSettings(context, Object.assign(settings, changes));
  const setVolume = (group: SoundGroup, step: number): void => {
    if (!(step in VOLUME_STEPS)) return;
    change({ volumes: { ...settings.volumes, [group]: step } });
    if (group === 'effects') audio.play('ember');
  };
  const volumeItems = SOUND_GROUPS.map((group) => ({
    label: () => row(GROUP_NAMES[group], volumeBar(volumeStep(settings, group))),
    // Quieter first, and the loudest only after silence.
    action: () => setVolume(group, (volumeStep(settings, group) || VOLUME_STEPS.length) - 1),
  }));
  const items = [
    {
      label: () => row('Shake and flashes', settings.calm ? 'off' : 'on'),
      action: () => change({ calm: !settings.calm }),
    },
    ...ACTIONS.map((action) => ({
      label: () => row(NAMES[action], input.keys(action).map(keyLabel).join('  ')),
      action: () => scenes.push((prompt) => askForKey(prompt, settings, action)),
    })),
    { label: 'Reset the keys', action: () => change({ keys: {} }) },
    ...volumeItems,
    { label: 'Back', action: () => scenes.pop() },
  ];
  const menu = scene.hud.add(new Menu(items, { ...MENU, title: 'Options' }));
  menu.on('cancel', () => scenes.pop());
  scene.on('key', ({ key }) => {
    const group = SOUND_GROUPS[menu.selected - items.indexOf(volumeItems[0])];
    const move = Number(key === 'right' || key === 'd') - Number(key === 'left' || key === 'a');
    if (group && move !== 0) setVolume(group, volumeStep(settings, group) + move);
  });
}
