import pty from '@lydell/node-pty';
import { expect, onTestFinished } from 'vitest';
import { NURU, ROOT, scratch } from './command.ts';
import { Emulator } from './emulator.ts';

/** What a legacy terminal sends for the keys that are not characters. */
export const KEYS = {
  up: '\x1b[A',
  down: '\x1b[B',
  right: '\x1b[C',
  left: '\x1b[D',
  home: '\x1b[H',
  end: '\x1b[F',
  delete: '\x1b[3~',
  pageup: '\x1b[5~',
  pagedown: '\x1b[6~',
  space: ' ',
  enter: '\r',
  tab: '\t',
  backspace: '\x7f',
  // The kitty form, because a bare ESC and the next key would read as Alt and that key.
  escape: '\x1b[27u',
};

const TITLE = 'the title before';
const FIRST_LINE = 'the screen before';
const END = 7777;
const WAIT_MS = 60_000;

// Stands for the user's shell. When the command ends it reports the status, the tty's settings before and after, and
// whatever input was left for it to read, in a sequence that puts nothing on the screen.
const SHELL = `
printf '\\033]2;${TITLE}\\007${FIRST_LINE}\\n'
trap : INT QUIT
before=$(stty -g)
sh -c 'printf "\\033]${END - 1};%s\\007" $$; exec "$@"' sh "$@"
status=$?
after=$(stty -g)
stty -icanon -echo min 0 time "$LEFTOVER_TENTHS"
left=$(od -An -v -tx1 | tr -d ' \\n')
printf '\\033]${END};%s %s %s %s\\007' "$status" "$before" "$after" "$left"
exec sleep 600`;

/**
 * A command in a pseudo-terminal, with an emulator behind it. It is killed when the test ends.
 *
 * Options: `cols`, `rows`, `cwd`, `env` (added to a clean one whose HOME is a scratch folder), `kitty` (speak the kitty
 * keyboard protocol), `answers: false` (ignore every query), `losesAnswer` (the number, from 0, of an answer to a query for
 * the device attributes that never arrives), `answerDelayMs`, `bytesPerSecond`, and `bare` (no shell
 * around the command, so `exited` and `expectRestored` do not apply).
 */
export class Pty {
  readonly emulator;
  readonly child;
  /** All that the command wrote. */
  output = '';
  title = '';
  /** The command's process id, once it has started. */
  pid;
  /** The stack of kitty keyboard flags. */
  readonly keyFlags = [];
  /** Output that a slow link has not brought to the emulator yet. */
  undelivered = '';
  /** Once the terminal's first process has ended, its `exitCode` and `signal`. */
  closed;
  private report;
  private hungUp = false;

  constructor(file, args = [], options = {}) {
    const { cols = 80, rows = 24, cwd = ROOT, kitty = false, answers = true, answerDelayMs = 0, bare } = options;
    const env = {
      PATH: process.env.PATH,
      HOME: scratch(),
      TERM: 'xterm-256color',
      COLORTERM: 'truecolor',
      LANG: 'C.UTF-8',
      NURU_MUTE: '1',
      LEFTOVER_TENTHS: String(1 + Math.ceil(answerDelayMs / 100)),
      ...options.env,
    };
    for (const name in env) if (env[name] === undefined) delete env[name];
    this.emulator = new Emulator(cols, rows, { scrollback: 2000, windowOptions: { pushTitle: true, popTitle: true } });
    const [program, ...rest] = bare ? [file, ...args] : ['sh', '-c', SHELL, 'sh', file, ...args];
    this.child = pty.spawn(program, rest, { cols, rows, cwd, env, name: env.TERM });
    if (bare) this.pid = this.child.pid;
    this.child.onData((data) => {
      if (options.bytesPerSecond) this.undelivered += data;
      else this.deliver(data);
    });
    this.child.onExit((ending) => {
      this.closed = ending;
    });
    if (options.bytesPerSecond) this.trickle(options.bytesPerSecond);
    const { terminal } = this.emulator;
    const answer = (text) => (answerDelayMs ? setTimeout(() => this.write(text), answerDelayMs) : this.write(text));
    let attributes = 0;
    const isLost = (text) => text.endsWith('c') && attributes++ === options.losesAnswer;
    if (answers) terminal.onData((text) => isLost(text) || answer(text));
    if (kitty) this.speakKitty(answer);
    terminal.onTitleChange((title) => {
      this.title = title;
    });
    terminal.parser.registerOscHandler(END - 1, (pid) => {
      this.pid = Number(pid);
      return true;
    });
    terminal.parser.registerOscHandler(END, (text) => {
      const [status, before, after, left] = text.split(' ');
      this.report = { status: Number(status), before, after, left: Buffer.from(left, 'hex').toString() };
      return true;
    });
    onTestFinished(() => this.close());
  }

  /** Sends bytes as if typed. */
  write(data) {
    if (!this.closed && !this.hungUp) this.child.write(data);
  }

