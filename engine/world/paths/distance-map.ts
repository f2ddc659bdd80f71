import type { Point } from '../../cells/geometry.ts';
import { check, checkOptions, type Names } from '../../errors/checks.ts';
import { TERRAIN } from '../internal.ts';
import type { Legend } from '../level/legend.ts';
import type { Level } from '../level/level.ts';
import { cellOf } from '../level/level-cell.ts';
import type { Terrain } from '../level/terrain.ts';
import { MinHeap } from './min-heap.ts';
import { MOVE_OPTIONS, type MoveOptions, Moves } from './moves.ts';

/** How a distance map is measured. */
export interface DistanceMapOptions extends MoveOptions {
  /** Places that are further than this count as out of reach, and take no time to measure. */
  maxDistance?: number;
}

/** The cost of the cheapest way from every cell to the nearest goal, as the level is now. One serves many chasers. */
export class DistanceMap<Kinds extends Legend = Legend> {
  readonly #terrain: Terrain;
  readonly #moves: Moves;
  readonly #distances = new Map<number, number>();

  constructor(level: Level<Kinds>, goals: Point | readonly Point[], options: DistanceMapOptions = {}) {
    check(level?.[TERRAIN] !== undefined, 'what is measured', 'a level, with the goals after it', level);
    checkOptions(options, { ...MOVE_OPTIONS, maxDistance: true } satisfies Names<DistanceMapOptions>);
    const { maxDistance = Number.POSITIVE_INFINITY } = options;
    this.#terrain = level[TERRAIN];
    this.#moves = new Moves(level[TERRAIN], options);
    const queue = new MinHeap<Point>();
    const reach = (place: Point, distance: number): void => {
      if (distance > maxDistance || distance >= this.at(place)) return;
      this.#distances.set(this.#indexOf(place), distance);
      queue.push(place, distance);
    };
    for (const goal of [goals].flat().map(cellOf)) if (this.#moves.isOpen(goal.x, goal.y)) reach(goal, 0);
    for (let nearest = queue.pop(); nearest; nearest = queue.pop()) {
      const { item: place, key: distance } = nearest;
      if (distance > this.at(place)) continue;
      this.#moves.forEachFrom(place, (x, y) => reach({ x, y }, distance + this.#stepCost({ x, y }, place)));
    }
  }

  /** The distance from a place to the nearest goal; `Infinity` where there is no way. */
  at(place: Point): number {
    return this.#distances.get(this.#indexOf(cellOf(place))) ?? Number.POSITIVE_INFINITY;
  }

  /** The best next cell on the way to a goal, or `undefined` if no step leads nearer. */
  towards(from: Point): Point | undefined {
    const here = cellOf(from);
    const nearer = this.#stepsFrom(here).filter((step) => this.at(step) < this.at(here));
    return least(nearer, (step) => this.at(step) + this.#stepCost(here, step));
  }

  /** The next cell that is furthest from the goals, or `undefined` if no step leads further. */
  away(from: Point): Point | undefined {
    const further = this.#stepsFrom(cellOf(from)).filter((step) => this.at(step) > this.at(from));
    return least(further, (step) => -this.at(step));
  }

  #stepsFrom(place: Point): Point[] {
    const steps: Point[] = [];
    this.#moves.forEachFrom(place, (x, y) => steps.push({ x, y }));
    return steps;
  }

  #stepCost(from: Point, to: Point): number {
    return this.#moves.lengthBetween(from, to) * this.#moves.costAt(to.x, to.y);
  }

  #indexOf({ x, y }: Point): number {
    return this.#terrain.surface.indexOf(x, y);
  }
}

function least(places: Point[], measure: (place: Point) => number): Point | undefined {
  return places.length === 0
    ? undefined
    : places.reduce((best, place) => (measure(place) < measure(best) ? place : best));
}
