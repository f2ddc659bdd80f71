import type { Node, Random } from 'nuru-engine';
import { boss, drone, type Enemy, gunner, rock } from './enemies.ts';

export interface Wave {
  name: string;
  count: number;
  /** The seconds from one enemy to the next. */
  pause: number;
  /** Makes the wave's enemy with this number. */
  enemy(index: number, random: Random, ship: Node): Enemy;
}

export const WAVES: Wave[] = [
  { name: 'Scouts', count: 12, pause: 0.6, enemy: (index) => drone([9, 5, 15][Math.floor(index / 4)]) },
  {
    name: 'The rock field',
    count: 9,
    pause: 1.1,
    enemy: (_, random) => rock(random.integer(2, 18), random.pick([-8, -4, 5, 9])),
  },
  {
    name: 'Gunners',
    count: 12,
    pause: 0.9,
    enemy: (index, random, ship) => (index % 3 ? drone(random.integer(4, 16)) : gunner(random.integer(2, 18), ship)),
  },
  { name: 'The mother ship: aim for the core', count: 1, pause: 0, enemy: (_, __, ship) => boss(ship) },
];
