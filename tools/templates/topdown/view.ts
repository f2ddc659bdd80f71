import { Node, type Picture, type Point, type Surface } from 'nuru-engine';
import type { Dungeon } from './dungeon.ts';

/** A tile on the screen, in cells: four pixels each way. */
const TILE = { cols: 4, rows: 2 };
const FRAMES_PER_SECOND = 2;

/** Where the feet of something on a tile are in the scene. */
export function toView({ x, y }: Point): Point {
  return { x: x * TILE.cols + TILE.cols / 2, y: y * TILE.rows + TILE.rows - 1 };
}

export function toTile({ x, y }: Point): Point {
  return { x: Math.floor(x / TILE.cols), y: Math.floor(y / TILE.rows) };
}

/**
 * Draws each cell of the level as a tile: lit where the hero sees it, dim where it is only remembered. A `Viewport` with
 * a `tileset` is less code, but in it figures are one tile high and cannot glide between tiles.
 */
export class View extends Node {
  readonly #dungeon: Dungeon;
  readonly #tiles: Picture;

  constructor(dungeon: Dungeon, tiles: Picture) {
    super();
    this.#dungeon = dungeon;
    this.#tiles = tiles;
  }

  protected override update(): void {
    for (const creature of this.#dungeon.creatures) creature.figure.visible = this.#dungeon.isInSight(creature);
  }

  protected override draw(screen: Surface, left: number, top: number): void {
    const { hero, level } = this.#dungeon;
    const first = toTile({ x: -left, y: -top });
    const last = toTile({ x: screen.cols - left, y: screen.rows - top });
    for (let y = first.y; y <= last.y; y++) {
      for (let x = first.x; x <= last.x; x++) {
        if (!this.#dungeon.isExplored({ x, y })) continue;
        const distance = Math.hypot(x - hero.x, y - hero.y);
        const light = this.#dungeon.isInSight({ x, y })
          ? { tint: '#0b0910', tintAmount: (distance / 10) ** 2 }
          : { tint: '#0d1024', tintAmount: 0.7 };
        const area = { x: left + x * TILE.cols, y: top + y * TILE.rows, ...TILE };
        // Without colours all tiles look alike, so the map's own characters stand in.
        if (this.scene.colors === 'mono') screen.fill({ glyph: level.cellAt({ x, y }).look.glyph }, area);
        else screen.draw(this.#tileAt(x, y), area.x, area.y, light);
      }
    }
  }

  /** A kind of cell shows as the clip that has its name. */
  #tileAt(x: number, y: number): Surface {
    const { level } = this.#dungeon;
    const { clips, frames } = this.#tiles;
    const { kind } = level.cellAt({ x, y });
    const showsFace = kind === 'wall' && level.cellAt({ x, y: y + 1 }).kind !== 'wall';
    const floor = (x * 7 + y * 13) % 9 === 0 ? 'cracks' : 'floor';
    const choices = (clips.get(showsFace ? 'face' : (kind ?? floor)) ?? clips.get(floor))?.frames ?? [0];
    return frames[choices[Math.floor(this.scene.time * FRAMES_PER_SECOND + x + y) % choices.length]].surface;
  }
}
