import { BlockList, isIP, SocketAddress } from 'node:net';

const familyOf = (address: string): 'ipv4' | 'ipv6' => (isIP(address) === 6 ? 'ipv6' : 'ipv4');

/** An address in its shortest form. An IPv4 client of an IPv6 socket gets its IPv4 address. */
export function normalAddress(address: string): string {
  if (isIP(address) !== 6) return address;
  return new SocketAddress({ address, family: 'ipv6' }).address.replace(/^::ffff:(?=\d+\.)/, '');
}

/** What counts as one address for the limits. One IPv6 subscriber has a whole /64. */
export function networkOf(address: string): string {
  if (isIP(address) !== 6) return address;
  const [head, tail = []] = address.split('::').map((half) => half.split(':').filter(Boolean));
  const groups = [...head, ...new Array(8 - head.length - tail.length).fill('0'), ...tail];
  return `${groups.slice(0, 4).join(':')}::/64`;
}

/** Addresses and ranges, such as `10.0.0.5` and `10.0.0.0/24`. */
export class AddressList {
  private readonly list = new BlockList();

  /** Returns false for a text that is neither. */
  add(text: string): boolean {
    const [, address = '', bits] = /^([^/]+)(?:\/(\d{1,3}))?$/.exec(text) ?? [];
    const allBits = isIP(address) === 6 ? 128 : 32;
    if (!isIP(address) || Number(bits) > allBits) return false;
    this.list.addSubnet(address, Number(bits ?? allBits), familyOf(address));
    return true;
  }

  has(address: string): boolean {
    return this.list.check(address, familyOf(address));
  }
}
