import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { silence } from './process-hooks.ts';

const STALLED = 'nuru:stalled';
const CHECK_MS = 250;
/** For a program that waits, whose whole cost these checks are. */
const RESTING_CHECK_MS = 1000;
/** This many checks without a beat make a stall. */
const PATIENCE = 2;
const DEEPEST_STACK = 50;

// Source text, so that a game bundled into one file needs no other. The inspector is the only way to run code on a
// thread that never yields; a session within the process opens no port. Node hands signals to the main thread's event
// loop alone, so the thread listens through the internal binding beneath, and does without if that should go.
const THREAD = `
const { parentPort, workerData: { beats, signals } } = require('node:worker_threads');
let signal = 0, seen = -1, missed = 0;
try {
  const { Signal } = require('internal/test/binding').internalBinding('signal_wrap');
  for (const number of signals) Object.assign(new Signal(), { onsignal: () => { signal = number; } }).start(number);
} catch {}
const later = () => setTimeout(check, Atomics.load(beats, 2));
function hasBeaten() {
  const beat = Atomics.load(beats, 0);
  missed = beat === seen ? missed + 1 : 0;
  seen = beat;
  return missed === 0;
}
function check() {
  // Asleep, it runs neither timers nor V8's idle tasks. Its event loop turns, and takes in signals, once a beat is missed.
  while (hasBeaten()) Atomics.wait(beats, 3, 0, Atomics.load(beats, 2));
  later();
  if (missed < ${PATIENCE} || Atomics.exchange(beats, 1, 1)) return;
  const session = new (require('node:inspector').Session)();
  session.connectToMainThread();
  session.post('Runtime.evaluate', { expression: 'process.emit("${STALLED}", ' + [seen, signal] + ')' });
  session.disconnect();
}
later();
parentPort.postMessage('ready');
`;
const THREAD_FLAGS = ['--expose-internals', '--no-warnings'];

/** Keeps a way in to a main thread that is stuck in a loop, where raw mode has made Ctrl-C mere input. */
export class Watchdog {
  /** Settles once the thread is watching, or has failed to. */
  readonly ready: Promise<void>;
  /** The count of beats, whether a call to the main thread is under way, the milliseconds between checks, and 0 to sleep on. */
  private readonly beats = new Int32Array(new SharedArrayBuffer(16));
  private heart?: NodeJS.Timeout;
  private thread?: Worker;
  private readonly listener: (beat: number, signal: number) => void;

  /** `onStall` runs a few times a second on top of the stuck code, with the number of a signal that came, or 0. */
  constructor(signals: number[], onStall: (signal: number) => void) {
    this.listener = (beat, signal) => {
      if (beat === Atomics.load(this.beats, 0)) onStall(signal);
      Atomics.store(this.beats, 1, 0);
    };
    process.on(STALLED, this.listener);
    this.rest(false);
    // A Node that allows no threads, or has no inspector, still runs games.
    this.ready = this.startThread(signals).catch(() => {});
  }

  beat(): void {
    Atomics.add(this.beats, 0, 1);
  }

  /** While it rests, a stall takes longer to notice. */
  rest(isResting: boolean): void {
    const checkMs = isResting ? RESTING_CHECK_MS : CHECK_MS;
    if (Atomics.exchange(this.beats, 2, checkMs) === checkMs) return;
    this.beat();
    clearInterval(this.heart);
    this.heart = setInterval(() => this.beat(), checkMs).unref();
  }

  async stop(): Promise<void> {
    clearInterval(this.heart);
    process.off(STALLED, this.listener);
    await this.thread?.terminate();
  }

  private async startThread(signals: number[]): Promise<void> {
    const workerData = { beats: this.beats, signals };
    this.thread = new Worker(THREAD, { eval: true, workerData, execArgv: THREAD_FLAGS, env: {} });
    this.thread.on('error', () => {});
    await once(this.thread, 'message');
    this.thread.unref();
  }
}

/** From within `onStall`, the stack of the code that is stuck. */
export function stalledStack(): string {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = DEEPEST_STACK;
  const stack = new Error().stack ?? '';
  Error.stackTraceLimit = stackTraceLimit;
  // The frame of the inspector's expression lies between ours and the game's.
  return stack.slice(stack.indexOf('at <anonymous>:1:'));
}

/** Ends the process from within `onStall`, where Node would add "Waiting for the debugger to disconnect". */
export function exitFromStall(status: number): never {
  process.once('exit', () => silence(2));
  process.exit(status);
}
