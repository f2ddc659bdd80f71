import { Emitter, Fog, type Level, type Picture, type Point, type Task, type TriggerEvent } from 'nuru-engine';
import { Creature } from './creature.ts';

export const FULL_HEALTH = 6;
const SIGHT = 6;

/** The rules: the hero takes a turn, then every goblin does. */
export class Dungeon extends Emitter<{ end: string }> {
  readonly level: Level;
  readonly hero: Creature;
  /** Knows what the hero sees and has seen. The level is hidden, so it is the view that draws this. */
  readonly fog: Fog;
  gold = 0;
  message = 'Find the stairs.   arrows or a click move   space waits   q quits';
  /** Where each goblin last saw the hero. */
  readonly #trails = new WeakMap<Creature, Point>();
  #journey: Task | undefined;
  #isOver = false;

  constructor(level: Level, pictures: { hero: Picture; goblin: Picture }) {
    super();
    this.level = level;
    this.fog = level.add(new Fog());
    this.hero = level.add(new Creature(pictures.hero, level.find('start'), FULL_HEALTH));
    level.spawn('goblin', (cell) => new Creature(pictures.goblin, cell, 2));
    this.#addTriggers();
    this.#look();
  }

  get creatures(): Creature[] {
    return this.level.actors.filter((actor) => actor instanceof Creature);
  }

  isInSight(place: Point): boolean {
    return this.fog.at(place) === 'visible';
  }

  isExplored(place: Point): boolean {
    return this.fog.at(place) !== 'unseen';
  }

  /** Moves, attacks or, with 0 and 0, waits. */
  takeTurn(dx: number, dy: number): void {
    this.#journey?.cancel();
    this.#playTurn(dx, dy);
  }

  /** Walks to an explored place by the cheapest way, and stops when a goblin is in sight. */
  travelTo(goal: Point): void {
    const { level, hero } = this;
    const passable = (x: number, y: number): boolean =>
      this.isExplored({ x, y }) && level.cellAt({ x, y }).kind !== 'wall';
    this.#journey?.cancel();
    this.#journey = hero.every(0.08, () => {
      const [next] = level.findPath(hero, goal, { passable }) ?? [];
      if (next) this.#playTurn(next.x - hero.x, next.y - hero.y);
      if (!next || this.#goblins().some((goblin) => this.isInSight(goblin))) this.#journey?.cancel();
    });
  }

  #addTriggers(): void {
    const { level, hero } = this;
    const on = (type: `${'enter' | 'bump'}:${string}`, handler: (event: TriggerEvent) => void): void => {
      level.on(type, handler, { who: hero });
    };
    on('bump:door', ({ cell }) => {
      cell.set({ kind: 'doorway' });
      this.message = 'The door creaks open.';
    });
    on('enter:gold', ({ cell }) => {
      cell.clear();
      this.gold += 10;
      this.message = 'You pocket some gold.';
    });
    on('enter:potion', ({ cell }) => {
      cell.clear();
      hero.health = FULL_HEALTH;
      this.message = 'You feel as good as new.';
    });
    on('enter:stairs', () => this.#end(`You escape with ${this.gold} gold`));
  }

  #playTurn(dx: number, dy: number): void {
    const { hero } = this;
    const foe = this.#goblinAt({ x: hero.x + dx, y: hero.y + dy });
    if (this.#isOver) return;
    if (foe) {
      hero.attack(foe);
      this.message = foe.health > 0 ? 'You hit the goblin.' : 'The goblin falls.';
      if (foe.health === 0) foe.remove();
    } else hero.walk(dx, dy);
    this.#look();
    for (const goblin of this.#goblins()) if (!this.#isOver) this.#hunt(goblin);
  }

  #hunt(goblin: Creature): void {
    const { level, hero } = this;
    // Sight is symmetric: a goblin that the hero sees also sees the hero.
    if (this.isInSight(goblin)) this.#trails.set(goblin, { x: hero.x, y: hero.y });
    const trail = this.#trails.get(goblin);
    const [next] = (trail && level.findPath(goblin, trail)) ?? [];
    if (!next || this.#goblinAt(next)) return;
    if (next.x !== hero.x || next.y !== hero.y) goblin.walk(next.x - goblin.x, next.y - goblin.y);
    else if (hero.scene.random.chance(0.7)) {
      goblin.attack(hero);
      hero.scene.camera.shake();
      this.message = 'A goblin bites you!';
      if (hero.health === 0) this.#end('The goblins got you');
    }
  }

  #look(): void {
    this.fog.see(this.level.fieldOfView(this.hero, SIGHT));
  }

  #goblins(): Creature[] {
    return this.creatures.filter((creature) => creature !== this.hero);
  }

  #goblinAt(place: Point): Creature | undefined {
    return this.#goblins().find((goblin) => goblin.x === place.x && goblin.y === place.y);
  }

  #end(title: string): void {
    this.#isOver = true;
    this.emit('end', title);
  }
}
