import { constants } from 'node:os';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { printable } from '../../errors/printable.ts';
import type { InputEvent } from '../../input/events.ts';
import type { Program } from '../../runtime/program.ts';
import type { TerminalLoan } from '../../runtime/terminal-loan.ts';
import { Connection, type ConnectionListener, controlLetter } from './connection.ts';
import { ConsoleCapture } from './lifecycle/console-capture.ts';
import { describeError, gamePlaces } from './lifecycle/error-report.ts';
import { ENDING_SIGNALS, ProcessHooks, statusOf } from './lifecycle/process-hooks.ts';
import { exitFromStall, stalledStack, Watchdog } from './lifecycle/watchdog.ts';
import { mayHaveMoreColors } from './output/color-detection.ts';
import { FrameLoop } from './output/frame-loop.ts';
import { Link } from './output/link.ts';
import { Presenter } from './output/presenter.ts';
import type { TerminalOptions } from './run.ts';

/** Why a run ends. With neither member, the program has finished. */
interface Ending {
  /** The process is to exit with this. */
  status?: number;
  failure?: { error: unknown };
}

/** Steps that are this slow are not caught up with, or keys and frames would wait behind them. */
const CATCH_UP_MS = 50;
/** How long `stop` may take over its saving, once the process has been told to end. */
const STOP_GRACE_MS = 5000;
/** A wait is made up to this length, which tells a second tap from a repeat and gives a replay its pauses. */
const LONGEST_WAIT_STEPS = 120;
/** The keys that send these are meant for the program that has borrowed the terminal. */
const KEYBOARD_SIGNALS = ['SIGINT', 'SIGQUIT', 'SIGBREAK'];

/** One run of a program in a terminal, with every way in which it can end. */
export class TerminalHost {
  private readonly program: Program;
  private readonly options: TerminalOptions;
  private readonly presenter: Presenter;
  private readonly link: Link;
  private readonly connection: Connection;
  private readonly hooks = new ProcessHooks();
  private readonly loop = new FrameLoop((steps) => this.guard(() => this.tick(steps)));
  private capture?: ConsoleCapture;
  private watchdog?: Watchdog;
  /** Events for the next step. They wait here because some are read while the program is in the middle of one. */
  private events: InputEvent[] = [];
  private size = { cols: 0, rows: 0 };
  private ending?: Ending;
  private onEnding = (): void => {};
  private stopped = false;
  /** Until when the program's `stop` is left to run, while it does. */
  private graceUntil = 0;
  private aborted = false;
  private suspended = false;
  private isLent = false;
  private stepsSlept = 0;
  private loan?: TerminalLoan;

  constructor(program: Program, options: TerminalOptions) {
    const { stdin = process.stdin, stdout = process.stdout, env = process.env } = options;
    this.program = program;
    this.options = options;
    this.link = new Link(stdin, stdout);
    this.presenter = new Presenter(this.link, env, options);
    const asksForColors = mayHaveMoreColors(env, options.colors);
    const listener: ConnectionListener = {
      onInput: (event) => this.onInput(event),
      onResize: () => this.repaint(),
      onTrueColor: () => asksForColors && this.useTrueColor(),
      onGone: () => this.interrupt('SIGHUP'),
    };
    this.connection = new Connection(this.link, env, listener, asksForColors);
  }

  async run(): Promise<void> {
    const ended = new Promise<void>((resolve) => {
      this.onEnding = resolve;
    });
    await this.start().catch((error) => this.end({ failure: { error } }));
    await ended;
    this.stopProgram();
    await this.connection.leave();
    await this.watchdog?.stop();
    this.cleanUp();
    const { status, failure } = this.ending ?? {};
    if (status !== undefined) {
      this.reportFailure();
      process.exit(status);
    }
    if (failure) throw failure.error;
  }

