import type { Clip } from 'nuru-engine';
import type { Drawing } from '../drawing.ts';

/** A clip that plays once is shown again after this long. */
const REST_MS = 700;
const SHORTEST_FRAME_MS = 1;
/** Six sixtieths of a second must count as all of 100 ms. */
const ROUNDING_MS = 1e-3;

function playOrder({ frames, mode }: Clip): readonly number[] {
  return frames.concat(mode === 'ping-pong' ? frames.slice(1, -1).reverse() : []);
}

/** The clip that plays beside the canvas. */
export class Preview {
  /** The editor's clock. */
  timeMs = 0;
  private chosen: string | undefined;
  private startMs = 0;

  constructor(private readonly drawing: Drawing) {}

  /** `undefined` while all the frames play, also once the chosen clip is gone. */
  get name(): string | undefined {
    return this.chosen !== undefined && this.drawing.art.clips.has(this.chosen) ? this.chosen : undefined;
  }

  get clip(): Clip {
    const [{ clips, frames }, { name }] = [this.drawing.art, this];
    return (name !== undefined && clips.get(name)) || { frames: [...frames.keys()], mode: 'loop' };
  }

  /** The frame that shows now, and for how much longer. */
  get showing(): { frame: number; msLeft: number } {
    const [{ clip }, { frames }] = [this, this.drawing.art];
    const order = playOrder(clip);
    const durations = order.map((frame) => Math.max(SHORTEST_FRAME_MS, frames[frame].durationMs));
    if (clip.mode === 'once') durations[order.length - 1] += REST_MS;
    let ms = (this.timeMs - this.startMs + ROUNDING_MS) % durations.reduce((sum, duration) => sum + duration);
    let position = 0;
    while (position < order.length - 1 && ms >= durations[position]) ms -= durations[position++];
    return { frame: order[position], msLeft: durations[position] - ms };
  }

  /** The frame that the onion skin shows: the one before this in the clip, or else in the sprite. */
  get frameBefore(): number {
    const { art, frame } = this.drawing;
    const order = playOrder(this.clip);
    const position = order.indexOf(frame);
    return (position < 0 ? undefined : order.at(position - 1)) ?? (frame || art.frames.length) - 1;
  }

  /** The name of the next clip, or with -1 of the one before. */
  nameAfter(step: number): string | undefined {
    const names = [undefined, ...this.drawing.art.clips.keys()];
    return names.at((names.indexOf(this.name) + step) % names.length);
  }

  play(name: string | undefined): void {
    this.chosen = name;
    this.startMs = this.timeMs;
  }
}
