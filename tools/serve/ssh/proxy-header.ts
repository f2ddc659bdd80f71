import { isIP, type Socket } from 'node:net';
import proxyProtocol from 'proxy-protocol-js';
import { normalAddress } from './addresses.ts';

const { Command, IPv4ProxyAddress, IPv6ProxyAddress, V1ProxyProtocol, V2ProxyProtocol } = proxyProtocol;

const V1_START = Buffer.from('PROXY ');
const V1_LONGEST = 107;
const V2_START = Buffer.from('\r\n\r\n\0\r\nQUIT\n');
const V2_FIXED_PART = 16;

/** `undefined` while more bytes are needed to tell. */
function headerLength(bytes: Buffer): number | undefined {
  const mayStartWith = (start: Buffer): boolean =>
    bytes.subarray(0, start.length).equals(start.subarray(0, bytes.length));
  if (mayStartWith(V2_START)) {
    return bytes.length < V2_FIXED_PART ? undefined : V2_FIXED_PART + bytes.readUInt16BE(V2_FIXED_PART - 2);
  }
  if (!mayStartWith(V1_START)) throw new Error('it sent no PROXY header');
  const end = bytes.subarray(0, V1_LONGEST).indexOf('\r\n');
  if (end < 0 && bytes.length >= V1_LONGEST) throw new Error('its PROXY header has no end');
  return end < 0 ? undefined : end + 2;
}

function sourceOf(header: Buffer): string | undefined {
  if (header[0] === V1_START[0]) {
    const line = header.toString('latin1');
    return line.startsWith('PROXY UNKNOWN') ? undefined : V1ProxyProtocol.parse(line).source.ipAddress;
  }
  const { command, proxyAddress } = V2ProxyProtocol.parse(header);
  if (command === Command.LOCAL) return undefined;
  if (proxyAddress instanceof IPv4ProxyAddress) return proxyAddress.sourceAddress.address.join('.');
  if (!(proxyAddress instanceof IPv6ProxyAddress)) return undefined;
  return Buffer.from(proxyAddress.sourceAddress.address)
    .toString('hex')
    .replace(/.{4}(?!$)/g, '$&:');
}

/**
 * Reads a PROXY header of version 1 or 2, and leaves the socket paused behind it. It gives the client's address, or
 * `undefined` for a connection of the proxy's own, such as a health check. It never settles if the socket closes first.
 */
export function readProxyHeader(socket: Socket): Promise<string | undefined> {
  return new Promise((resolve, reject) => {
    let bytes = Buffer.alloc(0);
    const onData = (chunk: Buffer): void => {
      bytes = Buffer.concat([bytes, chunk]);
      try {
        const length = headerLength(bytes);
        if (length === undefined || bytes.length < length) return;
        const address = sourceOf(bytes.subarray(0, length));
        if (address !== undefined && !isIP(address)) throw new Error('its PROXY header has no valid address');
        socket.pause().off('data', onData).unshift(bytes.subarray(length));
        resolve(address && normalAddress(address));
      } catch (error) {
        socket.pause().off('data', onData);
        // The library's errors are no instances of Error.
        reject(error instanceof Error ? error : new Error('its PROXY header is damaged'));
      }
    };
    socket.on('data', onData);
  });
}
