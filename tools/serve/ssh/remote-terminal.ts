import { EventEmitter } from 'node:events';
import type { Socket } from 'node:net';
import type { ServerChannel } from 'ssh2';
import type { Size } from '../../../engine/cells/index.ts';
import { within } from '../timeout.ts';
import { closeSoon } from './disconnect.ts';

/** How long the last message waits for a client that does not read. */
const LAST_WRITE_MS = 3000;

interface Events {
  input: [bytes: Buffer];
  resize: [];
  /** The client has sent more than the limit, and is no longer listened to. */
  flood: [];
  close: [];
}

/** What a client has said of its terminal. */
export interface TerminalDescription {
  /** Absent if it asked for no terminal. */
  size?: Size;
  env: Record<string, string>;
}

/** A player's terminal, at the far end of an SSH channel. */
export class RemoteTerminal extends EventEmitter<Events> {
  isClosed = false;
  private finishWrite = (): void => {};

  constructor(
    private readonly socket: Socket,
    private readonly channel: ServerChannel,
    readonly description: TerminalDescription,
  ) {
    super();
    channel.on('error', () => socket.destroy());
    socket.on('drain', () => this.finishWrite());
  }

  /** Resolves once the system has taken the bytes, or the link has closed. Only one write may be under way. */
  write(data: Uint8Array | string): Promise<void> {
    return new Promise((resolve) => {
      if (this.isClosed) return resolve();
      this.finishWrite = resolve;
      // The channel waits only for the client's window, which a client can open wide without ever reading.
      this.attempt(() => this.channel.write(data, () => this.socket.writableNeedDrain || resolve()));
    });
  }

  /** Prints a message, if there is one, and ends the connection with an exit status. */
  async end(status: number, message = ''): Promise<void> {
    const { channel, description } = this;
    if (message && description.size) await within(LAST_WRITE_MS, this.write(`${message}\r\n`));
    else if (message) this.attempt(() => channel.stderr.write(`${message}\n`));
    this.attempt(() => {
      channel.exit(status);
      channel.eof();
      channel.close();
    });
    closeSoon(this.socket);
  }

  /** For when the channel or the socket has closed. */
  onClose(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    this.finishWrite();
    this.emit('close');
  }

  private attempt(send: () => void): void {
    try {
      if (!this.isClosed) send();
    } catch {
      // ssh2 throws once it has given the connection up.
      this.socket.destroy();
    }
  }
}
