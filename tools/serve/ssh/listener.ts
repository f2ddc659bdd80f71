import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { NuruError } from '../../../engine/errors/index.ts';
import { counted } from '../../../engine/formats/index.ts';
import { codeOf } from '../../../engine/hosts/disk/index.ts';
import { delayOf } from '../limits.ts';
import { log, messageOf } from '../log.ts';
import { type AddressList, networkOf, normalAddress } from './addresses.ts';
import type { Identity } from './authenticate.ts';
import { ClientConnection, type ConnectionOptions } from './client-connection.ts';
import { refuseSocket } from './disconnect.ts';
import { readProxyHeader } from './proxy-header.ts';
import type { RemoteTerminal } from './remote-terminal.ts';

const LISTEN_FAULTS: Record<string, string> = {
  EADDRINUSE: 'the port is in use; choose another with --port',
  EACCES: 'permission denied; a port below 1024 needs privileges',
  EADDRNOTAVAIL: "that is not one of this machine's addresses",
  ENOTFOUND: 'there is no such host',
};
/** Room for sockets that are being refused. Past it, new ones are closed without a word. */
const SPARE_SOCKETS = 500;

export interface ListenerOptions extends Omit<ConnectionOptions, 'onPlayer'> {
  /** Whose connections start with a PROXY header. */
  proxies?: AddressList;
  onPlayer(terminal: RemoteTerminal, identity: Identity, address: string): void;
}

/** The listening socket, and the limits on connections. */
export class Listener {
  // Without noDelay, a frame waits some 40 ms for the last one's acknowledgement.
  private readonly server = createServer({ noDelay: true }, (socket) => this.onSocket(socket));
  private readonly perNetwork = new Map<string, number>();
  private readonly loggingIn = new Set<ClientConnection>();

  constructor(private readonly options: ListenerOptions) {
    this.server.maxConnections = options.limits.players + options.limits.logins + SPARE_SOCKETS;
  }

  async listen(host: string, port: number): Promise<AddressInfo> {
    try {
      await once(this.server.listen(port, host), 'listening');
    } catch (error) {
      throw new NuruError(
        `cannot listen on ${host}:${port}: ${LISTEN_FAULTS[codeOf(error) ?? ''] ?? messageOf(error)}`,
      );
    }
    this.server.on('error', (error) => log(`a connection could not be accepted: ${error.message}`));
    return this.server.address() as AddressInfo;
  }

  /** Takes no more players, and resolves when the last connection has closed. */
  close(reason: string): Promise<void> {
    for (const connection of this.loggingIn) connection.refuse(reason);
    return new Promise((resolve) => this.server.close(() => resolve()));
  }

  private onSocket(socket: Socket): void {
    socket.on('error', () => socket.destroy());
    const peer = socket.remoteAddress && normalAddress(socket.remoteAddress);
    if (!peer) socket.destroy();
    else if (this.options.proxies?.has(peer)) this.admitFromProxy(socket, peer);
    else this.admit(socket, peer);
  }

  private admitFromProxy(socket: Socket, peer: string): void {
    const timer = setTimeout(() => socket.destroy(), delayOf(this.options.limits.loginSeconds));
    socket.on('close', () => clearTimeout(timer));
    readProxyHeader(socket).then(
      (address) => {
        clearTimeout(timer);
        this.admit(socket, address ?? peer);
      },
      (error) => this.refuse(socket, peer, `This address is listed as a proxy, but ${messageOf(error)}.`),
    );
  }

  private admit(socket: Socket, address: string): void {
    if (socket.destroyed) return;
    const network = networkOf(address);
    const refusal = this.whyRefused(network);
    if (refusal) {
      this.refuse(socket, address, refusal);
      return;
    }
    const connection: ClientConnection = new ClientConnection(socket, address, {
      ...this.options,
      onPlayer: (terminal, identity) => {
        this.loggingIn.delete(connection);
        this.options.onPlayer(terminal, identity, address);
      },
    });
    this.loggingIn.add(connection);
    this.count(network, 1);
    socket.on('close', () => {
      this.loggingIn.delete(connection);
      this.count(network, -1);
    });
  }

  private whyRefused(network: string): string | undefined {
    const { perAddress, logins } = this.options.limits;
    if (!this.server.listening) return 'The server is shutting down.';
    if ((this.perNetwork.get(network) ?? 0) >= perAddress) {
      return `This server allows ${counted(perAddress, 'connection')} from one address.`;
    }
    return this.loggingIn.size >= logins ? 'Too many people are logging in. Try again in a moment.' : undefined;
  }

  private refuse(socket: Socket, address: string, reason: string): void {
    log(`${address} was refused: ${reason}`);
    refuseSocket(socket, reason);
  }

  private count(network: string, change: number): void {
    const count = (this.perNetwork.get(network) ?? 0) + change;
    if (count > 0) this.perNetwork.set(network, count);
    else this.perNetwork.delete(network);
  }
}
