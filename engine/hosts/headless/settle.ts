/** Lets the promises that a step resolved go on, as they do between frames, but gives no real timer a turn. */
export function settlePromises(): Promise<void> {
  return new Promise((resolve) => process.nextTick(resolve));
}
