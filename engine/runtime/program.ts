import type { Surface } from '../cells/surface.ts';
import type { InputEvent } from '../input/events.ts';
import type { TerminalLoan } from './terminal-loan.ts';

export { STEPS_PER_SECOND } from '../input/steps.ts';

/** What a program needs until it is sent an event. With `'steps'` its picture stays as it is. */
export type Needs = 'frames' | 'steps' | 'nothing';

/** What a host runs. It has no clock and no I/O: the host sends events, steps it, and shows what it draws. */
export interface Program {
  readonly title: string;
  /** Whether the host should report the mouse. */
  readonly wantsMouse: boolean;
  /** Set once the program has quit. */
  readonly finished: boolean;
  /** `'frames'` by default. A host may put off steps that are not needed, and they then cost next to nothing. */
  readonly needs?: Needs;
  /** Gives it what to call when it comes to need more without an event. */
  onNeed?(listener: () => void): void;
  /** For a host that has sent `lendsTerminal`, to be asked after each step. */
  takeLoan?(): TerminalLoan | undefined;
  /** Is told that the player may never come back, and that `stop` may then not be called. */
  hide?(): void;
  /** Takes an event, which the next step sees. A host sends `resize` before the first step. */
  send(event: InputEvent): void;
  /** Advances by one sixtieth of a second. */
  step(): void;
  /** The whole window, valid until the next call. Drawing never changes the outcome of a step. */
  draw(): Surface;
  /** Is told what each frame cost, once it is written. */
  presented?(frame: { bytes: number; ms: number }): void;
  /** Is given each line of `console` output, which the host holds back until the end. */
  log?(line: string): void;
  /** Called once when the host is done with the program, for whatever reason; `error` if that was one. */
  stop(error?: unknown): void;
}

/** Small named texts that outlive a run: saved games and settings. A call that fails throws a `NuruError`. */
export interface SaveStore {
  /** The text, or `undefined` if there is none. */
  read(name: string): string | undefined;
  /** Leaves the old text or the new, whole. */
  write(name: string, text: string): void;
  /** Deletes the text, if there is one. */
  remove(name: string): void;
  /** Where the text is kept, for messages. */
  describe(name: string): string;
  /** Moves a damaged text out of the way, overwriting nothing, and says where it went. */
  setAside(name: string): string;
}
