import type { InputEvent } from '../../input/events.ts';
import type { Input } from '../../input/input.ts';
import { Renderer } from '../../render/renderer.ts';
import { type Program, STEPS_PER_SECOND } from '../../runtime/program.ts';
import { ButtonKeys } from './button-keys.ts';
import { Gamepads } from './gamepad.ts';
import { HeldKeys, listenToKeyboard } from './keyboard.ts';
import type { PadKeys } from './pad-layout.ts';
import { listenToErrors } from './page-errors.ts';
import { listenToPointer } from './pointer.ts';
import type { Screen } from './screen.ts';
import { TouchButtons } from './touch-buttons.ts';

const STEP_MS = 1000 / STEPS_PER_SECOND;
/** Time lost beyond this many steps, as in a hidden tab, is not made up. */
const MOST_STEPS = 6;
/** A display at 60 Hz then gets one step in every frame, though its clock wavers. */
const WAVER_MS = 1.5;

/** What a page needs to know of a game's controls. */
export interface Controls {
  /** The buttons on a touch screen are made from its actions. */
  input: Input;
  padKeys?: PadKeys;
}

/** Runs a program on a screen until it finishes, or the page is closed. It rejects with whatever the program, or a timer of its own, throws. */
export async function runInBrowser(program: Program, screen: Screen, controls: Controls): Promise<void> {
  const running = new AbortController();
  try {
    await play(program, screen, controls, running.signal);
  } catch (error) {
    running.abort();
    program.stop(error);
    throw error;
  }
  running.abort();
  program.stop();
}

function play(program: Program, screen: Screen, { input, padKeys }: Controls, signal: AbortSignal): Promise<void> {
  let isStale = true;
  const send = (event: InputEvent): void => {
    isStale = true;
    program.send(event);
  };
  const keys = new HeldKeys(send);
  const buttons = new ButtonKeys(keys);
  const gamepads = new Gamepads(buttons, padKeys);
  const touchButtons = new TouchButtons(buttons, () => input.bindings, signal);
  const renderer = new Renderer({ colors: 'truecolor', autowrap: false });
  let isWriting = false;
  let owed = STEP_MS;
  let before: number | undefined;

  const present = (): void => {
    const began = performance.now();
    isStale = false;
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
    touchButtons.update();
    if (!isWriting && screen.fit()) {
      renderer.invalidate();
      send({ type: 'resize', ...screen.size });
    }
    gamepads.poll(now);
    buttons.repeat(now);
    for (; owed >= STEP_MS && !program.finished; owed -= STEP_MS) {
      isStale ||= (program.needs ?? 'frames') === 'frames';
      program.step();
    }
    if (isStale && !isWriting && !program.finished) present();
  };

  send({ type: 'capabilities', keyReleases: true, colors: 'truecolor' });
  listenToKeyboard(keys, send, (stroke) => input.isBound(stroke), signal);
  if (program.wantsMouse) listenToPointer((x, y) => screen.cellAt(x, y), send, signal);
  return new Promise((resolve, reject) => {
    listenToErrors(reject, signal);
    // A page that is `persisted` may be shown again, just as it was.
    window.addEventListener('pagehide', ({ persisted }) => persisted || resolve(), { signal });
    document.addEventListener('visibilitychange', () => document.hidden && program.hide?.(), { signal });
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
