import { Actor, type Input, type Picture, type Point } from 'nuru-engine';

/** In columns a second. */
const RUN_SPEED = 30;
/** The share of its speed that the hero gains or loses in a second; higher feels tighter. */
const GRIP = 16;
const JUMP_ROWS = 6.5;

export class Hero extends Actor {
  readonly #input: Input<'left' | 'right' | 'down' | 'jump'>;
  readonly #start: Point;

  constructor(picture: Picture, start: Point, input: Input<'left' | 'right' | 'down' | 'jump'>) {
    // The box stands on the hero's feet and is smaller than the picture, so that a nose or a tail catches on nothing.
    const body = { gravity: 75, maxFall: 34, box: { x: -2, y: -2, cols: 5, rows: 3 } };
    super(picture, { at: start, z: 1, halfSteps: true, body });
    this.#input = input;
    this.#start = start;
  }

  respawn(): void {
    this.moveTo(this.#start);
    this.body.vx = this.body.vy = 0;
    this.#input.unlatch();
    this.scene.camera.snap();
    this.scene.camera.shake();
  }

  protected override update(seconds: number): void {
    const { body } = this;
    const input = this.#input;
    const direction = input.axis('left', 'right');
    body.vx += (direction * RUN_SPEED - body.vx) * GRIP * seconds;
    if (direction !== 0) this.flipX = direction < 0;

    if (input.pressed('jump')) body.jump(JUMP_ROWS);
    // A short press makes a low jump, where the terminal can tell one.
    if (input.keyReleases && !input.held('jump')) body.cutJump();

    const clip = body.onGround ? (direction === 0 ? 'idle' : 'run') : body.vy < 0 ? 'jump' : 'fall';
    // An imported hero may have only some of these clips. With none, it plays all its frames.
    this.play([clip, 'idle'].find((name) => this.picture.clips.has(name)));
  }
}
