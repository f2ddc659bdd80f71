/** What a part of a row or a column asks for: a fixed length, or else a share of what those leave. */
export interface Wish {
  length: number | undefined;
  flex: number;
}

/** Where each part starts and how long it is. Flexible parts fill the space to the last cell. */
export function divide(space: number, wishes: readonly Wish[], gap: number): { start: number; length: number }[] {
  let spare = Math.max(
    0,
    wishes.reduce((left, { length = 0 }) => left - length - gap, space + gap),
  );
  let shares = wishes.reduce((sum, { length, flex }) => sum + (length === undefined ? flex : 0), 0);
  let next = 0;
  return wishes.map((wish) => {
    const length = wish.length ?? Math.round((spare * wish.flex) / shares);
    if (wish.length === undefined) [spare, shares] = [spare - length, shares - wish.flex];
    const start = next;
    next += length + gap;
    return { start, length };
  });
}
