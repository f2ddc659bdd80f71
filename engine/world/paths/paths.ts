import { aStar } from 'ngraph.path';
import type { Point } from '../../cells/geometry.ts';
import { checkOptions, type Names } from '../../errors/checks.ts';
import type { Terrain } from '../level/terrain.ts';
import { SOLID } from '../physics/grid.ts';

/** What a path may do. */
export interface PathOptions {
  /** Allows diagonal steps, though never across a corner. */
  diagonal?: boolean;
  /** Which cells it may cross; by default those that are not solid. The goal must be one of them. */
  passable?: (x: number, y: number) => boolean;
  /** Gives up after looking at this many cells; 100,000 by default. */
  limit?: number;
}

const OPTIONS: Names<PathOptions> = { diagonal: true, passable: true, limit: true };

interface Stop {
  id: number;
  data: Point;
}

const STEPS = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
  [1, 1],
  [-1, 1],
  [-1, -1],
  [1, -1],
];

export function findPath(terrain: Terrain, from: Point, to: Point, options: PathOptions = {}): Point[] | undefined {
  checkOptions(options, OPTIONS);
  const { surface, kinds } = terrain;
  const { diagonal = false, passable = (x, y) => !(terrain.flagsAt(x, y) & SOLID) } = options;
  const isOpen = (x: number, y: number): boolean => surface.indexOf(x, y) >= 0 && passable(x, y);
  const start = surface.indexOf(from.x, from.y);
  if (start < 0 || !isOpen(to.x, to.y)) return undefined;

  let budget = options.limit ?? 100_000;
  // The search knows its goal by identity, so each cell gets one object.
  const stops = new Map<number, Stop>();
  const stop = (id: number): Stop => {
    const known = stops.get(id) ?? { id, data: { x: id % surface.cols, y: Math.floor(id / surface.cols) } };
    stops.set(id, known);
    return known;
  };
  // The search calls only these two of a graph's methods, so the grid never has to be built as one.
  const grid = {
    getNode: stop,
    forEachLinkedNode(id: number, visit: (neighbour: Stop) => void): void {
      if (budget-- <= 0) return;
      const { x, y } = stop(id).data;
      for (const [dx, dy] of diagonal ? STEPS : STEPS.slice(0, 4)) {
        const cutsCorner = dx !== 0 && dy !== 0 && !(isOpen(x + dx, y) && isOpen(x, y + dy));
        if (!cutsCorner && isOpen(x + dx, y + dy)) visit(stop(id + dy * surface.cols + dx));
      }
    },
  };
  const length = ({ data: a }: { data: Point }, { data: b }: { data: Point }): number => {
    const [across, down] = [Math.abs(a.x - b.x), Math.abs(a.y - b.y)];
    return across + down - (diagonal ? (2 - Math.SQRT2) * Math.min(across, down) : 0);
  };
  const cheapest = Math.min(1, ...kinds.map((kind) => kind?.cost ?? 1));
  const search = aStar<Point, undefined>(grid as unknown as Parameters<typeof aStar<Point, undefined>>[0], {
    // The library passes the cell that is stepped on first.
    distance: (next, previous) => length(next, previous) * (kinds[surface.metas[Number(next.id)] & 255]?.cost ?? 1),
    // A hair over the true least breaks ties towards the goal, which spares open ground from being searched whole.
    heuristic: (a, b) => length(a, b) * cheapest * (1 + 1e-6),
  });
  const found = search.find(start, surface.indexOf(to.x, to.y));
  return found.length === 0
    ? undefined
    : found
        .map(({ data }) => data)
        .reverse()
        .slice(1);
}
