import { Menu, Sprite, Text } from 'nuru-engine';
import type { Context } from '../context.ts';
import { loadProgress, newProgress } from '../progress.ts';
import { addHeadland } from '../scenery/headland.ts';
import { addWeather } from '../scenery/weather.ts';
import { playAmbience } from '../sound/ambience.ts';
import { MENU } from '../style.ts';
import { openChapter } from './chapter.ts';
import { help } from './help.ts';
import { journey } from './journey.ts';
import { options } from './options.ts';
import { pushOver } from './overlay.ts';

export function title(context: Context): void {
  const { scene, assets, quit } = context;
  addWeather(addHeadland(context).world);
  // The first frame does not wait for the terminal to say that it has true colour.
  scene.on('colors', () => {
    for (const child of scene.children) if (child !== scene.hud) child.remove();
    addWeather(addHeadland(context).world);
  });
  playAmbience(context, 'title');
  scene.hud.add(new Sprite(assets.logo, { pin: 'center', at: { x: -7, y: -8 }, blend: true }));
  scene.hud.add(
    new Text('The lighthouse is dark, and the boats are out.', { pin: 'center', at: { x: -7, y: -4 }, fg: '#d8d0e8' }),
  );

  const saved = loadProgress(context);
  const items = [
    {
      label: saved ? 'Continue' : 'Begin',
      action: () => openChapter(context, saved ?? newProgress(), saved?.chapter ?? 0),
    },
    ...(saved ? [{ label: 'Journey', action: () => pushOver(context, (next) => journey(next, saved)) }] : []),
    { label: 'Help', action: () => pushOver(context, help) },
    { label: 'Options', action: () => pushOver(context, options) },
    { label: 'Quit', action: quit },
  ];
  scene.hud.add(new Menu(items, { ...MENU, pin: 'center', at: { x: -3, y: 2 } }));
}
