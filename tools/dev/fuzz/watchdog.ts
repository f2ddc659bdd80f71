import { Worker } from 'node:worker_threads';
import { LONGEST_INPUT } from './mutator.ts';

const PATIENCE_MS = 20_000;

// A parser that hangs never lets its own thread run a timer, so another thread watches the count of runs.
const WATCHER = `
const { workerData: { counters, input, path, patienceMs } } = require('node:worker_threads');
const fs = require('node:fs');
for (let runs = -1; runs !== counters[0]; Atomics.wait(counters, 2, 0, patienceMs)) runs = counters[0];
fs.writeFileSync(path, input.subarray(0, counters[1]));
fs.writeSync(2, 'a parser hangs on the input that is kept as ' + path + '\\n');
process.kill(process.pid, 'SIGKILL');`;

/** Gives a function to be called with each input. If the calls stop, the last input is saved and the process ended. */
export function watchForHangs(path: string): (input: Uint8Array) => void {
  const counters = new Int32Array(new SharedArrayBuffer(12));
  const input = new Uint8Array(new SharedArrayBuffer(LONGEST_INPUT));
  new Worker(WATCHER, {
    eval: true,
    execArgv: [],
    workerData: { counters, input, path, patienceMs: PATIENCE_MS },
  }).unref();
  return (bytes) => {
    input.set(bytes);
    Atomics.store(counters, 1, bytes.length);
    Atomics.add(counters, 0, 1);
  };
}
