import type { Surface } from '../../cells/surface.ts';

/** The indexes of the cells that share an edge with a cell. */
export function touching({ cols, rows }: Surface, cell: number): number[] {
  const cells: number[] = [];
  if (cell % cols > 0) cells.push(cell - 1);
  if (cell % cols < cols - 1) cells.push(cell + 1);
  if (cell >= cols) cells.push(cell - cols);
  if (cell < cols * (rows - 1)) cells.push(cell + cols);
  return cells;
}

/** Each group of touching cells that agree in the bits of `mask`, if any of them has a channel. */
export function* groupsWithChannels(level: Surface, mask: number): Generator<number[]> {
  const { metas } = level;
  const isSeen = new Uint8Array(metas.length);
  for (let first = 0; first < metas.length; first++) {
    if (metas[first] <= 255 || isSeen[first]) continue;
    const group = [first];
    isSeen[first] = 1;
    for (const cell of group) {
      for (const next of touching(level, cell)) {
        if (isSeen[next] || (metas[next] & mask) !== (metas[first] & mask)) continue;
        isSeen[next] = 1;
        group.push(next);
      }
    }
    yield group;
  }
}
