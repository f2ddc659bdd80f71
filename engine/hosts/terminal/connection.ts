import { setTimeout as sleep } from 'node:timers/promises';
import type { InputEvent } from '../../input/events.ts';
import { type Decoded, InputDecoder } from './input/decoder.ts';
import { losesInputSequences } from './input/windows-input.ts';
import { FIRST_ANSWER_MS, InputDrain } from './lifecycle/input-drain.ts';
import { CANCEL, KEY_EVENT_TYPES, MARK, Modes, SYNCHRONIZED_OUTPUT } from './lifecycle/modes.ts';
import { confirmsTrueColor, type Environment, isLinuxConsole, TRUE_COLOR_QUERIES } from './output/color-detection.ts';
import { withConsoleGlyphs } from './output/console-glyphs.ts';
import type { Link } from './output/link.ts';
import { ConsoleIntensity } from './output/linux-console.ts';
import { Pacer } from './output/pacer.ts';
import { openTerminalKit, type TerminalKit } from './terminal-kit-adapter.ts';

export interface ConnectionListener {
  onInput(event: InputEvent): void;
  onResize(): void;
  /** The terminal has said that it shows true colour. */
  onTrueColor(): void;
  onGone(): void;
}

const POLL_MS = 2;

/** The conversation with one terminal: taking it over, frames out, events in, and giving it back as it was. */
export class Connection {
  /** Whether the terminal has said that it has synchronized output. */
  synchronized = false;
  /** Whether the terminal has closed. */
  gone = false;
  private readonly link: Link;
  private readonly env: Environment;
  private readonly listener: ConnectionListener;
  private readonly modes: Modes;
  private readonly decoder = new InputDecoder();
  private readonly pacer = new Pacer();
  private readonly intensity?: ConsoleIntensity;
  private kit?: TerminalKit;
  private state: 'out' | 'in' | 'leaving' = 'out';
  private keyReleases = false;
  private title?: string;
  private mouse?: boolean;
  private enteredAt = 0;
  private drain?: InputDrain;
  private decoding = false;
  /** How many marks are in the stream's queue, for as long as it is busy. */
  private queuedMarks = 0;
  private silence?: NodeJS.Timeout;

  constructor(link: Link, env: Environment, listener: ConnectionListener, asksForColors = false) {
    this.link = link;
    this.env = env;
    this.listener = listener;
    this.modes = new Modes(env, {
      kittyKeys: !(link.isTty && losesInputSequences()),
      queries: asksForColors ? TRUE_COLOR_QUERIES : '',
    });
    if (isLinuxConsole(env)) this.intensity = new ConsoleIntensity();
    for (const [stream, event] of this.endings()) stream.on(event, this.onGone);
  }

  /** Whether a frame written now would be seen soon. */
  get ready(): boolean {
    return this.state === 'in' && !this.link.busy && this.pacer.mayDraw(performance.now());
  }

  /** Whether Ctrl-C has been pressed since leaving began. */
  get impatient(): boolean {
    return this.drain?.impatient ?? false;
  }

  /** Takes the terminal over. Coming back from a stop that we were not told of, it first undoes the last time. */
  enter(): void {
    const again = this.state === 'in';
    this.state = 'in';
    this.title = this.mouse = undefined;
    this.drain = undefined;
    this.enteredAt = performance.now();
    this.link.acquire();
    this.pacer.forget();
    // Two marks, so that the pacer can trust the terminal before frames have filled the link.
    this.write((again ? this.modes.leave() : '') + this.modes.enter() + this.mark(), true);
    if (this.kit) this.read();
  }

  /** Starts to read input, which waits in the terminal until then. */
  async listen(): Promise<void> {
    this.kit = await openTerminalKit(this.link, this.env, this.listener.onResize);
    this.decoder.keymap = this.kit.keymap;
    if (this.state === 'in') this.read();
    else this.kit.dispose();
  }

  configure(title: string, mouse: boolean): void {
    if (title !== this.title) this.write(this.modes.title(title), false);
    if (mouse !== this.mouse) this.kit?.grabInput(mouse);
    this.title = title;
    if (this.kit) this.mouse = mouse;
  }

  writeFrame(bytes: Uint8Array): void {
    const frame = this.intensity?.mend(withConsoleGlyphs(Buffer.from(bytes).toString())) ?? bytes;
    this.write(frame, this.pacer.wrote(bytes.length, performance.now()));
  }

  /** Reads input without the event loop. */
  poll(): void {
    // The watchdog may call from anywhere, the middle of the decoder included.
    if (this.decoding || this.state === 'out') return;
    try {
      for (let bytes = this.link.readNow(); bytes.length > 0; bytes = this.link.readNow()) this.onData(bytes);
    } catch {
      this.onGone();
    }
  }

  /** Gives the terminal back, and reads away all that it sent us, which would otherwise land in the shell. */
  async leave(): Promise<void> {
    if (this.state === 'in') {
      // In this order: `leaveNow` may cut in at any point, and a second drain is better than none.
      this.write(this.modes.leave(), this.mayAnswer);
      this.startLeaving();
      this.read();
    }
    while (this.state === 'leaving' && this.mustWait(this.link.busy)) {
      if (!this.link.busy && this.drain?.asksAgain()) this.write('', true);
      await sleep(POLL_MS);
    }
    this.release();
  }

