import {
  Actor,
  type ActorEvents,
  type ActorOptions,
  direction,
  type Node,
  type Picture,
  type Point,
  Sprite,
  type Surface,
  transform,
  vector,
} from 'nuru-engine';
import { BOSS, DRONE, GUN, PLASMA, ROCK } from './art.ts';
import { FIELD, Shot } from './ship.ts';

/** The hit box in which a laser does harm. Any other is armour. */
const WEAK = 1;
const ARMOUR = 2;
const PLASMA_SPEED = 18;

export class Enemy extends Actor {
  readonly fullHealth: number;
  health: number;

  constructor(picture: Picture | Surface, y: number, health: number, options: ActorOptions = {}) {
    super(picture, { at: { x: FIELD.cols + picture.cols / 2, y }, anchor: 'center', tags: ['danger'], ...options });
    this.health = this.fullHealth = health;
    const onLaser = ({ who, box }: ActorEvents['collide']): void => {
      who.remove();
      if (box === WEAK) this.#hurt();
    };
    this.on('collide', onLaser, { who: 'laser' });
    this.on('leaveScreen', () => this.remove());
  }

  #hurt(): void {
    this.tint = '#ffffff';
    this.after(0.05, () => (this.tint = null));
    if (--this.health === 0) this.remove();
  }
}

export function drone(y: number): Enemy {
  const enemy = new Enemy(DRONE, y, 1, { halfSteps: true, body: { vx: -18 } });
  enemy.onUpdate(() => (enemy.body.vy = 5 * Math.cos(enemy.x / 8)));
  return enemy;
}

/** `spin` is in degrees for each column that it flies. */
export function rock(y: number, spin: number): Enemy {
  const enemy = new Enemy(ROCK, y, 4, { body: { vx: -12 } });
  enemy.onUpdate(() => (enemy.picture = transform(ROCK, { angle: spin * enemy.x })));
  return enemy;
}

export function gunner(y: number, target: Node): Enemy {
  const enemy = new Enemy(GUN, y, 3, { body: { vx: -7 } });
  arm(enemy, target, enemy, 2.2);
  return enemy;
}

export function boss(target: Node): Enemy {
  const hitBox = [
    { x: -10, y: -5, cols: 20, rows: 4, box: ARMOUR },
    { x: -6, y: -1, cols: 7, rows: 3, box: WEAK },
    { x: -10, y: 2, cols: 20, rows: 4, box: ARMOUR },
  ];
  const enemy = new Enemy(BOSS, 10, 40, { body: { hitBox } });
  enemy.tween(enemy, { x: 66 }, { seconds: 2, easing: 'out' });
  enemy.onUpdate(() => (enemy.y = 10 + 4 * Math.sin(enemy.scene.time / 2)));
  arm(enemy.add(new Sprite(GUN, { at: { x: -2, y: -3 }, anchor: 'center' })), target, enemy, 1.9);
  arm(enemy.add(new Sprite(GUN, { at: { x: -2, y: 4 }, anchor: 'center' })), target, enemy, 2.7);
  enemy.every(4, () => {
    for (const angle of [140, 160, 200, 220]) fire(enemy, enemy, angle);
  });
  return enemy;
}

/** Makes a gun turn after its target, and fire at it. */
function arm(gun: Sprite, target: Node, owner: Enemy, seconds: number): void {
  const angle = (): number => direction(gun.worldPosition, target.worldPosition);
  gun.onUpdate(() => (gun.picture = transform(GUN, { angle: angle(), pivot: { x: 2.5, y: 1.5 } })));
  gun.every(seconds, () => fire(owner, gun.worldPosition, angle()));
}

function fire(owner: Enemy, at: Point, angle: number): void {
  owner.parent?.add(new Shot(PLASMA, at, vector(angle, PLASMA_SPEED), 'danger'));
}
