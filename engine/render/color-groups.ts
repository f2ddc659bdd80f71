import { KEY_COLOR } from '../cells/color.ts';
import { colorSlot } from '../cells/color-hash.ts';
import type { Planes } from '../cells/planes.ts';
import { isBlank } from './diff.ts';
import type { Encoder } from './encoder.ts';

/** With more pairs of colours than this, too few cells share one. */
const MOST_GROUPS = 512;
const SLOT_BITS = 11;
/** About the bytes of a true colour, and of a move to anywhere. */
const COLOR = 16;
const MOVE = 6;

/** Lists of the groups that have a colour. Two colours seldom share a list, which only makes the order a little worse. */
class GroupsByColor {
  private readonly heads = new Uint16Array(1 << SLOT_BITS);
  private readonly links = new Uint16Array(MOST_GROUPS + 1);

  /** Lists the groups from 1 to `count`, given the colour of each. */
  fill(colors: Int32Array, count: number): void {
    const { heads, links } = this;
    heads.fill(0);
    for (let group = count; group > 0; group--) {
      const slot = colorSlot(colors[group], 0, SLOT_BITS);
      links[group] = heads[slot];
      heads[slot] = group;
    }
  }

  /** The first group with that colour that still has a size, or 0. */
  firstWith(color: number, sizes: Int32Array): number {
    const slot = colorSlot(color, 0, SLOT_BITS);
    let group = this.heads[slot];
    while (group !== 0 && sizes[group] === 0) group = this.links[group];
    this.heads[slot] = group;
    return group;
  }
}

/**
 * Holds back the cells of a frame, to paint those with the same colours together. A true colour takes three times the
 * bytes of a cursor move, and in a lit or shaded scene the same few come up in row after row.
 */
export class ColorGroups {
  private count = 0;
  private groups = 0;
  /** About the bytes of the colours in reading order, less those of the moves that grouping adds. */
  private saving = 0;
  /** The colours that the cells so far would leave set. */
  private fg = KEY_COLOR;
  private bg = KEY_COLOR;
  /** The cells' indices as they came, each one's group, and the indices group by group. */
  private readonly cells: Int32Array;
  private readonly groupOf: Uint16Array;
  private readonly sorted: Int32Array;
  /** By group, from 1. */
  private readonly fgs = new Int32Array(MOST_GROUPS + 1);
  private readonly bgs = new Int32Array(MOST_GROUPS + 1);
  private readonly sizes = new Int32Array(MOST_GROUPS + 1);
  private readonly places = new Int32Array(MOST_GROUPS + 1);
  /** The first group that starts after this one's last cell, and so is a short move away. */
  private readonly followers = new Uint16Array(MOST_GROUPS + 1);
  /** A hash table from two colours to their group. */
  private readonly slots = new Uint16Array(1 << SLOT_BITS);
  private readonly byFg = new GroupsByColor();
  private readonly byBg = new GroupsByColor();

  constructor(cells: number) {
    this.cells = new Int32Array(cells);
    this.groupOf = new Uint16Array(cells);
    this.sorted = new Int32Array(cells);
  }

  /** Takes the first `count` of a row's `indices`, and returns how many there was room for. */
  add({ glyphs, fgs, bgs }: Planes, indices: Int32Array, count: number): number {
    const { cells, groupOf, sizes } = this;
    const room = Math.min(count, cells.length - this.count);
    let group = this.count > 0 ? groupOf[this.count - 1] : 0;
    let taken = 0;
    for (; taken < room; taken++) {
      const index = indices[taken];
      // A blank goes with any foreground.
      const fg = isBlank(glyphs[index]) ? KEY_COLOR : fgs[index];
      if (group === 0 || bgs[index] !== this.bgs[group] || (fg !== KEY_COLOR && fg !== this.fgs[group])) {
        if (this.groups === MOST_GROUPS) break;
        group = this.groupFor(fg, bgs[index]);
        this.saving += this.switchTo(group);
        this.saving -= taken > 0 && index === indices[taken - 1] + 1 ? MOVE : MOVE >> 1;
      }
      sizes[group]++;
      this.followers[group] = this.groups + 1;
      groupOf[this.count] = group;
      cells[this.count++] = index;
    }
    return taken;
  }

  /** Paints what it holds, in whichever order is shorter. */
  flush(planes: Planes, encoder: Encoder): void {
    const { count } = this;
    if (count === 0) return;
    const order = this.saving > 0 && this.saving > this.placeGroups() ? this.sort() : this.cells;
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

  private groupFor(fg: number, bg: number): number {
    const { slots, fgs, bgs } = this;
    let slot = colorSlot(bg, fg, SLOT_BITS);
    while (slots[slot] !== 0 && (bgs[slots[slot]] !== bg || fgs[slots[slot]] !== fg))
      slot = (slot + 1) & (slots.length - 1);
    if (slots[slot] === 0) {
      slots[slot] = ++this.groups;
      fgs[this.groups] = fg;
      bgs[this.groups] = bg;
      this.sizes[this.groups] = 0;
    }
    return slots[slot];
  }

  /** A counting sort, which keeps each group in reading order. */
  private sort(): Int32Array {
    const { cells, groupOf, sorted, places } = this;
    for (let at = 0; at < this.count; at++) sorted[places[groupOf[at]]++] = cells[at];
    return sorted;
  }

  /** Gives each group its place, and takes its size away. Returns about the bytes of the colours in that order. */
  private placeGroups(): number {
    const { sizes, places, byFg, byBg, groups } = this;
    byFg.fill(this.fgs, groups);
    byBg.fill(this.bgs, groups);
    let place = 0;
    let bytes = 0;
    for (let first = 1; first <= groups; first++) {
      for (let group = first; sizes[group] > 0; group = this.bestAfter(group)) {
        places[group] = place;
        place += sizes[group];
        sizes[group] = 0;
        bytes += this.switchTo(group);
      }
    }
    return bytes;
  }

  /** Of the groups that are left: one with a colour that is set, or else the next in reading order, or else 0. */
  private bestAfter(group: number): number {
    const { sizes } = this;
    const sharing = this.byBg.firstWith(this.bg, sizes) || this.byFg.firstWith(this.fg, sizes);
    if (sharing !== 0) return sharing;
    for (let next = this.followers[group]; next <= this.groups; next++) if (sizes[next] > 0) return next;
    return 0;
  }

  /** Returns about the bytes that it takes. */
  private switchTo(group: number): number {
    const fg = this.fgs[group] || this.fg;
    const bg = this.bgs[group];
    const bytes = (fg === this.fg ? 0 : COLOR) + (bg === this.bg ? 0 : COLOR);
    this.fg = fg;
    this.bg = bg;
    return bytes;
  }
}
