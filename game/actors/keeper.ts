import { Actor, Light, type Point, Sprite } from 'nuru-engine';
import { addFootsteps } from '../sound/footsteps.ts';
import { LANTERN_LIGHT } from '../style.ts';
import { type World, Z } from '../world.ts';

const RUN_SPEED = 18;
const CLIMB_SPEED = 9;
const JUMP_ROWS = 4.8;
const OPEN = { radius: 24, intensity: 1 };
const HOODED = { radius: 9, intensity: 0.55 };
/** After a fall, enemies cannot hurt for this long. */
const GRACE_SECONDS = 1;

/** The player. */
export class Keeper extends Actor {
  readonly light = new Light({ color: LANTERN_LIGHT, ...OPEN, at: { x: 0, y: -1 } });
  /** Where a fall ends. */
  checkpoint: Point;
  isHooded = false;
  /** A cut scene sets this while it walks the keeper about. */
  isDirected = false;
  private readonly lantern: Sprite;
  private fellAt = Number.NEGATIVE_INFINITY;

  constructor(
    readonly world: World,
    start: Point,
  ) {
    const { palette, context } = world;
    const body = { gravity: 70, maxFall: 34, box: { x: -2, y: -2, cols: 4, rows: 3 } };
    super(context.assets.keeper, { at: start, z: Z.keeper, palette, blend: true, halfSteps: true, body });
    this.checkpoint = start;
    this.lantern = new Sprite(context.assets.lantern, { palette, blend: true, halfSteps: true });
  }

  get isSafe(): boolean {
    return this.isDirected || this.scene.time - this.fellAt < GRACE_SECONDS;
  }

  /** Back to the last brazier, at once. */
  fall(): void {
    const { world } = this;
    world.sparks.burst(14, this);
    world.context.audio.play('fall');
    world.shake(2);
    world.flash('#000000', 0.8, 0.45);
    world.context.input.unlatch();
    this.fellAt = this.scene.time;
    this.moveTo(this.checkpoint);
    Object.assign(this.body, { vx: 0, vy: 0, climbing: false });
    world.sparks.burst(10, this);
    this.hood(false);
    world.emit('respawn');
  }

  protected override ready(): void {
    const { world } = this;
    this.add(this.light);
    this.add(this.lantern);
    this.holdLantern();
    this.on('jump', () => world.dust.burst(3, this));
    this.on('land', ({ speed }) => world.dust.burst(Math.floor(speed / 6), this));
    addFootsteps(world.context, this);
    for (const hazard of ['enter:spikes', 'enter:water'] as const)
      world.level.on(hazard, () => this.fall(), { who: this });
  }

  protected override update(): void {
    if (!this.isDirected) this.obey();
    if (this.y > this.world.level.rows + 4) this.fall();
    const { body } = this;
    if (body.vx !== 0) this.flipX = body.vx < 0;
    this.play(
      body.climbing ? 'climb' : !body.onGround ? (body.vy < 0 ? 'jump' : 'fall') : body.vx !== 0 ? 'run' : 'idle',
    );
    this.animationSpeed = body.climbing && body.vy === 0 ? 0 : 1;
    this.holdLantern();
  }

  private obey(): void {
    const { body } = this;
    const { input } = this.world.context;
    const wasClimbing = body.climbing;
    body.climb(input.axis('up', 'down') * CLIMB_SPEED);
    if (body.climbing && !wasClimbing) for (const action of ['left', 'right'] as const) input.unlatch(action);
    body.vx = input.axis('left', 'right') * RUN_SPEED * (body.climbing ? 0.5 : 1);
    if (input.pressed('jump')) body.jump(JUMP_ROWS);
    // Without key releases, only the second repeat shows that the first was no new press.
    else if (!input.keyReleases && input.repeated('jump')) body.cancelJump();
    if (input.keyReleases && !input.held('jump')) body.cutJump();
    if (input.pressed('use')) this.use(4);
    if (input.pressed('hood')) this.hood(!this.isHooded);
  }

  private hood(isHooded: boolean): void {
    if (isHooded === this.isHooded) return;
    this.isHooded = isHooded;
    this.world.context.audio.play('hood', { pitch: isHooded ? 0.8 : 1.2 });
    this.lantern.play(isHooded ? 'hooded' : 'idle');
    this.tween(this.light, isHooded ? HOODED : OPEN, { seconds: 0.2 });
  }

  private holdLantern(): void {
    this.lantern.flipX = this.flipX;
    this.lantern.x = this.flipX ? -4 : 4;
  }
}
