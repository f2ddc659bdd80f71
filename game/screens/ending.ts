import { Dialogue, Light, Menu, Sprite, Text } from 'nuru-engine';
import { CHAPTERS } from '../assets.ts';
import type { Context } from '../context.ts';
import type { Progress } from '../progress.ts';
import { Beam } from '../scenery/beam.ts';
import { addHeadland } from '../scenery/headland.ts';
import { playAmbience } from '../sound/ambience.ts';
import { MENU, PANEL } from '../style.ts';
import { Z } from '../world.ts';
import { describeTally, tallyOf } from './tally.ts';

const LAST_WORDS = ['There. They can see the rocks now, every one.', 'I never doubted you, keeper. Not out loud.'];

export function ending(context: Context, progress: Progress): void {
  const { scene, scenes, assets, quit } = context;
  const { world, keeper, lens } = addHeadland(context);
  const { level, palette } = world;
  playAmbience(context, 'title');
  level.add(new Beam(lens));
  level.add(new Light({ at: lens, color: '#906020', radius: 40 }));
  level.add(new Sprite(assets.gull, { at: level.find('gull'), z: Z.glowing, palette, blend: true }));
  const berth = level.find('exit');
  const boat = level.add(
    new Sprite(assets.boat, { at: { x: keeper.x - 24, y: berth.y }, z: Z.behind, palette, blend: true }),
  );

  const tally = tallyOf(context, progress, CHAPTERS);
  const time = `${Math.floor(progress.seconds / 60)}:${String(progress.seconds % 60).padStart(2, '0')}`;
  const isComplete = tally.pearl.found === tally.pearl.all;
  scene.run(function* () {
    yield boat.tween(boat, { x: berth.x }, { seconds: 5, easing: 'out' });
    const lines = isComplete ? [...LAST_WORDS, 'And every pearl, too! You may keep them.'] : LAST_WORDS;
    yield scene.hud.add(
      new Dialogue(lines, { ...PANEL, title: 'Gull', cols: 46, pin: 'center', at: { x: -6, y: -1 } }),
    );
    const summary = `The light is lit, and the boats are home.\n${describeTally(tally)}   time ${time}   falls ${progress.falls}`;
    scene.hud.add(
      new Text(summary, { ...PANEL, title: 'The End', align: 'center', pin: 'center', at: { x: -14, y: -9 } }),
    );
    const items = [
      { label: 'Start screen', action: () => scenes.restart('fade') },
      { label: 'Quit', action: quit },
    ];
    scene.hud.add(new Menu(items, { ...MENU, pin: 'center', at: { x: -3, y: 1 } }));
  });
}
