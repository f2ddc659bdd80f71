import { Surface } from '../../cells/surface.ts';
import type { Terrain } from '../level/terrain.ts';

/** What the player has seen of a level. */
export class Memory {
  /** The indexes of the cells that are seen now. */
  visible = new Set<number>();
  /** 1 for each cell that was ever seen. */
  readonly explored: Uint8Array;
  /** Each explored cell as it was when it went out of sight. */
  readonly looks: Surface;

  constructor(private readonly terrain: Terrain) {
    this.explored = new Uint8Array(terrain.cols * terrain.rows);
    this.looks = new Surface(terrain.cols, terrain.rows);
  }

  remember(index: number): void {
    this.explored[index] = 1;
    this.terrain.looks?.updateCell(index);
    for (const plane of ['glyphs', 'fgs', 'bgs'] as const)
      this.looks[plane][index] = this.terrain.surface[plane][index];
  }
}

const memories = new WeakMap<Terrain, Memory>();

/** It belongs to the level and not to its fog, so that a saved level can be restored before the fog is added, or after. */
export function memoryOf(terrain: Terrain): Memory {
  const known = memories.get(terrain);
  if (known?.looks.cols === terrain.cols && known.looks.rows === terrain.rows) return known;
  const memory = new Memory(terrain);
  memories.set(terrain, memory);
  return memory;
}
