import { Actor, clamp, type GameAudio, type Input, type Point, type Surface } from 'nuru-engine';
import { LASER, SHIP } from './art.ts';

export const FIELD = { cols: 80, rows: 21 };
export const FULL_SHIELD = 4;
/** In columns a second. Rows go by at half the rate, which looks the same. */
const SPEED = 26;

type Controls = Input<'left' | 'right' | 'up' | 'down' | 'stop'>;

/** A shot of either side, which ends when it leaves the field. */
export class Shot extends Actor {
  constructor(picture: Surface, at: Point, velocity: Point, tag: 'laser' | 'danger') {
    super(picture, { at, z: 3, tags: [tag], body: { vx: velocity.x, vy: velocity.y } });
    this.on('leaveScreen', () => this.remove());
  }
}

export class Ship extends Actor {
  shield = FULL_SHIELD;
  readonly #input: Controls;
  #safeUntil = 0;

  constructor(input: Controls, audio: GameAudio<'laser'>) {
    // Only the hull can be hit, so a near miss is a miss.
    const hitBox = { x: -3, y: 0, cols: 7, rows: 1 };
    super(SHIP, { at: { x: 10, y: 10 }, z: 2, tags: ['ship'], body: { hitBox, meets: 'danger' } });
    this.#input = input;
    // It fires by itself: without key releases, a second key would end the first one's repeats.
    this.every(0.2, () => {
      const at = { x: this.x + 4, y: Math.round(this.y) };
      this.parent?.add(new Shot(LASER, at, { x: 70, y: 0 }, 'laser'));
      audio.play('laser');
    });
  }

  /** Takes a hit, unless it has just had one, and says whether it did. */
  hurt(): boolean {
    if (this.scene.time < this.#safeUntil) return false;
    this.#safeUntil = this.scene.time + 1.5;
    this.shield--;
    return true;
  }

  protected override update(seconds: number): void {
    this.x = clamp(this.x + SPEED * seconds * this.#input.axis('left', 'right'), 5, FIELD.cols - 5);
    this.y = clamp(this.y + (SPEED / 2) * seconds * this.#input.axis('up', 'down'), 1, FIELD.rows - 2);
    const isBlinking = this.scene.time < this.#safeUntil && this.scene.time % 0.2 < 0.1;
    this.tint = isBlinking ? '#ff0000' : null;
  }
}
