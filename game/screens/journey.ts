import { Menu } from 'nuru-engine';
import { CHAPTERS } from '../assets.ts';
import type { Context } from '../context.ts';
import { completeLegend, textsOf } from '../legend.ts';
import { newProgress, type Progress } from '../progress.ts';
import { MENU } from '../style.ts';
import { openChapter } from './chapter.ts';
import { describeTally, tallyOf } from './tally.ts';

function confirmRestart(context: Context): void {
  const { scene, scenes } = context;
  const items = [
    { label: 'Keep my journey', action: () => scenes.pop() },
    { label: 'Forget it, and start again', action: () => openChapter(context, newProgress(), 0) },
  ];
  scene.hud.add(new Menu(items, { ...MENU, padding: { cols: 6, rows: 1 } })).on('cancel', () => scenes.pop());
}

/** The levels that were reached, to go back to for what was missed. */
export function journey(context: Context, progress: Progress): void {
  const { scene, scenes, assets } = context;
  const levels = CHAPTERS.slice(0, progress.furthest + 1).map((name, chapter) => {
    const [title] = textsOf(completeLegend(assets[name].legend).start, 'title');
    return {
      label: title.padEnd(22) + describeTally(tallyOf(context, progress, [name])),
      action: () => openChapter(context, progress, chapter),
    };
  });
  const items = [
    ...levels,
    { label: 'Start again', action: () => scenes.push(confirmRestart) },
    { label: 'Back', action: () => scenes.pop() },
  ];
  scene.hud
    .add(new Menu(items, { ...MENU, title: 'Journey', selected: progress.chapter }))
    .on('cancel', () => scenes.pop());
}
