import {
  type Clip,
  checkExtent,
  copyCells,
  type Frame,
  type Limits,
  nameOf,
  type Picture,
  withoutExtension,
} from '../../engine/formats/index.ts';

/** A name that `taken` lacks: `wanted`, or that with a number. */
export function freeName(wanted: string, isTaken: (name: string) => boolean): string {
  let name = wanted;
  for (let number = 2; isTaken(name); number++) name = `${wanted}-${number}`;
  return name;
}

/** One picture of several, which share their top left. Each file is a clip, and files such as run1, run2 are one. */
export function joinPictures(parts: readonly { path: string; picture: Picture }[], limits: Limits): Picture {
  const [cols, rows] = (['cols', 'rows'] as const).map((side) =>
    parts.reduce((most, { picture }) => Math.max(most, picture[side]), 0),
  );
  checkExtent(
    limits,
    'cells',
    cols,
    rows,
    parts.reduce((sum, { picture }) => sum + picture.frames.length, 0),
  );
  const frames: Frame[] = [];
  const clips = new Map<string, Clip>();
  const add = (name: string, clip: Clip): unknown =>
    clips.set(
      freeName(name, (other) => clips.has(other)),
      clip,
    );
  let series: { name: string; frames: number[] } | undefined;

  for (const { path, picture } of parts) {
    const first = frames.length;
    for (const { surface, durationMs } of picture.frames) {
      frames.push({ surface: copyCells(surface, { x: 0, y: 0, cols, rows }), durationMs });
    }
    const stem = withoutExtension(nameOf(path));
    const isNumberedStill = picture.frames.length === 1 && /\d$/.test(stem);
    const name = isNumberedStill ? stem.replace(/[-_ .]*\d+$/, '') || 'all' : stem;
    if (isNumberedStill && series?.name === name) {
      series.frames.push(first);
      continue;
    }
    const own = { name, frames: picture.frames.map((_, index) => first + index) };
    series = isNumberedStill ? own : undefined;
    add(name, { frames: own.frames, mode: 'loop' });
    for (const [inner, clip] of picture.clips)
      add(inner, { ...clip, frames: clip.frames.map((frame) => first + frame) });
  }
  return { ...parts[0].picture, cols, rows, frames, clips, blend: parts.some(({ picture }) => picture.blend) };
}
