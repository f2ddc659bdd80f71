// Plays Lantern as a player does: it looks at where things are, and acts through key presses alone.
import { readFileSync } from 'node:fs';
import { Dialogue } from 'nuru-engine';
import { Crab } from '../../game/actors/crab.ts';
import { Keeper } from '../../game/actors/keeper.ts';
import { Platform } from '../../game/actors/platform.ts';

class Fell extends Error {}
class LevelOver extends Error {}

/** A route has a line for each brazier, and on it the moves up to the next. */
export function readRoute(name) {
  const lines = readFileSync(new URL(`routes/${name}.txt`, import.meta.url), 'utf8')
    .trim()
    .split('\n');
  return lines.map((line) => line.split(', ').map((move) => move.split(' ')));
}

export class Pilot {
  falls = [];
  steps = 0;
  heading = 0;

  /** `keys` has `hold`, `release`, `step` and `scene`, as a headless game does. */
  constructor(keys, keyReleases) {
    this.keys = keys;
    this.keyReleases = keyReleases;
  }

  /** Plays the level that is on the screen to its end. After a fall it starts again from the brazier. */
  playLevel(route) {
    this.scene = this.keys.scene;
    this.level = this.scene.children.find((node) => node.actors);
    this.keeper = this.level.actors.find((actor) => actor instanceof Keeper);
    this.keeper.world.on('respawn', () => {
      this.hasFallen = true;
    });
    this.steer(0);
    for (let [leg, tries] = [0, 0]; leg < route.length; ) {
      try {
        this.wait(0.37 * tries);
        for (const move of route[leg]) {
          this.move = move.join(' ');
          this[move[0]](...move.slice(1).map(Number));
        }
        [leg, tries] = [leg + 1, 0];
      } catch (error) {
        if (error instanceof LevelOver) return;
        if (!(error instanceof Fell) || ++tries > 6) throw error;
        this.falls.push(error.message);
        this.steer(0);
      }
    }
  }

  tick() {
    this.keys.step();
    this.steps++;
    if (this.keys.scene !== this.scene) throw new LevelOver();
    if (this.hasFallen) {
      this.hasFallen = false;
      throw new Fell(`fell during '${this.move}'`);
    }
    if (!this.scene.hud.children.some((node) => node instanceof Dialogue)) return;
    this.steer(0);
    this.tap('enter');
    this.tick();
  }

  until(isDone, act = () => {}) {
    for (let left = 40 * 60; !isDone(); left--) {
      if (left === 0)
        throw new Error(`stuck in '${this.move}' at ${this.keeper.x}, ${this.keeper.y}:\n${this.keys.text()}`);
      act();
      this.tick();
    }
  }

  tap(key) {
    this.keys.hold(key);
    this.keys.release(key);
  }

  /** The direction's key stays down, and so repeats until another key silences it. */
  steer(heading) {
    if (heading === this.heading) return;
    const keyOf = (side) => (side < 0 ? 'left' : 'right');
    if (this.heading) this.keys.release(keyOf(this.heading));
    if (heading) this.keys.hold(keyOf(heading));
    else if (!this.keyReleases) this.tap('down');
    this.heading = heading;
  }

  steerTo(x) {
    // A hoist ends a latched run, and so does a ladder.
    if (!this.keyReleases && this.keeper.body.vx === 0 && this.keeper.body.riding) this.heading = 0;
    this.steer(Math.abs(x - this.keeper.x) < 0.7 ? 0 : Math.sign(x - this.keeper.x));
  }

  crabAhead() {
    const { keeper, heading } = this;
    const isAhead = (crab) =>
      Math.abs(crab.y - keeper.y) < 1 && (crab.x - keeper.x) * heading > 0 && (crab.x - keeper.x) * heading < 10;
    return keeper.body.onGround && this.level.actors.find((actor) => actor instanceof Crab && isAhead(actor));
  }

  leap(goal) {
    if (this.keyReleases) this.keys.hold('space');
    else this.tap('space');
    this.until(() => !this.keeper.body.onGround);
    this.until(
      () => this.keeper.body.onGround,
      () => this.steerTo(goal()),
    );
    this.keys.release('space');
  }

  walk(x) {
    const { keeper } = this;
    const act = () => {
      this.steerTo(x);
      const crab = this.crabAhead();
      if (crab) this.leap(() => crab.x);
    };
    this.until(() => Math.abs(x - keeper.x) < 0.7 && keeper.body.onGround, act);
  }

  jump(x) {
    this.steerTo(x);
    this.leap(() => x);
  }

  bounce(spring, x) {
    const { body } = this.keeper;
    if (body.onGround && spring - this.keeper.x > 10) this.walk(spring - 8);
    this.until(
      () => body.vy < -30,
      () => this.steerTo(spring),
    );
    this.until(
      () => body.onGround || body.vy > 0,
      () => this.steerTo(x),
    );
    this.until(
      () => body.onGround || body.vy < -30,
      () => this.steerTo(x),
    );
  }

  climb(key) {
    const { keeper } = this;
    const from = keeper.y;
    if (this.keyReleases) this.steer(0);
    else this.keys.release(this.heading < 0 ? 'left' : 'right');
    this.heading = 0;
    this.keys.hold(key);
    this.until(() => Math.abs(keeper.y - from) > 3 && keeper.body.onGround);
    this.keys.release(key);
  }

  up() {
    this.climb('up');
  }

  down() {
    this.climb('down');
  }

  use() {
    this.steer(0);
    this.tap('e');
    this.wait(0.05);
  }

  hood() {
    this.tap('f');
    this.wait(0.05);
  }

  wait(seconds) {
    for (let left = Math.round(seconds * 60); left > 0; left--) this.tick();
  }

  /** Waits for a hoist to come to rest at a place. */
  await(x, y) {
    const isThere = () =>
      this.level.actors.some((actor) => actor instanceof Platform && actor.x === x && actor.y === y);
    this.steer(0);
    this.until(() => !isThere());
    this.until(isThere);
  }

  leave(x) {
    this.walk(x);
    this.until(() => false);
  }
}
