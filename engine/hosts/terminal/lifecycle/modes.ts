import { printable } from '../../../errors/printable.ts';
import { type Environment, isGnuScreen, isLinuxConsole } from '../output/color-detection.ts';

const CSI = '\x1b[';

export const SYNCHRONIZED_OUTPUT = 2026;
/** The kitty keyboard protocol's flag for repeats and releases. */
export const KEY_EVENT_TYPES = 2;
/** Asks for the device attributes, which every terminal gives, and in turn with its other answers. */
export const MARK = `${CSI}c`;
/** Ends an escape sequence that was cut short. */
export const CANCEL = '\x18';

const ALL_KEY_FLAGS = 31;
const LONGEST_TITLE = 200;
const CLEAR = `${CSI}m${CSI}H${CSI}J`;

export interface ModeOptions {
  /** False where the protocol's reports would not reach us as they were sent. */
  kittyKeys?: boolean;
  /** More to ask of the terminal. */
  queries?: string;
}

/** The sequences that take a terminal over and give it back. Each list undoes the other, in reverse. */
export class Modes {
  /** The Linux console prints parts of the sequences that it does not know. */
  private readonly modern: boolean;
  /** GNU screen could not give the old title back. */
  private readonly titled: boolean;

  constructor(
    env: Environment,
    private readonly options: ModeOptions = {},
  ) {
    this.modern = !isLinuxConsole(env);
    this.titled = this.modern && !isGnuScreen(env);
  }

  enter(): string {
    const { kittyKeys = true, queries = '' } = this.options;
    return [
      this.titled ? `${CSI}22;2t` : '',
      `${CSI}?1049h${CSI}?25l${CSI}?7l${CSI}?2004h`,
      // Without mouse reports, many terminals send the wheel as arrow keys that never come up.
      `${CSI}?1000h${CSI}?1006h`,
      // Each screen has its own stack of keyboard flags. The answer then says which of them took effect.
      this.modern && kittyKeys ? `${CSI}>${ALL_KEY_FLAGS}u${CSI}?u` : '',
      this.modern ? `${CSI}?${SYNCHRONIZED_OUTPUT}$p${queries}` : '',
      // After the queries, since Apple's Terminal prints parts of them.
      CLEAR,
    ].join('');
  }

  title(text: string): string {
    return this.titled ? `\x1b]2;${printable(text.slice(0, LONGEST_TITLE))}\x07` : '';
  }

  leave(): string {
    return [
      this.modern ? `${CSI}?${SYNCHRONIZED_OUTPUT}l${CSI}<u` : '',
      ...[1003, 1002, 1000, 1006, 1004, 2004].map((mode) => `${CSI}?${mode}l`),
      // GNU screen by default has no alternate screen, and would leave the last frame under the prompt.
      `${CSI}r${CLEAR}${CSI}?7h${CSI}?1049l${CSI}m${CSI}?25h`,
      // A terminal that keeps no stack of titles goes back to its own when the title is empty.
      this.titled ? `${this.title('')}${CSI}23;2t` : '',
    ].join('');
  }
}
