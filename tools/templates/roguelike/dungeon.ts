import {
  DistanceMap,
  distance,
  Fog,
  type GeneratedMap,
  generateMap,
  Level,
  type LevelState,
  Light,
  Lighting,
  type Log,
  levelState,
  type Point,
  Random,
  restoreLevel,
  TurnOrder,
} from 'nuru-engine';
import { Creature, type CreatureState } from './creature.ts';
import { ITEMS, type ItemKind, LAST_DEPTH, legend, SPECIES, type SpeciesName } from './things.ts';

const SIGHT = { radius: 8 };
const STEPS = { diagonal: true, cutCorners: true };
export const PACK_KEYS = 'abcdefgh';
/** The tiles are square, so a row counts as one column. */
export const SQUARE = { aspect: 1 };

/** All that a saved game holds. */
export interface Run {
  seed: number;
  depth: number;
  gold: number;
  health?: number;
  pack: ItemKind[];
  /** Left out for a floor that is new. Its walls are made again from the seed. */
  floor?: { level: LevelState; creatures: CreatureState[]; random: number };
}

/** The rules, for one floor. */
export class Dungeon {
  readonly level: Level<typeof legend>;
  readonly fog = new Fog({ color: '#0c0b12', amount: 0.66 });
  readonly hero: Creature;
  readonly run: Run;
  readonly #log: Log;
  readonly #random: Random;
  readonly #turns = new TurnOrder<Creature>(({ species }) => species.speed);

  constructor(run: Run, log: Log) {
    const random = new Random(run.seed + run.depth);
    const map = generateMap(run.depth % 2 === 0 ? 'caves' : 'rooms', { cols: 41, rows: 25, random, door: '+' });
    this.run = run;
    this.#log = log;
    this.#random = random;
    this.level = Level.fromText(map.lines, legend);
    for (const state of run.floor?.creatures ?? this.#populate(map)) {
      this.#turns.add(this.level.add(new Creature(state)), state.wait);
    }
    if (run.floor) {
      restoreLevel(this.level, run.floor.level);
      random.state = run.floor.random;
    }
    [this.hero] = this.#turns.members.filter(({ name }) => name === 'hero');
    this.hero.add(new Light({ color: '#ffe2b0', radius: SIGHT.radius + 2 }));
    this.level.add(new Lighting({ ambient: '#8888a4', haze: 0.06 }));
    this.level.add(this.fog).see(this.level.fieldOfView(this.hero, SIGHT.radius));
  }

  /** The monsters in sight, nearest first. */
  get foes(): Creature[] {
    return this.#turns.members
      .filter((other) => other !== this.hero && this.fog.at(other) === 'visible')
      .sort((a, b) => distance(this.hero, a, SQUARE) - distance(this.hero, b, SQUARE));
  }

  get saved(): Run {
    const creatures = this.#turns.members.map((creature) => {
      const { name, x, y, health, isAwake } = creature;
      return { name, x, y, health, isAwake, wait: this.#turns.waitOf(creature) };
    });
    const floor = { level: levelState(this.level), creatures, random: this.#random.state };
    return { ...this.run, health: this.hero.health, floor };
  }

  /** Walks, or hits what is in the way. Walking into a wall takes no turn. */
  move(dx: number, dy: number): void {
    const { hero } = this;
    if (hero.step(dx, dy)) this.#pickUp();
    else if (hero.body.blockedBy instanceof Creature) {
      this.#hurt(hero.body.blockedBy, this.#random.integer(2, hero.species.damage), 'You hit');
    } else return;
    this.#endTurn();
  }

  use(index: number, target: Point = this.hero): void {
    const { name, heals = 0, damage = 0, blast = 0 } = ITEMS[this.run.pack.splice(index, 1)[0]];
    this.#log.write(`You use the ${name}.`);
    this.hero.health = Math.min(this.hero.species.health, this.hero.health + heals);
    for (const foe of this.foes) {
      if (damage > 0 && distance(foe, target, SQUARE) <= blast) this.#hurt(foe, damage, 'It hits');
    }
    this.#endTurn();
  }

  #populate({ floor }: GeneratedMap): CreatureState[] {
    const { level, run } = this;
    const random = this.#random;
    const start = random.pick(floor);
    const fromStart = new DistanceMap(level, start, STEPS);
    const [exit, ...others] = floor.toSorted((a, b) => fromStart.at(b) - fromStart.at(a));
    const spots = random.shuffle(others.filter((place) => fromStart.at(place) > 5));
    level.cellAt(exit).set({ kind: run.depth < LAST_DEPTH ? 'stairs' : 'amulet' });
    for (const spot of spots.splice(0, 9)) {
      level.cellAt(spot).set({ kind: random.weighted({ gold: 4, potion: 2, dart: 2, scroll: 1 }) });
    }
    const weights = Object.entries(SPECIES).map(([name, { odds }]) => [name, odds(run.depth)]);
    const odds: Record<SpeciesName, number> = Object.fromEntries(weights);
    const monsters = spots.splice(0, 5 + 2 * run.depth).map((spot) => ({ ...spot, name: random.weighted(odds) }));
    return [...monsters, { ...start, name: 'hero', health: run.health }];
  }

  #pickUp(): void {
    const cell = this.level.cellAt(this.hero);
    const { kind, look } = cell;
    if (kind === 'gold') this.run.gold += 10 * this.run.depth;
    else if (kind !== 'potion' && kind !== 'dart' && kind !== 'scroll') return;
    else if (this.run.pack.length < PACK_KEYS.length) this.run.pack.push(kind);
    else {
      this.#log.write('Your pack is full.');
      return;
    }
    this.#log.write(['You find ', { text: kind === 'gold' ? 'gold' : `a ${ITEMS[kind].name}`, fg: look.fg }, '.']);
    cell.set({ kind: 'floor' });
  }

  /** Lets the monsters move until it is the hero's turn again. One distance map leads them all. */
  #endTurn(): void {
    const { hero, level } = this;
    this.fog.see(level.fieldOfView(hero, SIGHT.radius));
    const toHero = new DistanceMap(level, hero, { ...STEPS, maxDistance: 2 * SIGHT.radius });
    for (let next = this.#turns.next(); next && next !== hero && hero.health > 0; next = this.#turns.next()) {
      const step = next.isAwake ? toHero.towards(next) : undefined;
      next.isAwake ||= level.canSee(next, hero, SIGHT);
      if (step && !next.step(step.x - next.x, step.y - next.y) && next.body.blockedBy === hero) this.#bite(next);
    }
  }

  #bite({ name, species }: Creature): void {
    const damage = this.#random.integer(0, species.damage);
    this.hero.health = Math.max(0, this.hero.health - damage);
    const outcome = damage > 0 ? { text: `hits you for ${damage}`, fg: '#ff6a5a' } : 'misses';
    this.#log.write(['The ', { text: name, fg: species.color }, ' ', outcome, '.']);
  }

  #hurt(foe: Creature, damage: number, verb: string): void {
    foe.health -= damage;
    const outcome = foe.health > 0 ? ` for ${damage}.` : ', and it dies.';
    this.#log.write([`${verb} the `, { text: foe.name, fg: foe.species.color }, outcome]);
    if (foe.health <= 0) foe.remove();
  }
}
