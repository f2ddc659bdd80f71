import type { InputEvent } from '../../input/events.ts';
import { Renderer } from '../../render/renderer.ts';
import { type Program, STEPS_PER_SECOND } from '../../runtime/program.ts';
import { Gamepads } from './gamepad.ts';
import { HeldKeys, listenToKeyboard } from './keyboard.ts';
import type { PadKeys } from './pad-layout.ts';
import { listenToPointer } from './pointer.ts';
import type { Screen } from './screen.ts';

const STEP_MS = 1000 / STEPS_PER_SECOND;
/** Time lost beyond this many steps, as in a hidden tab, is not made up. */
const MOST_STEPS = 6;
/** A display at 60 Hz then gets one step in every frame, though its clock wavers. */
const WAVER_MS = 1.5;

/** Runs a program on a screen until it finishes. It rejects with whatever the program, or a timer of its own, throws. */
export async function runInBrowser(program: Program, screen: Screen, padKeys?: PadKeys): Promise<void> {
  const running = new AbortController();
  try {
    await play(program, screen, padKeys, running.signal);
  } catch (error) {
    running.abort();
    program.stop(error);
    throw error;
  }
  running.abort();
  program.stop();
}

function play(program: Program, screen: Screen, padKeys: PadKeys | undefined, signal: AbortSignal): Promise<void> {
  const send = (event: InputEvent): void => program.send(event);
  const keys = new HeldKeys(send);
  const gamepads = new Gamepads(keys, padKeys);
  const renderer = new Renderer({ colors: 'truecolor', autowrap: false });
  let isWriting = false;
  let owed = STEP_MS;
  let before: number | undefined;

  const present = (): void => {
    const began = performance.now();
    const bytes = renderer.render(program.draw());
    if (bytes.length > 0) {
      isWriting = true;
      // The terminal parses later, by when the renderer may have reused its buffer.
      screen.terminal.write(bytes.slice(), () => {
        isWriting = false;
      });
    }
    program.presented?.({ bytes: bytes.length, ms: performance.now() - began });
  };

  const tick = (now: number): void => {
    const elapsed = now - (before ?? now);
    before = now;
    owed += Math.abs(elapsed - STEP_MS) < WAVER_MS ? STEP_MS : Math.min(elapsed, MOST_STEPS * STEP_MS);
    if (owed < STEP_MS) return;
    if (!isWriting && screen.fit()) {
      renderer.invalidate();
      send({ type: 'resize', ...screen.size });
    }
    gamepads.poll(now);
    for (; owed >= STEP_MS && !program.finished; owed -= STEP_MS) program.step();
    if (!isWriting && !program.finished) present();
  };

  send({ type: 'capabilities', keyReleases: true, colors: 'truecolor' });
  listenToKeyboard(keys, send, signal);
  if (program.wantsMouse) listenToPointer((x, y) => screen.cellAt(x, y), send, signal);
  return new Promise((resolve, reject) => {
    // A browser hides the errors of another origin's scripts, such as an extension's. On a disk, ours is one of those.
    const onError = ({ error }: ErrorEvent): void => {
      if (error || location.protocol === 'file:') reject(error ?? new Error("see the browser's console"));
    };
    window.addEventListener('error', onError, { signal });
    window.addEventListener('unhandledrejection', ({ reason }) => reject(reason), { signal });
    const onFrame = (now: number): void => {
      if (signal.aborted) return;
      try {
        tick(now);
        if (program.finished) resolve();
        else requestAnimationFrame(onFrame);
      } catch (error) {
        reject(error);
      }
    };
    requestAnimationFrame(onFrame);
  });
}
