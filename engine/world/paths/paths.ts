import { aStar } from 'ngraph.path';
import type { Point } from '../../cells/geometry.ts';
import { checkOptions, type Names } from '../../errors/checks.ts';
import type { Terrain } from '../level/terrain.ts';
import { MOVE_OPTIONS, type MoveOptions, Moves } from './moves.ts';

/** What a path may do. Its goal must be passable. */
export interface PathOptions extends MoveOptions {
  /** Gives up after looking at this many cells; 100,000 by default. */
  limit?: number;
  /** Goes round solid actors, except those at its start and its goal. */
  avoid?: boolean;
}

interface Stop {
  id: number;
  data: Point;
}

export function findPath(
  terrain: Terrain,
  from: Point,
  to: Point,
  options: PathOptions = {},
  isTaken?: (x: number, y: number) => boolean,
): Point[] | undefined {
  checkOptions(options, { ...MOVE_OPTIONS, limit: true, avoid: true } satisfies Names<PathOptions>);
  const { surface, kinds } = terrain;
  const moves = new Moves(terrain, options, isTaken);
  const start = surface.indexOf(from.x, from.y);
  if (start < 0 || !moves.isOpen(to.x, to.y)) return undefined;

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
      if (budget-- > 0) moves.forEachFrom(stop(id).data, (x, y) => visit(stop(y * surface.cols + x)));
    },
  };
  // A game's own costs may be as low as it likes, so nothing can be assumed of the way that is left.
  const cheapest = options.cost ? 0 : Math.min(1, ...kinds.map((kind) => kind?.cost ?? 1));
  const search = aStar<Point, undefined>(grid as unknown as Parameters<typeof aStar<Point, undefined>>[0], {
    // The library passes the cell that is stepped on first.
    distance: ({ data: next }, previous) => moves.lengthBetween(next, previous.data) * moves.costAt(next.x, next.y),
    // A hair over the true least breaks ties towards the goal, which spares open ground from being searched whole.
    heuristic: (a, b) => moves.lengthBetween(a.data, b.data) * cheapest * (1 + 1e-6),
  });
  const found = search.find(start, surface.indexOf(to.x, to.y));
  return found.length === 0
    ? undefined
    : found
        .map(({ data }) => data)
        .reverse()
        .slice(1);
}