  private async start(): Promise<void> {
    this.hooks.on('exit', () => this.abort());
    this.captureConsole();
    this.program.onNeed?.(() => this.wake());
    // Before the first step, so that the program is stopped after a signal in that one too. In raw mode, a Ctrl-C waits
    // in the terminal until the watchdog is there to read it.
    if (this.link.isTty) this.ownProcess();
    this.connection.enter();
    this.events.push({
      type: 'capabilities',
      colors: this.presenter.colors,
      ...(this.link.isTty && { lendsTerminal: true }),
    });
    this.advance(1);
    if (this.ending) return;
    this.presenter.present(this.program, this.connection);
    await this.connection.listen();
    // The frame that follows switches the mouse on.
    this.presenter.isStale = true;
    await this.watchdog?.ready;
    if (!this.ending && !this.suspended) this.loop.start();
  }

  private useTrueColor(): void {
    if (this.presenter.colors === 'truecolor') return;
    this.presenter.colors = 'truecolor';
    this.presenter.invalidate();
    this.post({ type: 'capabilities', colors: this.presenter.colors });
  }

  private captureConsole(): void {
    if (this.link.isTty) this.capture = new ConsoleCapture((line) => this.program.log?.(line));
  }

  private ownProcess(): void {
    for (const signal of ENDING_SIGNALS)
      this.hooks.on(signal, () => (this.isLent && KEYBOARD_SIGNALS.includes(signal)) || this.interrupt(signal));
    for (const event of ['uncaughtException', 'unhandledRejection']) {
      this.hooks.on(event, (error) => this.onUncaught(error));
    }
    // A window that shrinks and grows back between two signals has the same size, and has lost cells.
    this.hooks.on('SIGWINCH', () => this.repaint());
    this.watchForStalls();
    if (!this.link.canPoll) return;
    this.hooks.on('SIGTSTP', () => this.suspend());
    this.hooks.on('SIGCONT', () => this.suspended || this.resume());
  }

  /** On Windows the keyboard cannot be polled, but Ctrl-Break is a signal there. */
  private watchForStalls(): void {
    if (!this.link.canPoll && process.platform !== 'win32') return;
    const signals = ENDING_SIGNALS.map((name) => constants.signals[name]);
    this.watchdog = new Watchdog(signals, (signal) => this.onStall(signal));
  }

  private tick(steps: number): void {
    const { program } = this;
    this.watchdog?.rest(false);
    for (; this.stepsSlept > 0 && program.needs === 'nothing'; this.stepsSlept--) program.step();
    this.stepsSlept = 0;
    if (!this.loan) this.advance(steps);
    if (this.ending) return;
    if (this.presenter.isStale && this.connection.ready) this.presenter.present(this.program, this.connection);
    if (this.loan) this.lend(this.loan).catch((error) => this.end({ failure: { error } }));
    else if (!this.presenter.isStale && program.needs === 'nothing' && this.events.length === 0) {
      this.loop.sleep();
      this.watchdog?.rest(true);
    }
  }

  private wake(): void {
    this.stepsSlept ||= Math.min(this.loop.wake(), LONGEST_WAIT_STEPS);
  }

  private post(event: InputEvent): void {
    this.events.push(event);
    this.wake();
    // In a server, the game would wait for the turn of every other. A microtask lets the rest of a read in first.
    if (!this.link.isTty) queueMicrotask(() => this.events.length > 0 && this.loop.hurry());
  }

  private repaint(): void {
    this.presenter.invalidate();
    this.wake();
  }

  private advance(steps: number): void {
    const { size } = this.link;
    if (size.cols !== this.size.cols || size.rows !== this.size.rows) this.events.unshift({ type: 'resize', ...size });
    this.size = size;
    if (this.events.length > 0) {
      this.presenter.isStale = true;
      for (const event of this.events.splice(0)) this.program.send(event);
    }
    const deadline = performance.now() + CATCH_UP_MS;
    for (let step = 0; step < steps && !this.program.finished; step++) {
      this.presenter.isStale ||= (this.program.needs ?? 'frames') === 'frames';
      this.program.step();
      this.loan = this.program.takeLoan?.();
      if (this.loan || performance.now() > deadline) break;
    }
    if (this.program.finished) this.end({});
  }

