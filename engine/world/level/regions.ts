import type { Surface } from '../../cells/surface.ts';

// The eight neighbours in a ring; the even ones share an edge with the middle.
const RING_X = [0, 1, 1, 1, 0, -1, -1, -1];
const RING_Y = [-1, -1, 0, 1, 1, 1, 0, -1];

/** Groups cells of one value that share edges. A region is traced when first asked for, so a level's size costs nothing. */
export class Regions {
  private labels: Int32Array | undefined;
  private readonly valid = new Set<number>();
  private lastLabel = 0;

  constructor(private readonly surface: Surface) {}

  /** A number that all the cells of one region share, until the next change. */
  labelOf(index: number): number {
    this.labels ??= new Int32Array(this.surface.metas.length);
    if (!this.valid.has(this.labels[index])) {
      const label = ++this.lastLabel;
      const { labels } = this;
      this.valid.add(label);
      this.flood(index, (cell) => {
        if (labels[cell] === label) return false;
        labels[cell] = label;
        return true;
      });
    }
    return this.labels[index];
  }

  /** The indexes of a region's cells, in reading order. */
  cellsOf(index: number): number[] {
    const found = new Set<number>();
    this.flood(index, (cell) => found.size !== found.add(cell).size);
    return [...found].sort((a, b) => a - b);
  }

  /** To be called once a cell's value has changed. Only a change that may split or join regions has them traced again. */
  changed(index: number, oldValue: number): void {
    const { labels, surface } = this;
    if (!labels) return;
    const [x, y] = [index % surface.cols, Math.floor(index / surface.cols)];
    const ring = RING_X.map((dx, at) => surface.indexOf(x + dx, y + RING_Y[at]));
    const holds = (at: number, value: number): boolean => ring[at % 8] >= 0 && surface.metas[ring[at % 8]] === value;
    const edges = [0, 2, 4, 6];

    const arcs = edges.filter(
      (at) => holds(at, oldValue) && !(holds(at + 1, oldValue) && holds(at + 2, oldValue)),
    ).length;
    if (arcs > 1 || !edges.some((at) => holds(at, oldValue))) this.valid.delete(labels[index]);

    const joined = new Set(edges.filter((at) => holds(at, surface.metas[index])).map((at) => labels[ring[at]]));
    labels[index] = joined.size === 1 ? [...joined][0] : 0;
    if (joined.size > 1) for (const label of joined) this.valid.delete(label);
  }

  /** `claim` returns false for a cell that it has seen. */
  private flood(start: number, claim: (index: number) => boolean): void {
    const { cols, metas } = this.surface;
    const value = metas[start];
    const open: number[] = [];
    const visit = (index: number): void => {
      if (metas[index] === value && claim(index)) open.push(index);
    };
    visit(start);
    for (let index = open.pop(); index !== undefined; index = open.pop()) {
      if (index % cols > 0) visit(index - 1);
      if (index % cols < cols - 1) visit(index + 1);
      if (index >= cols) visit(index - cols);
      if (index + cols < metas.length) visit(index + cols);
    }
  }
}
