import type { Clip, Frame } from '../formats/asset.ts';
import { playOrder } from '../formats/shaping/frame-range.ts';
import { CLIP_ENDED, FRAME_SHOWN } from './internal.ts';
import { type Task, TIME_EPSILON } from './task.ts';

/** A frame with no duration would make a looping clip endless within one step. */
const SHORTEST_FRAME_MS = 1;

/** One playing of a clip. As a task it is done at the end of its first pass, or once another clip replaces it. */
export class Playback implements Task {
  done = false;
  stopped = false;
  private position = 0;
  private elapsedMs = 0;
  private readonly order: readonly number[];

  constructor(
    readonly name: string | undefined,
    private readonly clip: Clip & { durationMs?: number },
  ) {
    this.order = playOrder(clip);
  }

  get frame(): number {
    return this.order[this.position];
  }

  /** A loop of one frame changes nothing after its first pass. */
  get isRunning(): boolean {
    return !this.stopped && (!this.done || this.order.length > 1);
  }

  cancel(): void {
    this.done = this.stopped = true;
  }

  /** Reports every frame that a long step passes, in order. */
  advance(ms: number, frames: readonly Frame[], listener: { [FRAME_SHOWN](): void; [CLIP_ENDED](): void }): void {
    this.elapsedMs += ms;
    while (!this.stopped) {
      const duration = Math.max(
        SHORTEST_FRAME_MS,
        this.clip.durationMs ?? frames[this.frame % frames.length].durationMs,
      );
      if (!(this.elapsedMs >= duration - TIME_EPSILON)) return;
      this.elapsedMs -= duration;
      if (this.position === this.order.length - 1) {
        this.done = true;
        this.stopped = this.clip.mode === 'once';
        listener[CLIP_ENDED]();
        if (this.stopped) return;
      }
      this.position = (this.position + 1) % this.order.length;
      if (this.order.length > 1) listener[FRAME_SHOWN]();
    }
  }
}
