// SSH_MSG_DISCONNECT (RFC 4253, 11.1) with a description, which clients print and which ssh2 leaves empty.
import type { Socket } from 'node:net';
import type { Connection } from 'ssh2';
import { sendMessage } from './ssh2-library.ts';

export const SOFTWARE = 'nuru';
const DISCONNECT = 1;
/** "Host not allowed to connect". Some clients take "by application" for a normal end, and show no description. */
const REASON = 1;
/** Closing at once, with input unread, would reset the connection before the client has seen why. */
const LINGER_MS = 2000;

function disconnectMessage(text: string): Buffer {
  const length = Buffer.byteLength(text);
  // The last four bytes are an empty language tag.
  const payload = Buffer.alloc(9 + length + 4);
  payload[0] = DISCONNECT;
  payload.writeUInt32BE(REASON, 1);
  payload.writeUInt32BE(length, 5);
  payload.write(text, 9);
  return payload;
}

function unencryptedPacket(payload: Buffer): Buffer {
  const padding = 4 + (-(5 + payload.length + 4) & 7);
  const packet = Buffer.alloc(5 + payload.length + padding);
  packet.writeUInt32BE(packet.length - 4);
  packet[4] = padding;
  packet.set(payload, 5);
  return packet;
}

/** Closes a socket soon, whether or not the client does. */
export function closeSoon(socket: Socket): void {
  setTimeout(() => socket.destroy(), LINGER_MS).unref();
}

/** Turns a connection away before any handshake, and so at no cost. */
export function refuseSocket(socket: Socket, text: string): void {
  socket.end(Buffer.concat([Buffer.from(`SSH-2.0-${SOFTWARE}\r\n`), unencryptedPacket(disconnectMessage(text))]));
  closeSoon(socket);
}

/** Ends a connection that ssh2 has taken over. Without a `client`, the peer has not yet said that it speaks SSH. */
export function disconnect(socket: Socket, client: Connection | undefined, text: string): void {
  try {
    if (client) sendMessage(client, disconnectMessage(text));
    else if (socket.writable) socket.write(unencryptedPacket(disconnectMessage(text)));
  } catch {
    // ssh2 throws once it has given the connection up.
  }
  socket.end();
  closeSoon(socket);
}
