/** One run through a workload. */
export interface Pass {
  /** The milliseconds that each frame took. */
  times: ArrayLike<number>;
  /** Each frame's bytes, if the pass was to record them. */
  frames: Uint8Array[];
}

export type Runner = (record: boolean) => Pass;

/** A pass in this process, of a function that draws a frame and returns its bytes. */
export function timePass(count: number, record: boolean, drawFrame: (frame: number) => Uint8Array): Pass {
  const times = new Float64Array(count);
  const frames: Uint8Array[] = [];
  for (let frame = 0; frame < count; frame++) {
    const start = performance.now();
    const bytes = drawFrame(frame);
    times[frame] = performance.now() - start;
    if (record) frames.push(new Uint8Array(bytes));
  }
  return { times, frames };
}

/**
 * The milliseconds a frame of each runner, without the first frame. They take turns, and each frame counts with its best
 * round. That leaves out other processes, and also most pauses for garbage, in favour of whoever makes the most.
 */
export function race(runners: Runner[], rounds: number): number[] {
  const best = runners.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, runner] of runners.entries()) {
      const times = Array.from(runner(false).times).slice(1);
      best[index] = times.map((time, frame) => Math.min(time, best[index][frame] ?? Infinity));
    }
  }
  return best.map((times) => sum(times) / times.length);
}

export function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function percentile(values: number[], share: number): number {
  return values.toSorted((one, other) => one - other)[Math.max(0, Math.ceil(share * values.length) - 1)];
}

export function geometricMean(values: number[]): number {
  return Math.exp(sum(values.map(Math.log)) / values.length);
}
