import type { Clip } from '../asset.ts';
import { checkLimit, type Limits } from '../limits.ts';

export const DIRECTIONS = ['forward', 'reverse', 'pingpong', 'pingpong_reverse'] as const;

/** A named run of a sprite's frames. */
export interface Tag {
  name: string;
  from: number;
  to: number;
  direction: (typeof DIRECTIONS)[number];
  /** How many passes it plays, a ping-pong's way back being one; 0 for ever. */
  repeat: number;
}

/** The clip that plays `frames`, which are the tag's, as the tag says. */
export function clipOf({ direction, repeat }: Tag, frames: readonly number[], limits: Limits): Clip {
  const first = direction.endsWith('reverse') ? frames.toReversed() : frames;
  const turns = direction.startsWith('pingpong');
  if (repeat === 0) return { frames: first, mode: turns ? 'ping-pong' : 'loop' };
  checkLimit(limits, 'frames', repeat * frames.length);
  const passes = Array.from({ length: repeat }, (_, pass) => {
    if (!turns || pass === 0) return first;
    return (pass % 2 === 1 ? first.toReversed() : first).slice(1);
  });
  return { frames: passes.flat(), mode: 'once' };
}

/** Collects clips within the limits. Aseprite lets tags share a name, so the later ones get another. */
export class ClipList {
  readonly clips = new Map<string, Clip>();
  private total = 0;

  constructor(private readonly limits: Limits) {}

  add(wanted: string, clip: Clip, secondChoice = wanted): void {
    this.total += clip.frames.length;
    checkLimit(this.limits, 'values', this.total);
    let name = this.clips.has(wanted) ? secondChoice : wanted;
    for (let number = this.clips.size; this.clips.has(name); number++) name = `${secondChoice}-${number}`;
    this.clips.set(name, clip);
  }
}
