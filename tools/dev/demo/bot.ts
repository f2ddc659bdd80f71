// Plays Lantern as a player does: it looks at where things are, and acts through key presses alone.
import { readFileSync } from 'node:fs';
import { type Actor, Dialogue, type Scene } from 'nuru-engine';
import type { HeadlessGame } from 'nuru-engine/testing';
import { Crab } from '../../../game/actors/crab.ts';
import { Keeper } from '../../../game/actors/keeper.ts';
import { Platform } from '../../../game/actors/platform.ts';

/** For each brazier, the moves up to the next, such as `['jump', '124']`. */
export type Route = string[][][];

class Fell extends Error {}
class LevelOver extends Error {}

const NEAR = 0.7;
const SPRUNG = -30;
const MOST_TRIES = 6;

export function readRoute(level: string): Route {
  const text = readFileSync(new URL(`../../../assets/sources/levels/${level}.route`, import.meta.url), 'utf8');
  return text
    .trim()
    .split('\n')
    .map((line) => line.split(', ').map((move) => move.split(' ')));
}

export class Bot {
  readonly falls: string[] = [];
  steps = 0;
  /** Called after each step. */
  onStep: (() => void) | undefined;
  private heading = 0;
  private move = '';
  private hasFallen = false;
  private scene!: Scene;
  private keeper!: Keeper;

  constructor(
    private readonly game: HeadlessGame,
    private readonly keyReleases: boolean,
  ) {}

  /** Plays the level that is on the screen to its end. After a fall it starts again from the brazier, a little later. */
  playLevel(route: Route): void {
    this.scene = this.game.scene;
    this.keeper = this.scene.children.flatMap((node) => node.children).find((node) => node instanceof Keeper) as Keeper;
    this.keeper.world.on('respawn', () => {
      this.hasFallen = true;
    });
    for (let [leg, tries] = [0, 0]; leg < route.length; ) {
      try {
        if (tries > 0 || leg === 0) this.steer(0);
        this.wait(0.37 * tries);
        for (const move of route[leg]) this.perform(move);
        [leg, tries] = [leg + 1, 0];
      } catch (error) {
        if (error instanceof LevelOver) return;
        if (!(error instanceof Fell) || ++tries > MOST_TRIES) throw error;
        this.falls.push(error.message);
      }
    }
  }

  private perform([name, ...words]: string[]): void {
    const [first, second] = words.map(Number);
    const moves: Record<string, () => void> = {
      walk: () => this.walk(first),
      jump: () => this.leap(() => first),
      bounce: () => this.bounce(first, second),
      up: () => this.climb('up'),
      down: () => this.climb('down'),
      use: () => this.use(),
      hood: () => this.tap('f'),
      wait: () => this.wait(first),
      await: () => this.awaitHoist(first, second),
      leave: () => this.leave(first),
    };
    this.move = [name, ...words].join(' ');
    moves[name]();
  }

  private get actors(): readonly Actor[] {
    return this.keeper.world.level.actors;
  }

  private tick(): void {
    this.game.step();
    this.steps++;
    this.onStep?.();
    if (this.game.scene !== this.scene) throw new LevelOver();
    if (this.hasFallen) {
      this.hasFallen = false;
      throw new Fell(`fell during '${this.move}'`);
    }
    if (!this.scene.hud.children.some((node) => node instanceof Dialogue)) return;
    this.steer(0);
    this.tap('enter');
    this.tick();
  }

  private until(isDone: () => boolean, act?: () => void): void {
    for (let left = 40 * 60; !isDone(); left--) {
      if (left === 0)
        throw new Error(`stuck in '${this.move}' at ${this.keeper.x}, ${this.keeper.y}:\n${this.game.text()}`);
      act?.();
      this.tick();
    }
  }

  private wait(seconds: number): void {
    for (let left = Math.round(seconds * 60); left > 0; left--) this.tick();
  }

  private tap(key: string): void {
    this.game.hold(key);
    this.game.release(key);
  }

  private letGo(): void {
    if (this.heading) this.game.release(this.heading < 0 ? 'left' : 'right');
    this.heading = 0;
  }

  /** The direction's key stays down, and so repeats until another key silences it. */
  private steer(heading: number): void {
    if (heading === this.heading) return;
    this.letGo();
    if (heading) this.game.hold(heading < 0 ? 'left' : 'right');
    else if (!this.keyReleases) this.tap('down');
    this.heading = heading;
  }

  private steerTo(x: number): void {
    const { keeper } = this;
    // A hoist ends a latched run.
    if (!this.keyReleases && keeper.body.vx === 0 && keeper.body.riding) this.letGo();
    this.steer(Math.abs(x - keeper.x) < NEAR ? 0 : Math.sign(x - keeper.x));
  }

  private leap(goal: () => number): void {
    const { body } = this.keeper;
    this.steerTo(goal());
    if (this.keyReleases) this.game.hold('space');
    else this.tap('space');
    this.until(() => !body.onGround);
    this.until(
      () => body.onGround,
      () => this.steerTo(goal()),
    );
    this.game.release('space');
  }

  private walk(x: number): void {
    const { keeper } = this;
    const isInTheWay = (actor: Actor): boolean => {
      const ahead = (actor.x - keeper.x) * this.heading;
      return actor instanceof Crab && Math.abs(actor.y - keeper.y) < 1 && ahead > 0 && ahead < 10;
    };
    const act = (): void => {
      this.steerTo(x);
      const crab = keeper.body.onGround && this.actors.find(isInTheWay);
      if (crab) this.leap(() => crab.x);
    };
    this.until(() => Math.abs(x - keeper.x) < NEAR && keeper.body.onGround, act);
  }

  private bounce(spring: number, x: number): void {
    const { body } = this.keeper;
    if (body.onGround && spring - this.keeper.x > 10) this.walk(spring - 8);
    this.until(
      () => body.vy < SPRUNG,
      () => this.steerTo(spring),
    );
    this.until(
      () => body.onGround || body.vy > 0,
      () => this.steerTo(x),
    );
    this.until(
      () => body.onGround || body.vy < SPRUNG,
      () => this.steerTo(x),
    );
  }

  private climb(key: string): void {
    const { keeper } = this;
    const from = keeper.y;
    this.letGo();
    this.game.hold(key);
    this.until(() => Math.abs(keeper.y - from) > 3 && keeper.body.onGround);
    this.game.release(key);
  }

  private use(): void {
    this.steer(0);
    this.tap('e');
    this.wait(0.05);
  }

  private awaitHoist(x: number, y: number): void {
    const isThere = (): boolean =>
      this.actors.some((actor) => actor instanceof Platform && actor.x === x && actor.y === y);
    this.steer(0);
    this.until(() => !isThere());
    this.until(isThere);
  }

  private leave(x: number): void {
    this.walk(x);
    this.until(() => false);
  }
}
