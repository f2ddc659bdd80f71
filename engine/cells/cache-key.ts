/** The values from which something was last worked out. */
export class CacheKey {
  private values: readonly unknown[] | undefined;

  /** Takes the values as they are now, and says whether any has changed. */
  changeTo(values: readonly unknown[]): boolean {
    const before = this.values;
    this.values = values;
    if (before?.length !== values.length) return true;
    for (let at = 0; at < values.length; at++) if (values[at] !== before[at]) return true;
    return false;
  }
}
