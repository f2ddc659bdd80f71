import { type Collider, NO_TOUCHES, type Touch } from './collider.ts';

// Buckets of 8×4 cells, about a sprite's size.
const BUCKET_COLS_SHIFT = 3;
const BUCKET_ROWS_SHIFT = 2;

/** Finds the actors that overlap, through a hash of their places, so the cost follows their number alone. */
export class Collisions {
  private heads = new Int32Array(0);
  /** Pairs of an actor's number and the next entry in its bucket. */
  private entries = new Int32Array(64);
  /** Left, top, right and bottom of each actor, side by side to spare the cache. */
  private edges = new Int32Array(0);
  private used = 0;
  private lastSeenBy = new Int32Array(0);
  /** The numbers of the actors that listen, doubled, and plus one if they touched anything in the last step. */
  private readonly listeners: number[] = [];

  /** Starts a step with up to `count` actors. */
  begin(count: number): void {
    if (this.lastSeenBy.length < count) {
      const capacity = 2 ** Math.ceil(Math.log2(count));
      this.heads = new Int32Array(2 * capacity);
      this.edges = new Int32Array(4 * capacity);
      this.lastSeenBy = new Int32Array(capacity);
    }
    this.heads.fill(-1);
    this.lastSeenBy.fill(-1);
    this.used = this.listeners.length = 0;
  }

  /** Notes where an actor has come to. */
  enter(number: number, actor: Collider): void {
    const { left, top, right, bottom } = actor.placedShape();
    if (actor.listens) this.listeners.push(2 * number + Math.sign(actor.touching.length));
    this.edges[4 * number] = left;
    this.edges[4 * number + 1] = top;
    this.edges[4 * number + 2] = right;
    this.edges[4 * number + 3] = bottom;
    for (let row = top >> BUCKET_ROWS_SHIFT; row <= (bottom - 1) >> BUCKET_ROWS_SHIFT; row++) {
      for (let col = left >> BUCKET_COLS_SHIFT; col <= (right - 1) >> BUCKET_COLS_SHIFT; col++) {
        if (this.used === this.entries.length) this.growEntries();
        const bucket = this.bucket(col, row);
        this.entries[this.used] = number;
        this.entries[this.used + 1] = this.heads[bucket];
        this.heads[bucket] = this.used;
        this.used += 2;
      }
    }
  }

  /** Fires `collide` and `separate` on the actors that listen. */
  detect(actors: readonly Collider[]): void {
    if (this.listeners.length === 0) return;
    const begun = new Map<Collider, Touch[]>();
    const ended: [Collider, Touch][] = [];
    for (const listener of this.listeners) {
      const now = this.touching(actors, listener >> 1);
      if (now.length === 0 && listener % 2 === 0) continue;
      const actor = actors[listener >> 1];
      const before = actor.touching;
      actor.touching = now;
      for (const event of before) if (!includes(now, event)) ended.push([actor, event]);
      const fresh = now.filter((event) => !includes(before, event));
      if (fresh.length > 0) begun.set(actor, fresh);
    }
    for (const [actor, event] of ended) actor.onSeparate(event);
    // Both sides of a contact hear it together, so a bullet that removes itself hurts that enemy, and no second one.
    for (const [actor, events] of begun) {
      for (const event of events) {
        const { other: who, box, otherBox } = event;
        if (!actor.home || !who.home) continue;
        actor.onCollide(event);
        const theirs = begun.get(who) ?? [];
        const mirror = theirs.findIndex(
          (other) => other.other === actor && other.box === otherBox && other.otherBox === box,
        );
        if (mirror >= 0) who.onCollide(theirs.splice(mirror, 1)[0]);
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

  private touching(actors: readonly Collider[], number: number): readonly Touch[] {
    const { edges, entries, lastSeenBy } = this;
    const left = edges[4 * number];
    const top = edges[4 * number + 1];
    const right = edges[4 * number + 2];
    const bottom = edges[4 * number + 3];
    let found: readonly Touch[] = NO_TOUCHES;
    lastSeenBy[number] = number;
    for (let row = top >> BUCKET_ROWS_SHIFT; row <= (bottom - 1) >> BUCKET_ROWS_SHIFT; row++) {
      for (let col = left >> BUCKET_COLS_SHIFT; col <= (right - 1) >> BUCKET_COLS_SHIFT; col++) {
        for (let entry = this.heads[this.bucket(col, row)]; entry >= 0; entry = entries[entry + 1]) {
          const other = entries[entry];
          const at = 4 * other;
          if (edges[at] >= right || edges[at + 1] >= bottom || edges[at + 2] <= left || edges[at + 3] <= top) continue;
          if (lastSeenBy[other] === number) continue;
          lastSeenBy[other] = number;
          const who = actors[other];
          // A trigger may have moved or removed either of them since it was entered.
          const pairs = who.home && actors[number].home && actors[number].placedShape().meets(who.placedShape());
          if (pairs)
            found = found.concat(
              pairs.map((pair) => ({ other: who, box: Math.floor(pair / 65536), otherBox: pair % 65536 })),
            );
        }
      }
    }
    return found;
  }
}

function includes(events: readonly Touch[], { other, box, otherBox }: Touch): boolean {
  return events.some((event) => event.other === other && event.box === box && event.otherBox === otherBox);
}
