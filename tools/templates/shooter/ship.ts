import { Actor, clamp, type GameAudio, type Input, type Point } from 'nuru-engine';
import { LASER, SHIP } from './art.ts';

export const FIELD = { cols: 80, rows: 21 };
export const FULL_SHIELD = 5;
/** In columns a second. Rows go by at half the rate, which looks the same. */
const SPEED = 26;

type Controls = Input<'left' | 'right' | 'up' | 'down' | 'stop'>;

/** A shot of either side, which ends when it leaves the field. */
export class Shot extends Actor {
  protected override update(): void {
    if (this.x < 0 || this.x >= FIELD.cols || this.y < -1 || this.y > FIELD.rows) this.remove();
  }

  fly({ x, y }: Point): void {
    this.body.vx = x;
    this.body.vy = y;
  }
}

export class Ship extends Actor {
  shield = FULL_SHIELD;
  readonly #input: Controls;
  #safeUntil = 0;

  constructor(input: Controls, audio: GameAudio<'laser'>) {
    super(SHIP, { at: { x: 10, y: 10 }, z: 2, tags: ['ship'] });
    this.#input = input;
    // It fires by itself: without key releases, a second key would end the first one's repeats.
    this.every(0.2, () => {
      const at = { x: this.x + 4, y: Math.round(this.y) };
      this.parent?.add(new Shot(LASER, { at, tags: ['laser'] })).fly({ x: 70, y: 0 });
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
