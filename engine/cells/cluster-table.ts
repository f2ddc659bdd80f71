// A cell has room for one code point, so a longer cluster is stored as a number past the last code point. Cells are
// copied freely, and nothing knows which numbers are still in use. So the first clusters of a process, among them a
// game's own text, stay for good, and later ones take turns. Text that is written in each frame is simply entered again.

export const FIRST_CLUSTER = 0x110000;
const PAST_CLUSTERS = 0x200000;
export const PERMANENT_CLUSTERS = 1 << 15;
export const RECENT_CLUSTERS = 1 << 15;
const FIRST_RECENT = FIRST_CLUSTER + PERMANENT_CLUSTERS;

const idsByText = new Map<string, number>();
const textsById = new Map<number, string>();
let nextId = FIRST_CLUSTER;

/** Ids go round a far longer ring than is remembered, so a cell with a forgotten one does not show another's text. */
function forgetOldest(newId: number): void {
  const back = newId - RECENT_CLUSTERS;
  const id = back >= FIRST_RECENT ? back : back + PAST_CLUSTERS - FIRST_RECENT;
  idsByText.delete(textsById.get(id) ?? '');
  textsById.delete(id);
}

/** The number that stands for a cluster in a cell. It holds in this process only. */
export function clusterId(cluster: string): number {
  const known = idsByText.get(cluster);
  if (known !== undefined) return known;
  const id = nextId;
  nextId = id + 1 < PAST_CLUSTERS ? id + 1 : FIRST_RECENT;
  if (id >= FIRST_RECENT) forgetOldest(id);
  // A copy, since a slice would keep alive the whole text that it was cut from.
  const text = [...cluster].join('');
  idsByText.set(text, id);
  textsById.set(id, text);
  return id;
}

/** The replacement character for a cluster that has been forgotten. */
export function clusterText(id: number): string {
  return textsById.get(id) ?? '\ufffd';
}
