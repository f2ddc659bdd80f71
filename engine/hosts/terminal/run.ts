import { NuruError } from '../../errors/errors.ts';
import type { ColorDepth } from '../../render/color-depth.ts';
import type { Program } from '../../runtime/program.ts';
import { TerminalHost } from './host.ts';
import { hasKeyboard, openKeyboard } from './input/keyboard-device.ts';
import type { Environment } from './output/color-detection.ts';
import type { TerminalInput, TerminalOutput } from './output/link.ts';

/** Which terminal to use, and how. */
export interface TerminalOptions {
  /** The process's own by default, or its terminal's where that is a pipe or a file. */
  stdin?: TerminalInput;
  /** The process's own by default. Any stream will do, such as a socket with a terminal at its far end. */
  stdout?: TerminalOutput;
  /** Detected from `env` by default. */
  colors?: ColorDepth;
  /** False paints shifted rows again instead of moving them, for a terminal that moves them badly. */
  scroll?: boolean;
  /** The variables that describe the terminal; `process.env` by default. */
  env?: Environment;
  /** Is given each frame's bytes, which are valid until it returns. */
  onOutput?(bytes: Uint8Array): void;
  /** @internal Takes the process's uncaught exceptions and rejections, which then do not end the run. */
  onUncaught?(error: unknown): void;
}

const inUse = new WeakSet<TerminalOutput>();

/** Throws a line that says what is missing, unless a program could run here. */
export function requireTerminal({ stdin, stdout, env = process.env }: TerminalOptions = {}): void {
  if (!stdout && !process.stdout.isTTY)
    throw new NuruError('this needs a terminal, but its output is a pipe or a file');
  if (!stdin && !process.stdin.isTTY && !hasKeyboard())
    throw new NuruError('this needs a terminal, but its input is a pipe or a file');
  if (env.TERM === 'dumb') throw new NuruError('this needs a terminal that can move its cursor, but TERM is dumb');
}

/**
 * Runs a program until it finishes, and settles once the terminal is as it was. In the process's own terminal, Ctrl-C,
 * a signal or the loss of the terminal end the process, with the shell's usual status; over other streams they end
 * only the program.
 */
export async function runInTerminal(program: Program, options: TerminalOptions = {}): Promise<void> {
  const output = options.stdout ?? process.stdout;
  try {
    requireTerminal(options);
    if (inUse.has(output)) throw new NuruError('this terminal is in use by another game; wait for that one to end');
  } catch (error) {
    program.stop(error);
    throw error;
  }
  inUse.add(output);
  const keyboard = options.stdin || process.stdin.isTTY ? undefined : openKeyboard();
  try {
    await new TerminalHost(program, { ...options, stdin: options.stdin ?? keyboard }).run();
  } finally {
    keyboard?.destroy();
    inUse.delete(output);
  }
}
