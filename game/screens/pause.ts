import { Menu, Shade } from 'nuru-engine';
import type { Context } from '../context.ts';
import { hasShades } from '../places.ts';
import { MENU } from '../style.ts';
import { help } from './help.ts';
import { options } from './options.ts';
import { pushOver } from './overlay.ts';

export function pause(context: Context): void {
  const { scene, scenes, input, quit } = context;
  if (hasShades(context)) scene.add(new Shade({ amount: 0.45 }));
  const items = [
    { label: 'Resume', action: () => scenes.pop() },
    { label: 'Help', action: () => pushOver(context, help) },
    { label: 'Options', action: () => pushOver(context, options) },
    { label: 'Start screen', action: () => scenes.restart('fade') },
    { label: 'Quit', action: quit },
  ];
  scene.hud.add(new Menu(items, { ...MENU, title: 'Paused' }));
  scene.on('key', ({ key, phase }) => {
    if (phase === 'press' && (key === 'escape' || input.keys('pause').includes(key))) scenes.pop();
  });
}
