import { readSync, writeSync } from 'node:fs';
import type { Readable, Writable } from 'node:stream';
import { ReadStream, WriteStream } from 'node:tty';

/** Where keys come from. */
export type TerminalInput = Readable & { isRaw?: boolean; setRawMode?(raw: boolean): unknown };
/** Where frames go. It emits `resize` when `columns` or `rows` have changed; without them it is taken as 80×24. */
export type TerminalOutput = Writable & {
  columns?: number;
  rows?: number;
  /** @internal The real window is larger than `columns` and `rows` say. */
  isCropped?: boolean;
};

/** The parts of Node's TTY streams that have no public form. */
interface TtyInternals {
  fd?: number;
  _handle?: { fd?: number; setBlocking?(blocking: boolean): void };
  _refreshSize?(): void;
}

/** A terminal's two streams. Writes never block, and while the event loop is stopped it can be used without it. */
export class Link {
  readonly input: TerminalInput;
  readonly output: TerminalOutput;
  /** Whether this is the process's own terminal, as opposed to a socket or the like. */
  readonly isTty: boolean;
  /** Whether `readNow` can work. */
  readonly canPoll: boolean;
  private readonly writeToStream: (data: Uint8Array | string) => void;
  private readonly wasRaw: boolean;
  private readonly wasFlowing: boolean;

  constructor(input: TerminalInput, output: TerminalOutput) {
    this.input = input;
    this.output = output;
    this.isTty = output instanceof WriteStream;
    this.canPoll = this.isTty && input instanceof ReadStream && process.platform !== 'win32';
    // Bound now, because the console's capture replaces `write`.
    this.writeToStream = output.write.bind(output);
    this.wasRaw = input.isRaw ?? false;
    this.wasFlowing = input.readableFlowing === true;
  }

  get size(): { cols: number; rows: number } {
    return { cols: dimension(this.output.columns, 80), rows: dimension(this.output.rows, 24) };
  }

  /** Whether some of what was written is still waiting to go. */
  get busy(): boolean {
    return this.output.writableLength > 0;
  }

  /** For a resize that we were not told of. */
  refreshSize(): void {
    (this.output as TtyInternals)._refreshSize?.();
  }

  acquire(): void {
    // libuv skips a change to the mode that it last set, and a shell may have changed it while we were stopped.
    if (this.input.isRaw) this.input.setRawMode?.(false);
    this.input.setRawMode?.(true);
    // Node's writes to a TTY block, which would stop the game and its keys whenever the link is slow.
    this.setBlocking(this.output, false);
  }

  release(): void {
    this.setBlocking(this.output, true);
    this.input.setRawMode?.(this.wasRaw);
    if (!this.wasFlowing) this.input.pause();
  }

  write(data: Uint8Array | string): void {
    if (data.length > 0 && this.output.writable) this.writeToStream(data);
  }

  /** Writes ahead of whatever is waiting, and returns the part that did not fit. Throws if the terminal is gone. */
  writeNow(bytes: Uint8Array): Uint8Array {
    this.setBlocking(this.output, false);
    if (this.canPoll) return bytes.subarray(unlessWouldBlock(() => writeSync(descriptorOf(this.output), bytes)) ?? 0);
    this.write(bytes);
    return new Uint8Array();
  }

  /** The input that is waiting, which may be none. Throws if the terminal is gone. */
  readNow(): Uint8Array {
    // A child process that inherits the terminal makes it blocking again.
    this.setBlocking(this.input, false);
    const bytes = new Uint8Array(4096);
    const count = this.canPoll ? unlessWouldBlock(() => readSync(descriptorOf(this.input), bytes)) : undefined;
    if (count === 0) throw new Error('the terminal has closed');
    return bytes.subarray(0, count ?? 0);
  }

  private setBlocking(stream: object, blocking: boolean): void {
    if (this.canPoll) (stream as TtyInternals)._handle?.setBlocking?.(blocking);
  }
}

function dimension(reported: number | undefined, usual: number): number {
  return reported !== undefined && Number.isInteger(reported) && reported > 0 ? reported : usual;
}

function descriptorOf(stream: object): number {
  const { _handle, fd } = stream as TtyInternals;
  return _handle?.fd ?? fd ?? -1;
}

function unlessWouldBlock(transfer: () => number): number | undefined {
  try {
    return transfer();
  } catch (error) {
    if (/^(EAGAIN|EINTR)$/.test((error as NodeJS.ErrnoException).code ?? '')) return undefined;
    throw error;
  }
}