  /** As `leave`, for when the process is ending and the event loop will not turn again. */
  leaveNow(): void {
    if (this.state === 'out') return;
    // What is queued in the stream will never be written now, and that may be half a frame or our own drain.
    const cutShort = this.link.busy;
    if (cutShort) this.pacer.forget(this.queuedMarks);
    let rest: Uint8Array = new Uint8Array();
    if (cutShort || this.state === 'in') {
      this.startLeaving();
      rest = Buffer.from((cutShort ? CANCEL : '') + this.modes.leave() + (this.mayAnswer ? this.mark() : ''));
    }
    try {
      do {
        if (rest.length === 0 && this.drain?.asksAgain()) rest = Buffer.from(this.mark());
        if (rest.length > 0) rest = this.link.writeNow(rest);
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, POLL_MS);
        this.poll();
      } while (this.link.canPoll && this.mustWait(rest.length > 0));
    } catch {
      this.gone = true;
    }
    this.release();
  }

  dispose(): void {
    this.kit?.dispose();
    // A stream that has failed may still have errors to report, and with no listener those would be thrown.
    for (const [stream, event] of this.endings()) if (!this.gone || event !== 'error') stream.off(event, this.onGone);
  }

  private endings(): [NodeJS.EventEmitter, string][] {
    const { input, output } = this.link;
    return [
      [input, 'end'],
      [input, 'close'],
      [input, 'error'],
      [output, 'close'],
      [output, 'error'],
    ];
  }

  private read(): void {
    this.link.input.off('data', this.onData).on('data', this.onData).resume();
  }

  /** One write, of a copy: a stream may keep what it is given, and the renderer reuses its buffer. */
  private write(data: Uint8Array | string, marked: boolean): void {
    this.queuedMarks = (this.link.busy ? this.queuedMarks : 0) + Number(marked);
    const body = typeof data === 'string' ? Buffer.from(data) : data;
    this.link.write(Buffer.concat([body, Buffer.from(marked ? this.mark() : '')]));
  }

  private get mayAnswer(): boolean {
    return this.pacer.answers > 0 || performance.now() - this.enteredAt < FIRST_ANSWER_MS;
  }

  private mark(): string {
    this.pacer.mark(performance.now());
    return MARK;
  }

  private startLeaving(): void {
    this.state = 'leaving';
    this.drain = new InputDrain(this.pacer, this.impatient);
  }

  private mustWait(writing: boolean): boolean {
    return !this.gone && (this.drain?.mustWait(writing, this.mayAnswer) ?? false);
  }

  private release(): void {
    if (this.state === 'out') return;
    this.state = 'out';
    clearTimeout(this.silence);
    this.decoder.flush();
    this.link.input.off('data', this.onData);
    this.link.release();
  }

  private readonly onGone = (): void => {
    if (this.gone) return;
    this.gone = true;
    this.listener.onGone();
  };

  private readonly onData = (chunk: Uint8Array | string): void => {
    const before = this.decoder.activity;
    this.decoding = true;
    this.dispatch(this.decoder.push(typeof chunk === 'string' ? Buffer.from(chunk) : chunk));
    this.decoding = false;
    const { waitMs, activity } = this.decoder;
    if (activity === before) return;
    clearTimeout(this.silence);
    if (waitMs === undefined || this.state === 'out') return;
    this.silence = setTimeout(() => {
      // After a long step the rest may be waiting already, and timers run before reads.
      setImmediate(() => this.decoder.activity === activity && this.dispatch(this.decoder.flush()));
    }, waitMs);
  };

  private dispatch(events: Decoded[]): void {
    for (const event of events) {
      if (event.type !== 'reply') this.deliver(event);
      else if (event.to === 'attributes') this.pacer.answer(performance.now());
      else if (event.to === 'keyboard') this.setKeyReleases((event.flags & KEY_EVENT_TYPES) !== 0);
      else if (event.to === 'mode' && event.mode === SYNCHRONIZED_OUTPUT) this.synchronized = event.known;
      else if (event.to === 'string' && confirmsTrueColor(event.text)) this.listener.onTrueColor();
    }
  }

  private deliver(event: InputEvent): void {
    if (event.type === 'key' && event.phase === 'release') this.setKeyReleases(true);
    if (this.state === 'in') this.listener.onInput(event);
    else if (this.drain && controlLetter(event) === 'c') this.drain.impatient = true;
  }

  private setKeyReleases(keyReleases: boolean): void {
    if (keyReleases === this.keyReleases || this.state !== 'in') return;
    this.keyReleases = keyReleases;
    this.listener.onInput({ type: 'capabilities', keyReleases });
  }
}

/** The letter of a Ctrl key that went down. On a non-Latin layout it is the one at that place on a US keyboard. */
export function controlLetter(event: InputEvent): string | undefined {
  if (event.type !== 'key' || event.phase !== 'press' || !event.ctrl) return undefined;
  // Escape and then Ctrl-C, in one read, looks like Alt; Ctrl-Shift-Z is a common key for redo.
  if (event.shift) return undefined;
  return event.key < '\x80' ? event.key : event.base;
}
