// The only file that loads ssh2. It is built apart, with ssh2 inside, because installing that package runs a compiler.
// It also holds all that we need of ssh2's internals.
/// <reference path="./ssh2-types.d.ts" />
import ssh2, { type Connection, type ServerChannel } from 'ssh2';
import packets from 'ssh2/lib/protocol/utils.js';

export const { Server, utils } = ssh2;

interface Protocol {
  /** The packets that wait for a key exchange to end. */
  _queue?: unknown[];
  _packetRW: {
    write: {
      allocStartKEX: number;
      alloc(length: number, force: boolean): Buffer;
      finalize(packet: Buffer, force: boolean): Buffer;
    };
  };
}

const protocolOf = (client: Connection): Protocol => (client as Connection & { _protocol: Protocol })._protocol;

/** Sends a message that ssh2 has no method for, even during a key exchange. */
export function sendMessage(client: Connection, payload: Buffer): void {
  const protocol = protocolOf(client);
  const writer = protocol._packetRW.write;
  const packet = writer.alloc(payload.length, true);
  packet.set(payload, writer.allocStartKEX);
  packets.sendPacket(protocol, writer.finalize(packet, true), true);
}

/** ssh2 holds back any number of packets while a client leaves a key exchange unfinished. */
export function heldPackets(client: Connection): number {
  return protocolOf(client)._queue?.length ?? 0;
}

/** The largest packet that the client takes. ssh2 would write for ever to one that says 0. */
export function packetSizeOf(channel: ServerChannel): number {
  return (channel.outgoing as { packetSize: number }).packetSize;
}