  /** Presses keys: characters, names from KEYS, or such as `'ctrl+c'`. */
  press(...keys) {
    for (const key of keys) {
      this.write(KEYS[key] ?? (key.startsWith('ctrl+') ? String.fromCharCode(key.charCodeAt(5) & 31) : key));
    }
  }

  /** Reports the left button at a cell counted from 0. `phase` is `'press'`, `'drag'` or `'release'`. */
  mouse(phase, x, y) {
    this.write(`\x1b[<${phase === 'drag' ? 32 : 0};${x + 1};${y + 1}${phase === 'release' ? 'm' : 'M'}`);
  }

  resize(cols, rows) {
    this.emulator.resize(cols, rows);
    this.child.resize(cols, rows);
  }

  /** Signals the command, and not the shell around it. */
  kill(signal) {
    process.kill(this.pid, signal);
  }

  /** Closes the terminal, as when its window is closed. */
  hangUp() {
    this.hungUp = true;
    this.child.destroy();
  }

  /** The screen now. */
  text() {
    return this.emulator.text();
  }

  /** All on the main screen and in its scrollback since the command began, with wrapped lines joined. */
  printed() {
    const buffer = this.emulator.terminal.buffer.normal;
    let text = '';
    for (let y = 0; y < buffer.length; y++) {
      const continues = buffer.getLine(y + 1)?.isWrapped;
      text += buffer.getLine(y).translateToString(!continues) + (continues ? '' : '\n');
    }
    return text.replace(`${FIRST_LINE}\n`, '').trimEnd();
  }

  /** Waits until the screen holds a text, matches a pattern, or a function of it returns something truthy. */
  async waitFor(wanted) {
    const holds = (text) =>
      typeof wanted === 'function'
        ? wanted(text)
        : wanted instanceof RegExp
          ? wanted.exec(text)
          : text.includes(wanted);
    for (const began = Date.now(); ; ) {
      const ended = this.report;
      const found = holds(this.text());
      if (found) return found;
      if (ended || Date.now() - began > WAIT_MS) {
        const why = ended ? `the command ended with status ${ended.status}` : 'time ran out';
        throw new Error(`${why} while waiting for ${wanted}; the screen:\n${this.text()}`);
      }
      await new Promise((resolve) => setTimeout(resolve, 5));
    }
  }

  /** Waits for the command to end, and gives its status as a shell sees it. */
  async exited() {
    return (await this.waitFor(() => this.report)).status;
  }

  /** The modes that a program may change. */
  modes() {
    const { modes, buffer, _core: core } = this.emulator.terminal;
    const { fg, bg } = core._inputHandler._curAttrData;
    return {
      ...modes,
      screen: buffer.active.type,
      cursorHidden: core.coreService.isCursorHidden,
      mouseEncoding: core.coreMouseService.activeEncoding,
      margins: [core.buffer.scrollTop, this.emulator.terminal.rows - 1 - core.buffer.scrollBottom],
      pen: [fg, bg],
      keyFlags: [...this.keyFlags],
    };
  }

  /** Checks that the emulator's modes are those of a new one. */
  expectModesRestored() {
    expect(this.modes()).toEqual(Pty.prototype.modes.call({ emulator: new Emulator(), keyFlags: [] }));
  }

  /** Waits for the end, and checks screen, modes, title and tty settings, and that no input was left for the shell. */
  async expectRestored() {
    await this.exited();
    this.expectModesRestored();
    expect(this.title).toBe(TITLE);
    expect(this.report.after, 'the settings of the tty').toBe(this.report.before);
    expect(this.report.left, 'input left for the shell').toBe('');
    const { normal } = this.emulator.terminal.buffer;
    expect(normal.getLine(0).translateToString(true)).toBe(FIRST_LINE);
  }

  private deliver(data) {
    this.output += data;
    this.emulator.write(data);
  }

  private trickle(bytesPerSecond) {
    const timer = setInterval(() => {
      const piece = this.undelivered.slice(0, bytesPerSecond / 100);
      this.undelivered = this.undelivered.slice(piece.length);
      this.deliver(piece);
    }, 10);
    onTestFinished(() => clearInterval(timer));
  }

  private speakKitty(answer) {
    const handle = (prefix, act) =>
      this.emulator.terminal.parser.registerCsiHandler({ prefix, final: 'u' }, ([flags]) => {
        act(flags);
        return true;
      });
    handle('>', (flags) => this.keyFlags.push(flags));
    handle('<', () => this.keyFlags.pop());
    handle('?', () => answer(`\x1b[?${this.keyFlags.at(-1) ?? 0}u`));
  }

  private close() {
    if (this.closed) return;
    this.hungUp = true;
    try {
      process.kill(-this.child.pid, 'SIGKILL');
    } catch {
      // It ended by itself a moment ago.
    }
  }
}

/** Starts the real command in a pseudo-terminal. */
export function nuruInPty(args, options = {}) {
  return new Pty(process.execPath, [NURU, ...args], options);
}
