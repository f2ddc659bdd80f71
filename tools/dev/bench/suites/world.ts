// Moving bodies with triggers and sprite collisions, and what the size of a level costs.
import { type Engine, loadEngine } from '../engine.ts';
import { settings } from '../settings.ts';
import { printTable, ratio, wholeNumber } from '../table.ts';
import { type Runner, race, timePass } from '../timing.ts';

const STEPS = 120;
const NOTHING = new Uint8Array(0);
/** Each body has this much room, so that ten times the bodies meet ten times as often. */
const CELLS_FOR_A_BODY = 20;

interface Arena {
  step: Runner;
  frame: Runner;
  /** In a step, on average. */
  events(): { triggers: number; collisions: number };
}

/** Bodies of 2×1 cells that bounce about a square room, in the corner of a level of pillars and pools. */
function arena(engine: Engine, bodies: number, levelSide: number): Arena {
  const { Actor, Level, Random, Renderer, Scene, Surface } = engine;
  const room = Math.round(Math.sqrt(bodies * CELLS_FOR_A_BODY));
  const side = Math.max(levelSide, room);
  const cells = new Surface(side, side);
  for (let y = 0; y < side; y++) {
    for (let x = 0; x < side; x++) {
      if (x === room - 1 || y === room - 1 || (x % 16 === 8 && y % 8 === 4))
        cells.set(x, y, { glyph: '#', fg: 244, meta: 1 });
      else if (x % 12 < 3 && y % 10 < 2) cells.set(x, y, { glyph: '~', fg: 39, meta: 2 });
    }
  }
  const size = { cols: 200, rows: 50 };
  const scene = new Scene(engine.createStage(size));
  const level = scene.add(new Level(cells, { wall: { value: 1, solid: true }, pool: { value: 2 } }));
  const counts = { steps: 0, triggers: 0, collisions: 0 };
  for (const type of ['enter:pool', 'leave:pool'] as const) level.on(type, () => counts.triggers++);

  const random = new Random(settings.setup.seed);
  const art = Surface.fromText('<>', { fg: 214 });
  class Bouncer extends Actor {
    private across = random.between(-20, 20);
    private down = random.between(-10, 10);

    protected override update(): void {
      const { body } = this;
      if (body.blocked.left || body.blocked.right) this.across = -this.across;
      if (body.blocked.top || body.blocked.bottom) this.down = -this.down;
      body.vx = this.across;
      body.vy = this.down;
    }
  }
  for (let made = 0; made < bodies; made++) {
    const at = { x: random.integer(0, room - 4), y: 2 * random.integer(0, (room >> 1) - 2) + 1 };
    level.add(new Bouncer(art, { at })).on('collide', () => counts.collisions++);
  }

  const advance = (): Uint8Array => {
    scene[engine.ADVANCE](1 / 60);
    counts.steps++;
    return NOTHING;
  };
  const screen = new Surface(size.cols, size.rows);
  const renderer = new Renderer({ colors: '256' });
  const paint = (frame: number): Uint8Array => {
    scene.camera.y = frame;
    screen.clear();
    scene[engine.PAINT](screen);
    return renderer.render(screen);
  };
  return {
    step: () => timePass(STEPS, false, advance),
    frame: () => timePass(STEPS, false, paint),
    events: () => ({ triggers: counts.triggers / counts.steps, collisions: counts.collisions / counts.steps }),
  };
}

export async function run(): Promise<void> {
  const engine = await loadEngine();
  const cases = [
    { bodies: 2000, side: 200 },
    { bodies: 2000, side: 2000 },
    { bodies: 20_000, side: 2000 },
  ];
  const arenas = cases.map(({ bodies, side }) => arena(engine, bodies, side));
  const [steps, frames] = (['step', 'frame'] as const).map((part) =>
    race(
      arenas.map((one) => one[part]),
      settings.rounds,
    ),
  );
  const rows = cases.map(({ bodies, side }, index) => {
    const { triggers, collisions } = arenas[index].events();
    const times = [steps, frames].flatMap((ms) => [ms[index].toFixed(2), ratio(ms[index] / ms[0])]);
    return [wholeNumber(bodies), `${side}×${side}`, wholeNumber(triggers), wholeNumber(collisions), ...times];
  });
  printTable(
    [
      'bodies',
      'level',
      'triggers a step',
      'collisions a step',
      'step, ms',
      'to the first',
      'frame, ms',
      'to the first',
    ],
    rows,
  );
}
