/** A binary heap that gives out its items by lowest key. */
export class MinHeap<Item> {
  private readonly entries: { item: Item; key: number }[] = [];

  push(item: Item, key: number): void {
    const { entries } = this;
    let at = entries.length;
    for (; at > 0 && entries[(at - 1) >> 1].key > key; at = (at - 1) >> 1) entries[at] = entries[(at - 1) >> 1];
    entries[at] = { item, key };
  }

  pop(): { item: Item; key: number } | undefined {
    const { entries } = this;
    const [lowest] = entries;
    const last = entries.pop();
    if (!last || last === lowest) return last;
    let at = 0;
    for (let child = 1; child < entries.length; child = 2 * at + 1) {
      if (child + 1 < entries.length && entries[child + 1].key < entries[child].key) child++;
      if (entries[child].key >= last.key) break;
      entries[at] = entries[child];
      at = child;
    }
    entries[at] = last;
    return lowest;
  }
}
