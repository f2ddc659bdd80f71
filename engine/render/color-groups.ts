import type { Planes } from '../cells/planes.ts';
import type { Encoder } from './encoder.ts';

/** With more backgrounds than this, too few cells share one. */
const MOST_GROUPS = 512;
const SLOT_BITS = 11;
const FIBONACCI = 0x9e3779b1;
/** About the bytes of a true colour, and of a move to anywhere. */
const COLOR = 16;
const MOVE = 6;

/**
 * Holds back the cells of a frame, to paint those with one background together. A true colour takes three times the
 * bytes of a cursor move, and in a lit or shaded scene the same few come up in row after row.
 */
export class ColorGroups {
  private count = 0;
  private groups = 0;
  /** About the bytes that grouping saves. */
  private saving = 0;
  /** The cells' indices as they came, each one's group, and the indices group by group. */
  private readonly cells: Int32Array;
  private readonly groupOf: Uint16Array;
  private readonly sorted: Int32Array;
  /** By group, from 1. */
  private readonly backgrounds = new Int32Array(MOST_GROUPS + 1);
  private readonly sizes = new Int32Array(MOST_GROUPS + 1);
  /** A hash table from a background to its group. */
  private readonly slots = new Uint16Array(1 << SLOT_BITS);

  constructor(cells: number) {
    this.cells = new Int32Array(cells);
    this.groupOf = new Uint16Array(cells);
    this.sorted = new Int32Array(cells);
  }

  /** Takes the first `count` of a row's `indices`, and returns how many there was room for. */
  add({ bgs }: Planes, indices: Int32Array, count: number): number {
    const { cells, groupOf, sizes } = this;
    const room = Math.min(count, cells.length - this.count);
    let group = 0;
    let taken = 0;
    for (; taken < room; taken++) {
      const index = indices[taken];
      if (group === 0 || bgs[index] !== this.backgrounds[group]) {
        if (this.groups === MOST_GROUPS) break;
        group = this.groupFor(bgs[index]);
        if (sizes[group] > 0 && group !== groupOf[this.count - 1]) this.saving += COLOR;
        this.saving -= taken > 0 && index === indices[taken - 1] + 1 ? MOVE : MOVE >> 1;
      }
      sizes[group]++;
      groupOf[this.count] = group;
      cells[this.count++] = index;
    }
    return taken;
  }

  /** Paints what it holds, in whichever order is shorter. */
  flush(planes: Planes, encoder: Encoder): void {
    const { count } = this;
    if (count === 0) return;
    const order = this.saving > 0 ? this.sort() : this.cells;
    for (let first = 0, end = 1; first < count; first = end++) {
      const y = (order[first] / planes.cols) | 0;
      const rowEnd = (y + 1) * planes.cols;
      while (end < count && order[end] > order[end - 1] && order[end] < rowEnd) end++;
      encoder.reserveRow();
      encoder.putCells(planes, y, order, first, end);
    }
    this.slots.fill(0);
    this.count = this.groups = this.saving = 0;
  }

  private groupFor(background: number): number {
    const { slots, backgrounds } = this;
    let slot = Math.imul(background, FIBONACCI) >>> (32 - SLOT_BITS);
    while (slots[slot] !== 0 && backgrounds[slots[slot]] !== background) slot = (slot + 1) & (slots.length - 1);
    if (slots[slot] === 0) {
      slots[slot] = ++this.groups;
      backgrounds[this.groups] = background;
      this.sizes[this.groups] = 0;
    }
    return slots[slot];
  }

  /** A counting sort, which keeps each group in reading order. */
  private sort(): Int32Array {
    const { cells, groupOf, sorted, sizes: places } = this;
    for (let group = 1, start = 0; group <= this.groups; group++) {
      const size = places[group];
      places[group] = start;
      start += size;
    }
    for (let at = 0; at < this.count; at++) sorted[places[groupOf[at]]++] = cells[at];
    return sorted;
  }
}
