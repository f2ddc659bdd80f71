import { controlLength, digitCount, writeAscii, writeControl, writeControlPair } from './sequences.ts';

// The final bytes of control sequences.
const UP = 0x41;
const DOWN = 0x42;
const FORWARD = 0x43;
const BACK = 0x44;
const COLUMN = 0x47;
const POSITION = 0x48;

export const UNKNOWN = -1;
/** No cell takes more, with its move, its colours and its styles, unless it holds a cluster. */
const BYTES_A_CELL = 96;
const utf8 = new TextEncoder();

/** A frame's bytes, in a buffer that is used again, and the shortest way to move the cursor from where they leave it. */
export class CursorWriter {
  length = 0;
  /** The cursor's column and row, or `UNKNOWN`. */
  protected x = UNKNOWN;
  protected y = UNKNOWN;
  protected cols = 0;
  private bytes = new Uint8Array(4096);
  protected view = new DataView(this.bytes.buffer);

  /** Starts a frame. Its first move is absolute, so that stray output can spoil no more than it overwrote. */
  begin(cols: number): void {
    this.cols = cols;
    this.length = 0;
    this.x = UNKNOWN;
    this.y = UNKNOWN;
  }

  /** What has been written since `begin`. */
  written(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  /** Makes room for one row, which the other methods take for granted. */
  reserveRow(): void {
    const needed = this.length + (this.cols + 12) * BYTES_A_CELL;
    if (needed <= this.bytes.length) return;
    const bytes = new Uint8Array(2 * needed);
    bytes.set(this.bytes);
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer);
  }

  ascii(text: string): void {
    this.length = writeAscii(this.view, this.length, text);
  }

  /** Writes the text of one glyph, which may be long, and makes room for a row after it. */
  protected text(text: string): void {
    this.length += utf8.encodeInto(text, this.bytes.subarray(this.length)).written;
    this.reserveRow();
  }

  moveTo(x: number, y: number): void {
    if (y !== this.y) this.moveToRow(x, y);
    if (x !== this.x) this.moveToColumn(x);
  }

  /** The length of what `moveToColumn` writes. */
  private columnCost(x: number): number {
    if (x === this.x) return 0;
    if (x === 0) return 1;
    if (this.x === UNKNOWN) return controlLength(x + 1);
    return x > this.x ? controlLength(x - this.x) : Math.min(this.x - x, controlLength(Math.min(this.x - x, x + 1)));
  }

  private moveToColumn(x: number): void {
    const back = this.x - x;
    if (x === 0) this.ascii('\r');
    else if (this.x !== UNKNOWN && back < 0) this.length = writeControl(this.view, this.length, -back, FORWARD);
    else if (this.x === UNKNOWN || (back > x && back > 3)) {
      this.length = writeControl(this.view, this.length, x + 1, COLUMN);
    } else if (back > 3) this.length = writeControl(this.view, this.length, back, BACK);
    else for (let step = 0; step < back; step++) this.ascii('\b');
    this.x = x;
  }

  /** Reaches the row in the way that makes the whole move to (x, y) shortest. */
  private moveToRow(x: number, y: number): void {
    const down = y - this.y;
    const absolute = x === 0 ? controlLength(y + 1) : 4 + digitCount(y + 1) + digitCount(x + 1);
    const isKnown = this.y !== UNKNOWN;
    const relative = isKnown && this.x !== UNKNOWN ? controlLength(Math.abs(down)) + this.columnCost(x) : absolute;
    // A line feed is sent only from the first column, since the TTY may add a carriage return to it.
    const feeds = isKnown && down > 0 ? (this.x === 0 ? 0 : 1) + down + (x === 0 ? 0 : controlLength(x)) : absolute;
    if (absolute <= relative && absolute <= feeds) {
      if (x === 0) this.length = writeControl(this.view, this.length, y + 1, POSITION);
      else this.length = writeControlPair(this.view, this.length, y + 1, x + 1, POSITION);
      this.x = x;
    } else if (feeds <= relative) {
      if (this.x !== 0) this.moveToColumn(0);
      for (let row = 0; row < down; row++) this.ascii('\n');
    } else {
      this.length = writeControl(this.view, this.length, Math.abs(down), down > 0 ? DOWN : UP);
    }
    this.y = y;
  }
}
