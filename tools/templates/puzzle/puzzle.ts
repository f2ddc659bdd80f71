import { Actor, DistanceMap, Level, type Node, type Point, Surface } from 'nuru-engine';
import { legend } from './levels.ts';
import { FLOOR } from './tiles.ts';

const [HERO, CRATE, STORED] = [...'@$*'].map((glyph) => Surface.fromText(glyph));

/** The rules. A cell of the level is one tile, however large it is drawn. */
export class Puzzle {
  readonly hero: Actor;
  readonly crates: Actor[];
  readonly #level: Level<typeof legend>;
  /** Where the hero and the crates stood before each move. */
  readonly #history: Point[][] = [];

  constructor(map: string, parent: Node) {
    const level = parent.add(Level.fromText(map.replace(/^\n/, ''), legend));
    const crate = (): Actor => new Actor(CRATE, { body: { pushable: true } });
    const hero = (): Actor => new Actor(HERO, { body: { solid: true } });
    this.#level = level;
    this.crates = [...level.spawn('crate', crate), ...level.spawn('crateOnGoal', crate)];
    [this.hero] = [...level.spawn('hero', hero), ...level.spawn('heroOnGoal', hero)];
    this.#showCrates();

    // The floor is whatever the hero could walk to.
    const reach = new DistanceMap(level, this.hero);
    for (let y = 0; y < level.rows; y++) {
      for (let x = 0; x < level.cols; x++) {
        if (reach.at({ x, y }) < Infinity) level.cellAt({ x, y }).set({ bg: FLOOR[(x + y) % 2] });
      }
    }
  }

  get moves(): number {
    return this.#history.length;
  }

  get stored(): number {
    return this.crates.filter((crate) => this.#isOnGoal(crate)).length;
  }

  move(dx: number, dy: number): void {
    const before = [this.hero, ...this.crates].map(({ x, y }) => ({ x, y }));
    if (this.hero.step(dx, dy)) this.#history.push(before);
    this.#showCrates();
  }

  undo(): void {
    const actors = [this.hero, ...this.crates];
    for (const [index, place] of this.#history.pop()?.entries() ?? []) actors[index].moveTo(place);
    this.#showCrates();
  }

  #isOnGoal(place: Point): boolean {
    const { kind } = this.#level.cellAt(place);
    return kind === 'goal' || kind === 'crateOnGoal' || kind === 'heroOnGoal';
  }

  #showCrates(): void {
    for (const crate of this.crates) crate.picture = this.#isOnGoal(crate) ? STORED : CRATE;
  }
}
