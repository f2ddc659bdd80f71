import { contains, type Point, type Rect } from '../../cells/geometry.ts';
import type { Random } from '../../scene/random.ts';
import { DOOR, FLOOR, type MapGrid, nearestPair, placesIn, WALL } from './map-grid.ts';

const SIDES: readonly Point[] = [
  { x: 1, y: 0 },
  { x: 0, y: 1 },
  { x: -1, y: 0 },
  { x: 0, y: -1 },
];

/** The least space that a room and its walls are given. */
const PLOT = { cols: 9, rows: 6 };

/** Binary space partitioning: a room in each part, and a corridor across each split. */
export function digRooms(grid: MapGrid, random: Random): Rect[] {
  // Rooms and corridors keep to odd cells, so that no corridor runs along a wall and opens it.
  const middleOf = ({ x, y, cols, rows }: Rect): Point => ({ x: x + 2 * (cols >> 2), y: y + 2 * (rows >> 2) });
  const odd = (least: number, most: number): number => 2 * random.integer(least >> 1, (most - 1) >> 1) + 1;
  const fill = (area: Rect): Rect[] => {
    const ways = (['cols', 'rows'] as const).filter((way) => area[way] > 2 * PLOT[way]);
    if (ways.length === 0) {
      const [cols, rows] = [area.cols, area.rows].map((most) => odd(Math.min(most, Math.max(3, most >> 1)), most));
      const [x, y] = [area.x + odd(1, area.cols - cols + 1) - 1, area.y + odd(1, area.rows - rows + 1) - 1];
      grid.dig({ x, y }, { x: x + cols - 1, y: y + rows - 1 });
      return [{ x, y, cols, rows }];
    }
    const way = random.pick(ways);
    const axis = way === 'cols' ? 'x' : 'y';
    const length = odd(PLOT[way] - 1, area[way] - PLOT[way]);
    const first = fill({ ...area, [way]: length });
    const second = fill({ ...area, [axis]: area[axis] + length + 1, [way]: area[way] - length - 1 });
    // A second corridor makes a loop, so that there is more than one way round.
    for (let count = first.length > 1 && second.length > 1 ? 2 : 1; count > 0; count--) {
      grid.tunnel(...nearestPair(random.shuffle(first).map(middleOf), second.map(middleOf)), random.chance(0.5));
    }
    return [...first, ...second];
  };
  const { inside } = grid;
  const rooms = fill({ ...inside, cols: (inside.cols - 1) | 1, rows: (inside.rows - 1) | 1 });
  for (const room of rooms) hangDoors(grid, room);
  return rooms;
}

function hangDoors(grid: MapGrid, room: Rect): void {
  for (const { x, y } of placesIn({ x: room.x - 1, y: room.y - 1, cols: room.cols + 2, rows: room.rows + 2 })) {
    if (contains(room, x, y) || grid.get(x, y) !== FLOOR) continue;
    const sides = SIDES.map((side) => grid.get(x + side.x, y + side.y));
    const isGap = sides[0] === sides[2] && sides[1] === sides[3] && sides[0] + sides[1] === FLOOR + WALL;
    if (isGap) grid.set(x, y, DOOR);
  }
}

/** A cellular automaton smooths noise into caves, and tunnels join those that it leaves apart. */
export function digCaves(grid: MapGrid, random: Random): Rect[] {
  const inside = [...placesIn(grid.inside)];
  for (const { x, y } of inside) grid.set(x, y, random.chance(0.56) ? FLOOR : WALL);
  for (let round = 0; round < 4; round++) {
    const floorsRound = inside.map(({ x, y }) => {
      let floors = 0;
      for (let row = y - 1; row <= y + 1; row++)
        floors += grid.get(x - 1, row) + grid.get(x, row) + grid.get(x + 1, row);
      return floors;
    });
    for (const [index, { x, y }] of inside.entries()) grid.set(x, y, floorsRound[index] >= 5 ? FLOOR : WALL);
  }
  const [joined, ...others] = cavesOf(grid).sort((a, b) => b.length - a.length);
  if (!joined) grid.dig(inside[0], inside[inside.length - 1]);
  for (const cave of others) {
    grid.tunnel(...nearestPair(cave, joined), random.chance(0.5));
    for (const place of cave) joined.push(place);
  }
  return [];
}

function cavesOf(grid: MapGrid): Point[][] {
  const unvisited = grid.cells.slice();
  const caves: Point[][] = [];
  for (const start of placesIn(grid.inside)) {
    const cave: Point[] = [];
    const visit = (x: number, y: number): void => {
      if (unvisited[y * grid.cols + x] === FLOOR) cave.push({ x, y });
      unvisited[y * grid.cols + x] = WALL;
    };
    visit(start.x, start.y);
    for (const { x, y } of cave) for (const side of SIDES) visit(x + side.x, y + side.y);
    if (cave.length > 0) caves.push(cave);
  }
  return caves;
}

/** A depth-first walk over the odd cells, which leaves exactly one way between any two. */
export function digMaze(grid: MapGrid, random: Random): Rect[] {
  const { inside } = grid;
  const trail = [{ x: 1, y: 1 }];
  grid.set(1, 1, FLOOR);
  for (let here = trail.pop(); here; here = trail.pop()) {
    const { x, y } = here;
    const unvisited = SIDES.map((side) => ({ x: x + 2 * side.x, y: y + 2 * side.y })).filter(
      (next) => contains(inside, next.x, next.y) && grid.get(next.x, next.y) === WALL,
    );
    if (unvisited.length === 0) continue;
    const next = random.pick(unvisited);
    grid.dig(here, next);
    trail.push(here, next);
  }
  return [];
}
