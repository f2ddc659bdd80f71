// Buckets of 8×4 cells, about a sprite's size.
const COLS_SHIFT = 3;
const ROWS_SHIFT = 2;
/** A box over more buckets than this is looked at in every search instead. */
const MOST_BUCKETS = 256;
/** Places beyond this count as this, so that they fit 32 bits. */
const FURTHEST = 2 ** 29;

/** Numbered boxes of whole cells, found by their places. It is all typed arrays, to spare the processor's cache. */
export class SpatialHash {
  /** What `searchAround` found, up to the count that it returned. */
  readonly found: number[] = [];
  private foundCount = 0;
  private heads = new Int32Array(0);
  /** Pairs of a box's number and the next entry in its bucket. */
  private entries = new Int32Array(64);
  private used = 0;
  /** Left, top, right and bottom of each box. */
  private edges = new Int32Array(0);
  /** The numbers in the order in which they were placed, and how many of them are in buckets. */
  private placed: number[] = [];
  private placedCount = 0;
  private bucketedCount = 0;
  private readonly large: number[] = [];
  private lastFoundIn = new Int32Array(0);
  private searches = 0;

  /** Empties it, for boxes with numbers below `count`. */
  clear(count: number): void {
    if (this.lastFoundIn.length < Math.max(1, count)) {
      const capacity = 2 ** Math.ceil(Math.log2(Math.max(1, count)));
      this.heads = new Int32Array(2 * capacity);
      this.edges = new Int32Array(4 * capacity);
      this.lastFoundIn = new Int32Array(capacity);
    }
    this.heads.fill(-1);
    this.lastFoundIn.fill(0);
    this.used = this.placedCount = this.bucketedCount = this.large.length = this.searches = 0;
  }

  /** Adds a box, or moves it. It goes into buckets only when a search needs that. */
  place(number: number, left: number, top: number, right: number, bottom: number): void {
    const { edges } = this;
    edges[4 * number] = near(left);
    edges[4 * number + 1] = near(top);
    edges[4 * number + 2] = near(right - 1) + 1;
    edges[4 * number + 3] = near(bottom - 1) + 1;
    this.placed[this.placedCount++] = number;
  }

  /** The numbers of the boxes that overlap an area, once each. */
  search(left: number, top: number, right: number, bottom: number): number[] {
    this.find(near(left), near(top), near(right - 1) + 1, near(bottom - 1) + 1, -1);
    return this.found.slice(0, this.foundCount);
  }

  /** Puts the others that overlap one of the boxes in `found`, and returns their count. It allocates nothing. */
  searchAround(number: number): number {
    const { edges } = this;
    this.find(edges[4 * number], edges[4 * number + 1], edges[4 * number + 2], edges[4 * number + 3], number);
    return this.foundCount;
  }

  private find(left: number, top: number, right: number, bottom: number, except: number): void {
    this.foundCount = 0;
    while (this.bucketedCount < this.placedCount) this.insert(this.placed[this.bucketedCount++]);
    const { entries, heads } = this;
    this.searches++;
    const isLarge = bucketsUnder(left, top, right, bottom) > MOST_BUCKETS;
    const listed = isLarge ? this.placed : this.large;
    for (let index = 0, count = isLarge ? this.placedCount : listed.length; index < count; index++) {
      if (listed[index] !== except) this.take(listed[index], left, top, right, bottom);
    }
    if (isLarge) return;
    for (let row = top >> ROWS_SHIFT; row <= (bottom - 1) >> ROWS_SHIFT; row++) {
      for (let col = left >> COLS_SHIFT; col <= (right - 1) >> COLS_SHIFT; col++) {
        for (let entry = heads[this.bucket(col, row)]; entry >= 0; entry = entries[entry + 1]) {
          if (entries[entry] !== except) this.take(entries[entry], left, top, right, bottom);
        }
      }
    }
  }

  private take(number: number, left: number, top: number, right: number, bottom: number): void {
    const { edges } = this;
    const at = 4 * number;
    if (edges[at] >= right || edges[at + 1] >= bottom || edges[at + 2] <= left || edges[at + 3] <= top) return;
    if (this.lastFoundIn[number] === this.searches) return;
    this.lastFoundIn[number] = this.searches;
    this.found[this.foundCount++] = number;
  }

  private insert(number: number): void {
    const { edges } = this;
    const left = edges[4 * number];
    const top = edges[4 * number + 1];
    const right = edges[4 * number + 2];
    const bottom = edges[4 * number + 3];
    if (bucketsUnder(left, top, right, bottom) > MOST_BUCKETS) {
      this.large.push(number);
      return;
    }
    for (let row = top >> ROWS_SHIFT; row <= (bottom - 1) >> ROWS_SHIFT; row++) {
      for (let col = left >> COLS_SHIFT; col <= (right - 1) >> COLS_SHIFT; col++) {
        if (this.used === this.entries.length) this.growEntries();
        const bucket = this.bucket(col, row);
        this.entries[this.used] = number;
        this.entries[this.used + 1] = this.heads[bucket];
        this.heads[bucket] = this.used;
        this.used += 2;
      }
    }
  }

  private bucket(col: number, row: number): number {
    return (col + Math.imul(row, 0x9e3779b1)) & (this.heads.length - 1);
  }

  private growEntries(): void {
    const larger = new Int32Array(2 * this.entries.length);
    larger.set(this.entries);
    this.entries = larger;
  }
}

function near(place: number): number {
  return Math.max(-FURTHEST, Math.min(place, FURTHEST)) | 0;
}

function bucketsUnder(left: number, top: number, right: number, bottom: number): number {
  return (((right - left) >> COLS_SHIFT) + 1) * (((bottom - top) >> ROWS_SHIFT) + 1);
}
