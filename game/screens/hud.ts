import { Text } from 'nuru-engine';
import type { Tally } from '../cells/treasure.ts';
import { FAINT } from '../style.ts';
import type { World } from '../world.ts';
import { hint } from './hint.ts';

/** The level's name, what was found, and the keys. */
export function addHud({ context, title }: World, { ember, pearl }: Tally): void {
  const { scene, input } = context;
  const { hud } = scene;
  const bar = hud.add(new Text(` ${title}`, { ...FAINT, fg: '#f0e8d8', bold: true, cols: scene.size.cols }));
  scene.on('resize', ({ cols }) => {
    bar.look.cols = cols;
  });
  // The terminal tells of its key releases a moment after the start.
  const keys = (): string => `${input.keyReleases ? '' : '{down} stop  '}{jump} jump  {pause} menu`;
  hud.add(hint(context, keys, { ...FAINT, pin: 'top' }));
  hud.add(
    new Text(() => `♦ ${ember.found}/${ember.all}`, {
      ...FAINT,
      fg: '#ffc040',
      pin: 'top-right',
      at: { x: pearl.all ? -9 : -1, y: 0 },
    }),
  );
  if (pearl.all)
    hud.add(new Text(() => `● ${pearl.found}/${pearl.all} `, { ...FAINT, fg: '#b0f4ff', pin: 'top-right' }));
}