  private onInput(event: InputEvent): void {
    if (event.type === 'mouse' && !this.program.wantsMouse) return;
    const letter = controlLetter(event);
    if (letter === 'c') this.interrupt('SIGINT');
    else if (letter !== 'z') this.post(event);
    else if (this.link.canPoll) setImmediate(() => this.suspend());
  }

  private async suspend(): Promise<void> {
    if (this.suspended || this.ending) return;
    this.suspended = true;
    this.loop.stop();
    await this.connection.leave();
    if (this.ending) return;
    this.hooks.stopUntilContinued();
    // `kill %1` continues a job only to end it. Two turns let that signal in before the terminal is touched.
    await nextTurn();
    await nextTurn();
    this.suspended = false;
    this.resume();
  }

  private async lend(loan: TerminalLoan): Promise<void> {
    this.loan = undefined;
    this.suspended = true;
    this.loop.stop();
    await this.connection.leave();
    // A program that is run with `spawnSync` would look like a stall.
    await this.watchdog?.stop();
    if (this.ending) return;
    this.capture?.release((stream, text) => this.print(stream, text));
    const restoreJobControl = this.hooks.leaveJobControl();
    this.isLent = true;
    await loan.run(async () => {
      // Two turns let in the signals that came while the process was blocked.
      await nextTurn();
      await nextTurn();
      this.isLent = this.suspended = false;
      if (this.ending) return;
      restoreJobControl();
      this.captureConsole();
      this.watchForStalls();
      this.resume();
    });
  }

  private resume(): void {
    if (this.ending) return;
    this.connection.enter();
    this.link.refreshSize();
    this.repaint();
    // The releases of keys that were held went to the shell.
    this.events.push({ type: 'focus', focused: false }, { type: 'focus', focused: true });
    this.loop.start();
  }

  private onUncaught(error: unknown): void {
    const { onUncaught } = this.options;
    if (onUncaught && !this.ending) this.guard(() => onUncaught(error));
    else this.end({ failure: { error } });
  }

  private onStall(signal: number): void {
    if (this.aborted) return;
    if (signal) this.end({ status: 128 + signal });
    this.connection.poll();
    // A game's own timer may get stuck while the terminal is being given back.
    const status = this.ending?.status ?? (this.connection.impatient ? statusOf('SIGINT') : undefined);
    if (status === undefined || performance.now() < this.graceUntil) return;
    const [place] = gamePlaces(stalledStack());
    this.abort();
    if (place) this.print(process.stderr, `nuru: ${printable(place)}: stopped here, in code that did not return\n`);
    exitFromStall(status);
  }

  private guard(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.end({ failure: { error } });
    }
  }

  private interrupt(signal: NodeJS.Signals): void {
    this.end(this.link.isTty ? { status: statusOf(signal) } : {});
  }

  /** The first error and the first status count. */
  private end(ending: Ending): void {
    this.ending = { ...ending, ...this.ending };
    this.loop.stop();
    this.onEnding();
  }

  private stopProgram(): void {
    if (this.stopped) return;
    this.stopped = true;
    this.graceUntil = performance.now() + STOP_GRACE_MS;
    this.guard(() => this.program.stop(this.ending?.failure?.error));
    // A slow `stop` looks like a stall until the event loop has turned again.
    this.watchdog?.beat();
    this.graceUntil = 0;
  }

  /** The way out when the event loop will not turn again. */
  private abort(): void {
    this.aborted = true;
    // Here the terminal comes first, because nothing could interrupt a `stop` that never returns.
    this.connection.leaveNow();
    this.stopProgram();
    this.cleanUp();
    this.reportFailure();
  }

  private cleanUp(): void {
    this.loop.stop();
    this.hooks.remove();
    this.capture?.release((stream, text) => this.print(stream, text));
    this.connection.dispose();
    if (this.link.isTty) this.hooks.dropClosedTerminal();
  }

  private print(stream: NodeJS.WriteStream, text: string): void {
    if (!this.connection.gone || !stream.isTTY) stream.write(text);
  }

  /** For when the process ends here, and no caller will see the error. */
  private reportFailure(): void {
    const failure = this.ending?.failure;
    if (failure) this.print(process.stderr, `nuru: ${describeError(failure.error)}\n`);
  }
}
