import { NuruError } from '../../errors/errors.ts';
import type { Clip } from '../asset.ts';
import { checkLimit, type Limits } from '../limits.ts';
import type { FrameRange } from '../options.ts';

export const CLIP_MODES: readonly Clip['mode'][] = ['loop', 'once', 'ping-pong'];

const PART = /^(\d+)(?:\s*(-|\.\.)\s*(\d*))?$/;

export function isRange(text: string): boolean {
  return text.split(',').every((part) => PART.test(part.trim()));
}

/** The indexes that a range names, among `count` frames. */
export function expandRange(range: FrameRange, count: number, limits: Limits): number[] {
  const checked = (frame: number): number => {
    if (Number.isInteger(frame) && frame >= 0 && frame < count) return Math.abs(frame);
    throw new NuruError(`there is no frame ${frame}; the frames are numbered from 0 to ${count - 1}`);
  };
  if (typeof range === 'number') return [checked(range)];
  if (range.length === 0) throw new NuruError('a range of frames cannot be empty');
  if (typeof range !== 'string') {
    checkLimit(limits, 'frames', range.length);
    return range.map(checked);
  }
  const frames: number[] = [];
  const parts = range.split(',', Math.min(limits.frames + 1, 2 ** 32 - 1));
  checkLimit(limits, 'frames', parts.length);
  for (const part of parts) {
    const [, from, dash, to] = PART.exec(part.trim()) ?? [];
    if (from === undefined) throw new NuruError(`'${range.slice(0, 40)}' is not a range of frames, such as 0-3,7`);
    const first = checked(Number(from));
    const last = dash ? checked(to ? Number(to) : count - 1) : first;
    checkLimit(limits, 'frames', frames.length + Math.abs(last - first) + 1);
    for (let frame = first; frame !== last; frame += Math.sign(last - first)) frames.push(frame);
    frames.push(last);
  }
  return frames;
}

/** The shortest text that `expandRange` turns into these frames. */
export function formatRange(frames: readonly number[]): string {
  const parts: string[] = [];
  for (let start = 0; start < frames.length; ) {
    const step = frames[start + 1] - frames[start];
    let end = start;
    while (Math.abs(step) === 1 && frames[end + 1] - frames[end] === step) end++;
    parts.push(end > start ? `${frames[start]}-${frames[end]}` : String(frames[start]));
    start = end + 1;
  }
  return parts.join(',');
}

/** One round of a clip, in the order that it shows its frames. */
export function playOrder({ frames, mode }: Clip): readonly number[] {
  return mode === 'ping-pong' ? [...frames, ...frames.slice(1, -1).reverse()] : frames;
}
