import type { Point, Rect, Size } from '../../cells/geometry.ts';
import { check, checkChoice, checkOptions, type Names } from '../../errors/checks.ts';
import { checkExtent, DEFAULT_LIMITS } from '../../formats/limits.ts';
import { Random } from '../../scene/random.ts';
import { digCaves, digMaze, digRooms } from './generators.ts';
import { FLOOR, MapGrid, placesIn } from './map-grid.ts';

/** The size of a generated map, its chance and its characters. */
export interface GenerateOptions extends Size {
  /** The game's `random`, or a `new Random(seed)` to get the same map again. */
  random: Random;
  /** `'#'` by default. */
  wall?: string;
  /** `'.'` by default. */
  floor?: string;
  /** Stands where a corridor meets a room; as the floor by default. */
  door?: string;
}

/** A text map in which every floor cell can be reached from every other, without diagonal steps. */
export interface GeneratedMap {
  /** The map, for `Level.fromText`. */
  lines: string[];
  /** The floor of each room. Caves and mazes have none. */
  rooms: Rect[];
  /** Every cell that is neither wall nor door, in reading order. */
  floor: Point[];
}

const OPTIONS: Names<GenerateOptions> = { cols: true, rows: true, random: true, wall: true, floor: true, door: true };
const GENERATORS = { rooms: digRooms, caves: digCaves, maze: digMaze };

/** Makes a map of rooms and corridors, caves or a maze, with a wall all round. */
export function generateMap(type: 'rooms' | 'caves' | 'maze', options: GenerateOptions): GeneratedMap {
  checkChoice('type of map', String(type), Object.keys(GENERATORS));
  check(typeof options === 'object', "a map's options", '{ cols, rows, random }', options);
  checkOptions(options, OPTIONS);
  const { cols, rows, random, wall = '#', floor = '.', door = floor } = options;
  for (const side of [cols, rows])
    check(Number.isInteger(side) && side >= 3, "a map's cols and rows", 'whole numbers from 3 up', side);
  checkExtent(DEFAULT_LIMITS, 'cells', cols, rows);
  check(random instanceof Random, 'random', "the game's random, or new Random(seed)", random);
  const chars = [wall, floor, door];
  for (const char of chars)
    check(typeof char === 'string' && [...char].length === 1, 'a wall, floor or door', 'one character', char);

  const grid = new MapGrid(options);
  const rooms = GENERATORS[type](grid, random);
  return {
    lines: Array.from({ length: rows }, (_, y) =>
      Array.from({ length: cols }, (_, x) => chars[grid.get(x, y)]).join(''),
    ),
    rooms,
    floor: [...placesIn(grid.inside)].filter(({ x, y }) => grid.get(x, y) === FLOOR),
  };
}
