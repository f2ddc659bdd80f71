import { setImmediate as nextTurn } from 'node:timers/promises';
import { settlePromises } from '../../engine/hosts/headless/index.ts';
import { detectColors, ProcessHooks } from '../../engine/hosts/terminal/index.ts';
import { toAnsiText } from '../../engine/render/index.ts';
import { printColored } from '../common/output.ts';
import type { Capture } from './capture.ts';
import type { LaunchFlags } from './launch.ts';

function stopAndPrint(capture: Capture, error: unknown, { colors }: LaunchFlags): void {
  capture.stop(error);
  const screen = capture.lastScreen;
  const isPlain = !colors && (!process.stdout.isTTY || process.env.TERM === 'dumb');
  if (screen) printColored(isPlain ? `${screen.toText()}\n` : toAnsiText(screen, detectColors(process.env, colors)));
}

/**
 * Steps without a clock, and prints the last screen, also that before a crash. Drawing is left out, except for a cast
 * and before a step that `mayBeLast`, counted from 1.
 */
export async function runHeadless(
  capture: Capture,
  mayBeLast: (step: number) => boolean,
  flags: LaunchFlags,
): Promise<void> {
  let failure: { error: unknown } | undefined;
  const fail = (error: unknown): void => {
    failure ??= { error };
  };
  const hooks = new ProcessHooks();
  hooks.on('exit', () => stopAndPrint(capture, failure?.error, flags));
  for (const event of ['uncaughtException', 'unhandledRejection']) hooks.on(event, fail);
  try {
    for (let step = 1; !capture.finished; step++) {
      capture.step();
      if (!capture.finished && (flags.cast !== undefined || mayBeLast(step + 1))) capture.draw();
      await settlePromises();
    }
    // Node reports a rejection that nobody handles only once the event loop turns.
    await nextTurn();
  } catch (error) {
    fail(error);
  }
  hooks.remove();
  stopAndPrint(capture, failure?.error, flags);
  if (failure) throw failure.error;
}
