import type { Socket } from 'node:net';
import type { Algorithms, AuthContext, Connection, ServerChannel, Session } from 'ssh2';
import { counted } from '../../../engine/formats/index.ts';
import { delayOf, type Limits } from '../limits.ts';
import { log } from '../log.ts';
import { authenticate, type Identity } from './authenticate.ts';
import type { AuthorizedKeys } from './authorized-keys.ts';
import { closeSoon, disconnect, SOFTWARE } from './disconnect.ts';
import type { HostKey } from './host-key.ts';
import { RateLimit } from './rate-limit.ts';
import { RemoteTerminal, type TerminalDescription } from './remote-terminal.ts';
import { heldPackets, packetSizeOf, Server } from './ssh2-library.ts';

const ALGORITHMS: Algorithms = {
  // With compression, a client that drops its link crashes ssh2.
  compress: ['none'],
  // The large Diffie-Hellman groups would stop every player's frames for the length of a login.
  kex: ['curve25519-sha256', 'curve25519-sha256@libssh.org', 'ecdh-sha2-nistp256'],
  // Without its native part, ssh2 is slow at ChaCha20, which OpenSSH would choose.
  cipher: ['aes128-gcm@openssh.com', 'aes256-gcm@openssh.com', 'aes128-ctr', 'aes256-ctr'],
};
/** The variables that describe a terminal. No others are taken from a client. */
const TERMINAL_VARIABLE =
  /^(COLORTERM|NO_COLOR|FORCE_COLOR|TERM_PROGRAM|TMUX|STY|WT_SESSION|XTERM_VERSION|KITTY_WINDOW_ID)$/;
const LONGEST_VALUE = 100;
/** Each key in a client's agent takes one. */
const MOST_ATTEMPTS = 32;
const LEAST_PACKET_SIZE = 256;
/** What a connection may send besides its terminal's input, in bytes a second: handshakes, framing and requests. */
const PROTOCOL_BYTES = 32_768;
const MOST_UNREAD_BYTES = 4 << 20;
const MOST_HELD_PACKETS = 600;

export interface ConnectionOptions {
  hostKey: HostKey;
  authorizedKeys: AuthorizedKeys;
  limits: Limits;
  /** Is called at most once, when the client has logged in and asked for a shell on a terminal. */
  onPlayer(terminal: RemoteTerminal, identity: Identity): void;
}

/** One client, from its first byte of SSH until it has a terminal. All that is not granted here, ssh2 refuses. */
export class ClientConnection {
  private client?: Connection;
  private identity?: Identity;
  private terminal?: RemoteTerminal;
  private attempts = 0;
  private isRefused = false;
  private readonly loginTimer: NodeJS.Timeout;

  constructor(
    private readonly socket: Socket,
    private readonly address: string,
    private readonly options: ConnectionOptions,
  ) {
    const { hostKey, limits } = options;
    this.loginTimer = setTimeout(
      () => this.refuse(`No game was started within ${counted(limits.loginSeconds, 'second')} of connecting.`),
      delayOf(limits.loginSeconds),
    );
    const config = { hostKeys: [hostKey.privateKey], algorithms: ALGORITHMS, ident: SOFTWARE };
    // A server for each socket, since ssh2 does not say which socket a client came from.
    new Server(config, (client) => this.onClient(client)).injectSocket(socket);
    const traffic = new RateLimit(PROTOCOL_BYTES + 2 * limits.inputBytes);
    socket.on('data', (bytes: Buffer) => {
      if (!traffic.allows(bytes.length)) this.onFlood();
      else if (this.isBackedUp()) socket.destroy();
    });
    socket.on('finish', () => closeSoon(socket));
    socket.on('close', () => {
      clearTimeout(this.loginTimer);
      this.terminal?.onClose();
    });
  }

  /** Ends a connection that has no game, with a reason that the client prints. */
  refuse(reason: string): void {
    if (this.isRefused || this.terminal || !this.socket.writable) return;
    this.isRefused = true;
    log(`${this.address} was refused: ${reason}`);
    disconnect(this.socket, this.client, reason);
  }

  private onClient(client: Connection): void {
    this.client = client;
    // Resets and nonsense are routine, and nothing more should be parsed after either.
    client.on('error', () => this.socket.destroy());
    client.on('authentication', (request) => this.onAuthentication(request));
    client.once('session', (accept) => this.onSession(accept()));
  }

  private onAuthentication(request: AuthContext): void {
    if (++this.attempts > MOST_ATTEMPTS) this.refuse('Too many attempts to log in.');
    else this.identity = authenticate(request, this.options.authorizedKeys.current());
  }

  private onSession(session: Session): void {
    const description: TerminalDescription = { env: {} };
    // `accept` is absent where the client wants no answer.
    session.on('pty', (accept, _reject, request) => {
      const { cols, rows, term } = request as typeof request & { term: string };
      description.size = { cols, rows };
      description.env.TERM = term.slice(0, LONGEST_VALUE);
      accept?.();
    });
    session.on('env', (accept, reject, { key, val }) => {
      if (!TERMINAL_VARIABLE.test(key)) return reject?.();
      description.env[key] = val.slice(0, LONGEST_VALUE);
      accept?.();
    });
    session.on('window-change', (_accept, _reject, { cols, rows }) => {
      description.size &&= { cols, rows };
      this.terminal?.emit('resize');
    });
    session.on('shell', (accept) => this.onChannel(accept(), description, whyUnplayable(description)));
    session.on('exec', (accept) =>
      this.onChannel(accept(), description, 'This server plays a game, and runs no commands.'),
    );
    session.on('close', () => {
      this.terminal?.onClose();
      closeSoon(this.socket);
    });
  }

  /** There is no channel for a second request in one session. */
  private onChannel(channel: ServerChannel | undefined, description: TerminalDescription, refusal?: string): void {
    if (!channel || !this.identity || this.isRefused) return;
    if (packetSizeOf(channel) < LEAST_PACKET_SIZE) {
      this.refuse(`The client must take packets of ${LEAST_PACKET_SIZE} bytes.`);
      return;
    }
    clearTimeout(this.loginTimer);
    const terminal = new RemoteTerminal(this.socket, channel, description);
    this.terminal = terminal;
    const input = new RateLimit(this.options.limits.inputBytes);
    channel.on('data', (bytes: Buffer) => {
      if (input.allows(bytes.length)) terminal.emit('input', bytes);
      else terminal.emit('flood');
    });
    if (refusal === undefined) this.options.onPlayer(terminal, this.identity);
    else {
      log(`${this.address} was refused: ${refusal}`);
      void terminal.end(1, refusal);
    }
  }

  private onFlood(): void {
    this.socket.pause();
    this.terminal?.emit('flood');
    this.refuse('The client sent too much.');
  }

  /** Frames wait for a slow client, but ssh2's answers to its requests would pile up. */
  private isBackedUp(): boolean {
    return (
      this.socket.writableLength > MOST_UNREAD_BYTES || (!!this.client && heldPackets(this.client) > MOST_HELD_PACKETS)
    );
  }
}

function whyUnplayable({ size, env }: TerminalDescription): string | undefined {
  if (!size) return 'This game needs a terminal. Connect from one, or with ssh -tt.';
  return env.TERM === 'dumb' ? 'This game needs a terminal that can move its cursor, but TERM is dumb.' : undefined;
}
