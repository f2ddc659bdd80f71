import { Menu } from 'nuru-engine';
import type { Context } from '../context.ts';
import { MENU } from '../style.ts';
import type { PlayedLevel } from '../world.ts';
import { playLevel } from './play.ts';

/** A player's level on its own, with nothing saved. */
export function playOwnLevel(context: Context, picture: PlayedLevel): void {
  const { world, tally } = playLevel(context, picture, []);
  const again = (): void => context.scenes.go((next) => playOwnLevel(next, picture), 'iris');
  // The terminal has said, just after the first frame, that it has true colour.
  context.scene.on('colors', () => context.scenes.restart());
  world.on('finish', () => {
    for (const note of context.scene.hud.tagged('sign')) note.remove();
    const title = `Done! ♦ ${tally.ember.found}/${tally.ember.all}`;
    const items = [
      { label: 'Play again', action: again },
      { label: 'Quit', action: context.quit },
    ];
    context.scenes.push(({ scene }) => scene.hud.add(new Menu(items, { ...MENU, title })));
  });
}
