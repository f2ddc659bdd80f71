import { NuruError } from '../../errors/errors.ts';

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Reads little-endian values one after another, and refuses to read past the end. */
export class ByteReader {
  at = 0;
  private readonly view: DataView;

  /** @param whenShort The reason that is given when the bytes run out. */
  constructor(
    private readonly data: Uint8Array,
    private readonly whenShort: string,
  ) {
    this.view = viewOf(data);
  }

  get remaining(): number {
    return this.data.length - this.at;
  }

  /** Moves on, and gives the offset that it started from. */
  skip(count: number): number {
    if (count < 0 || count > this.remaining) throw new NuruError(this.whenShort);
    this.at += count;
    return this.at - count;
  }

  bytes(count = this.remaining): Uint8Array {
    return this.data.subarray(this.skip(count), this.at);
  }

  uint8(): number {
    return this.data[this.skip(1)];
  }

  uint16(): number {
    return this.view.getUint16(this.skip(2), true);
  }

  int16(): number {
    return this.view.getInt16(this.skip(2), true);
  }

  uint32(): number {
    return this.view.getUint32(this.skip(4), true);
  }

  int32(): number {
    return this.view.getInt32(this.skip(4), true);
  }
}
