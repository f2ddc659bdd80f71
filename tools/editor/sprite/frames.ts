// Changes to the list of frames, which keep every clip valid.
import type { Art, ArtFrame } from '../art.ts';

/** A clip that is left without frames goes. */
function mapClips({ clips }: Art, change: (frames: readonly number[], name: string) => number[]): Art['clips'] {
  const changed = [...clips].map(([name, clip]) => [name, { ...clip, frames: change(clip.frames, name) }] as const);
  return new Map(changed.filter(([, { frames }]) => frames.length > 0));
}

/** Adds a frame behind another, and behind that one in the clip `into` too. */
export function insertFrame(art: Art, after: number, frame: ArtFrame, into?: string): Art {
  const clips = mapClips(art, (frames, name) =>
    frames.flatMap((index) => (index === after && name === into ? [index, index + 1] : index + Number(index > after))),
  );
  return { ...art, clips, frames: art.frames.toSpliced(after + 1, 0, frame) };
}

export function removeFrame(art: Art, gone: number): Art {
  const clips = mapClips(art, (frames) =>
    frames.filter((index) => index !== gone).map((index) => index - Number(index > gone)),
  );
  return { ...art, clips, frames: art.frames.toSpliced(gone, 1) };
}

/** A clip with both frames plays them in their new order. One with only one of them keeps its picture. */
export function swapFrames(art: Art, one: number, other: number): Art {
  const swapped = (index: number): number => (index === one ? other : index === other ? one : index);
  const clips = mapClips(art, (frames) =>
    frames.includes(one) && frames.includes(other) ? [...frames] : frames.map(swapped),
  );
  return { ...art, clips, frames: art.frames.map((_, index) => art.frames[swapped(index)]) };
}

export function withDuration(art: Art, frames: readonly number[], durationMs: number): Art {
  const chosen = new Set(frames);
  return { ...art, frames: art.frames.map((frame, index) => (chosen.has(index) ? { ...frame, durationMs } : frame)) };
}
