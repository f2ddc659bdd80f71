import { CHAPTERS } from '../assets.ts';
import type { Context } from '../context.ts';
import { type Progress, saveProgress } from '../progress.ts';
import { ending } from './ending.ts';
import { playLevel } from './play.ts';

/** Goes to a level of the journey. Progress is saved there, and however the level ends. */
export function openChapter({ scenes }: Context, progress: Progress, chapter: number): void {
  scenes.go((context) => playChapter(context, progress, Math.min(chapter, CHAPTERS.length - 1)), 'iris');
}

function playChapter(context: Context, progress: Progress, chapter: number): void {
  const { scene, scenes, assets } = context;
  const name = CHAPTERS[chapter];
  progress.chapter = chapter;
  progress.furthest = Math.max(progress.furthest, chapter);
  progress.found[name] ??= [];
  saveProgress(context, progress);

  const { world } = playLevel(context, assets[name], progress.found[name]);
  world.on('respawn', () => progress.falls++);
  world.on('finish', () => {
    if (chapter + 1 < CHAPTERS.length) openChapter(context, progress, chapter + 1);
    else scenes.go((next) => ending(next, progress), { effect: 'fade', seconds: 2 });
  });
  const secondsBefore = progress.seconds;
  const save = (): void => {
    progress.seconds = secondsBefore + Math.round(scene.time);
    saveProgress(context, progress);
  };
  scene.on('remove', save);
  scene.on('hide', save);
}
