import { Bar, defineGame, Log, Menu, Panel, RichText, Shade, type StyledText, Text, Viewport } from 'nuru-engine';
import { aim } from './aim.ts';
import { actions, type Context, stepAsked } from './controls.ts';
import { Dungeon, PACK_KEYS, type Run } from './dungeon.ts';
import { ITEMS, LAST_DEPTH, legend } from './things.ts';

const FRAME = { box: true, fg: '#c8c2d4', boxColor: '#8a80a8', bg: '#14121c' };
const HELP = 'arrows hjkl yubn move\ni pack   . wait\nq save and quit';

interface Save {
  run: Run;
  messages: StyledText[];
}

/** If this throws, the engine sets the save aside as damaged. */
function isSave(data: unknown): boolean {
  const { run, messages } = data as Save;
  return new Dungeon(run, new Log({ messages })).hero.health > 0 && run.pack.every((kind) => kind in ITEMS);
}

function start(context: Context): void {
  const seed = context.random.integer(0, 1e9);
  const { run, messages } = context.saves.load<Save>('run', isSave) ?? {
    run: { seed, depth: 1, gold: 0, pack: ['potion', 'dart', 'scroll'] },
    messages: [`The amulet lies ${LAST_DEPTH} floors down. Find the stairs, and walk into a monster to fight it.`],
  };
  play(context, { run, messages });
}

function play({ scene, input, scenes, saves, quit }: Context, { run, messages }: Save): void {
  scene.background = '#0c0b12';
  const page = scene.hud.add(new Panel({ layout: 'row' }));
  const main = page.add(new Panel({ layout: 'column' }));
  const view = main.add(new Viewport({ tile: { cols: 2, rows: 1 } }));
  const log = main.add(new Log({ ...FRAME, rows: 6, limit: 50, messages }));
  const side = page.add(new Panel({ ...FRAME, cols: 25, title: `Floor ${run.depth}`, layout: 'column', gap: 1 }));

  const dungeon = new Dungeon(run, log);
  const { hero, level } = dungeon;
  view.add(level);
  view.camera.follow(hero, { deadZone: { cols: 6, rows: 1 } });

  const max = hero.species.health;
  const pack = () => run.pack.map((kind) => ({ text: `${legend[kind].char} `, fg: legend[kind].look.fg }));
  const foes = () =>
    dungeon.foes
      .slice(0, 5)
      .flatMap(({ name, health, species }) => [
        { text: `${species.glyph} ${name.padEnd(8)}`, fg: species.color },
        `${health}/${species.health}\n`,
      ]);
  side.add(new Bar(() => hero.health, { max, label: () => `Health ${hero.health}`, fg: '#f0606a', bg: '#3a1c28' }));
  side.add(new RichText(() => ['Gold ', { text: `${run.gold}`, fg: 'gold' }, '\nPack ', ...pack()], { fg: FRAME.fg }));
  side.add(new RichText(foes, { fg: FRAME.fg }));
  side.add(new Text(HELP, { fg: '#857d98', pin: 'bottom-left' }));

  scene.onUpdate(() => {
    const step = stepAsked(input);
    if (step) act(() => dungeon.move(step.x, step.y));
    else if (input.pressed('pack')) openPack();
  });

  /** Takes a turn and saves it, so that the game can be left at any moment. */
  function act(turn: () => void): void {
    turn();
    const { kind } = level.cellAt(hero);
    if (hero.health === 0) end(`You died on floor ${run.depth}`);
    else if (kind === 'amulet') end(`The amulet is yours, and ${run.gold} gold`);
    else if (kind === 'stairs') descend();
    else saves.save('run', { run: dungeon.saved, messages: log.messages });
  }

  function descend(): void {
    log.write('You rest on the stairs, and go down.');
    const below = { ...run, depth: run.depth + 1, health: Math.min(max, hero.health + 10), floor: undefined };
    const save = { run: below, messages: log.messages };
    saves.save('run', save);
    scenes.go((context) => play(context, save), 'fade');
  }

  function openPack(): void {
    const items = run.pack.map((kind, index) => {
      const { name, heals, damage, blast = 0 } = ITEMS[kind];
      const fire = (target = hero.worldPosition): void => act(() => dungeon.use(index, target));
      const takeAim = (): void => scenes.push((context) => aim(context, { dungeon, camera: view.camera, blast, fire }));
      const disabled = heals !== undefined && hero.health === max;
      return { label: name, key: PACK_KEYS[index], disabled, action: damage ? takeAim : fire };
    });
    scene.hud.add(new Menu(items, { ...FRAME, title: 'Pack', empty: 'Nothing', closes: true }));
  }

  function end(title: string): void {
    saves.remove('run');
    const items = [
      { label: 'New game', action: () => scenes.restart('fade') },
      { label: 'Quit', action: quit },
    ];
    view.add(new Shade({ z: 500 }));
    scene.hud.add(new Menu(items, { ...FRAME, title }));
  }
}

export default defineGame({
  title: 'My Game',
  size: { cols: 80, rows: 23 },
  maxSize: { cols: 108, rows: 31 },
  // Nothing moves between turns, so the game rests until a key comes.
  onDemand: true,
  actions,
  start,
});
