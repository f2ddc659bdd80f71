/** A query that follows some output. Its answer shows that the terminal has taken in all that came before. */
interface Mark {
  sentAt: number;
  /** Bytes written up to it. */
  total: number;
  /** Bytes then not known to have arrived. */
  inFlight: number;
}

const BYTES_BETWEEN_MARKS = 2048;
/** Each answer wakes both ends, so a link that has shown a window this large is asked less often. */
const AMPLE_WINDOW = 1 << 15;
const BYTES_BETWEEN_RARE_MARKS = AMPLE_WINDOW / 4;
/** A terminal that answers as quickly as this is on the same machine, and is asked still less often. */
const LOCAL_TRIP_MS = 2;
const BYTES_BETWEEN_LOCAL_MARKS = 1 << 15;
const LARGEST_WINDOW = 1 << 20;
/** How long a frame may queue, on top of the link's own round trip. */
const QUEUE_MS = 60;
/** After this long without an answer, only a full link holds frames back, so a lost answer cannot freeze a game. */
const GIVE_UP_MS = 12_000;

/**
 * Keeps frames from queueing on a slow link. The kernel and ssh buffer seconds of output before a write would block,
 * so the only true measure is how long the terminal takes to answer a query that is sent behind the frames.
 */
export class Pacer {
  /** How many marks the terminal has answered. */
  answers = 0;
  private readonly marks: Mark[] = [];
  private written = 0;
  private marked = 0;
  private arrived = 0;
  private window = BYTES_BETWEEN_MARKS;
  private quickestMs = Infinity;

  get unanswered(): number {
    return this.marks.length;
  }

  /** Whether the terminal is known to answer every mark, and not only the first. */
  get trusted(): boolean {
    return this.answers >= 2;
  }

  mayDraw(now: number): boolean {
    return !this.isPacing(now) || this.marks.length === 0 || this.written - this.arrived < this.window;
  }

  /** Counts a frame, and says whether a mark should follow it. */
  wrote(bytes: number, now: number): boolean {
    this.written += bytes;
    return this.written - this.marked >= this.spacing() && this.isPacing(now);
  }

  mark(now: number): void {
    this.marked = this.written;
    this.marks.push({ sentAt: now, total: this.written, inFlight: this.written - this.arrived });
  }

  answer(now: number): void {
    const mark = this.marks.shift();
    if (!mark) return;
    this.answers++;
    this.arrived = mark.total;
    const tripMs = Math.max(1, now - mark.sentAt);
    this.quickestMs = Math.min(this.quickestMs, tripMs);
    // What the link carries in a round trip and the allowed wait, at the rate that this mark has shown.
    const carried = (mark.inFlight / tripMs) * (this.quickestMs + QUEUE_MS);
    this.window = Math.min(LARGEST_WINDOW, carried);
  }

  /** Stops waiting for the newest marks: they were never sent, or someone else may have read their answers. */
  forget(count = this.marks.length): void {
    this.marks.length = Math.max(0, this.marks.length - count);
  }

  private spacing(): number {
    if (this.window < AMPLE_WINDOW) return BYTES_BETWEEN_MARKS;
    const isLocal = this.quickestMs <= LOCAL_TRIP_MS && this.window >= 4 * BYTES_BETWEEN_LOCAL_MARKS;
    return isLocal ? BYTES_BETWEEN_LOCAL_MARKS : BYTES_BETWEEN_RARE_MARKS;
  }

  private isPacing(now: number): boolean {
    return this.trusted && (this.marks.length === 0 || now - this.marks[0].sentAt < GIVE_UP_MS);
  }
}
