/** This many seconds' worth may arrive at once, as a paste does. */
const BURST_SECONDS = 4;

/** A token bucket. */
export class RateLimit {
  private left: number;
  private at = performance.now();

  constructor(private readonly perSecond: number) {
    this.left = perSecond * BURST_SECONDS;
  }

  /** Counts an amount, and says whether it is within the limit. */
  allows(amount: number): boolean {
    const now = performance.now();
    const refilled = this.left + (this.perSecond * (now - this.at)) / 1000;
    this.left = Math.min(refilled, this.perSecond * BURST_SECONDS) - amount;
    this.at = now;
    return this.left >= 0;
  }
}
