import { Text } from 'nuru-engine';
import type { Context } from '../context.ts';
import { type Action, actions, withHints } from '../controls.ts';
import { PANEL } from '../style.ts';

const HELP = `Carry the flame to the top of the lighthouse.

{how to run}
{how to jump}
{up} and {down} climb ladders.
{use} pulls levers and talks.
{hood} hoods the lantern, and opens it again.
{pause} pauses. {quit} quits, and your progress is kept.

♦ Embers lie along the way.
● A pearl is hidden behind cracked stone in each level.
▲ Red thorns and ~ water send you back to the last brazier.`;

export function help({ scene, scenes, input }: Context): void {
  const isQTaken = (Object.keys(actions) as Action[]).some((action) => input.keys(action).includes('q'));
  const text = withHints(HELP.replace('{quit}', isQTaken ? 'Ctrl-C' : 'Q'), input);
  scene.hud.add(new Text(text, { ...PANEL, title: 'Help', pin: 'center', padding: { cols: 2, rows: 1 } }));
  scene.on('key', ({ phase }) => phase === 'press' && scenes.pop());
  scene.on('mouse', ({ phase }) => phase === 'press' && scenes.pop());
}
