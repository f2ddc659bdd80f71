import type { Node } from '../../scene/node.ts';
import { cellAtIndex, type LevelCell } from './level-cell.ts';
import type { Terrain } from './terrain.ts';

/** Makes a node for each mark of one kind, and remembers which came from where. */
export class Spawner {
  private spawned = new Map<string, Node | undefined>();

  constructor(
    private readonly level: Node,
    private readonly terrain: Terrain,
    private readonly kind: string,
    private readonly create: (cell: LevelCell) => Node | undefined,
    private readonly perRegion: boolean,
  ) {}

  /** Spawns for marks that are new, and removes the nodes of those that are gone. Returns the new nodes. */
  update(): Node[] {
    const marks = this.marks();
    const before = this.spawned;
    // A kind's only mark is where the player starts; moving it in an editor must not move the player.
    if (before.size === 1 && marks.size === 1) return [];
    this.spawned = new Map();
    for (const [place, node] of before) {
      if (marks.has(place)) this.spawned.set(place, node);
      else node?.remove();
    }
    const created: Node[] = [];
    for (const [place, cell] of marks) {
      if (before.has(place)) continue;
      const node = this.create(cell);
      this.spawned.set(place, node);
      if (!node) continue;
      if (node.x === 0 && node.y === 0) node.moveTo(cell);
      created.push(node.parent ? node : this.level.add(node));
    }
    return created;
  }

  removeAll(): void {
    for (const node of this.spawned.values()) node?.remove();
    this.spawned.clear();
  }

  private marks(): Map<string, LevelCell> {
    const { terrain } = this;
    const { metas } = terrain.surface;
    const { value } = terrain.kindNamed(this.kind);
    const marks = new Map<string, LevelCell>();
    const regions = new Set<number>();
    for (let index = 0; index < metas.length; index++) {
      if ((metas[index] & 255) !== value) continue;
      if (this.perRegion && regions.size === regions.add(terrain.regions.labelOf(index)).size) continue;
      const cell = cellAtIndex(terrain, index);
      marks.set(`${cell.x},${cell.y},${cell.channel}`, cell);
    }
    return marks;
  }
}
