import { defineGame, type GameContext, Menu, Panel, RichText, type Saves, Shade, Text, Viewport } from 'nuru-engine';
import { LEVELS } from './levels.ts';
import { Puzzle } from './puzzle.ts';
import { TILE, TILES } from './tiles.ts';

const NAMES = Object.keys(LEVELS);
const BAR = { fg: '#c9c6e4', bg: '#24213a', padding: { cols: 2, rows: 0 } };
const MENU = { ...BAR, box: true, boxColor: '#5fe08a', padding: { cols: 2, rows: 1 } };

// A slow repeat, so that a held key does not push a crate too far.
const repeat = { delay: 0.25, rate: 8 };
const actions = {
  left: { keys: ['left', 'a', 'h'], repeat },
  right: { keys: ['right', 'd', 'l'], repeat },
  up: { keys: ['up', 'w', 'k'], repeat },
  down: { keys: ['down', 's', 'j'], repeat },
  undo: ['u', 'z', 'backspace'],
  restart: ['r'],
  levels: ['escape'],
};
type Context = GameContext<Record<never, never>, keyof typeof actions>;

/** The fewest moves for each level that was solved. */
function loadBest(saves: Saves): Record<string, number> {
  return saves.load('best', (data) => Object.values(data as object).every(Number.isInteger)) ?? {};
}

function play({ scene, input, scenes, saves }: Context, name: string): void {
  scene.background = '#16141f';
  const page = scene.hud.add(new Panel({ layout: 'column' }));
  const top = page.add(new Panel({ ...BAR, rows: 1 }));
  // Without colours the pictures would look alike, so the map's own characters show.
  const look = scene.colors === 'mono' ? { tile: { cols: 2, rows: 1 } } : { tile: TILE, tileset: TILES };
  const view = page.add(new Viewport(look));
  page.add(new Text('arrows move   u undo   r restart   esc levels   q quit', { ...BAR, align: 'center' }));

  const puzzle = new Puzzle(LEVELS[name], view);
  view.camera.follow(puzzle.hero, { deadZone: { cols: 4, rows: 2 } });
  const crates = (): string => '■ '.repeat(puzzle.stored) + '□ '.repeat(puzzle.crates.length - puzzle.stored);
  const status = () => [{ text: crates(), fg: '#5fe08a' }, `  Moves ${puzzle.moves}`];
  top.add(new Text(`${NAMES.indexOf(name) + 1}. ${name}`, { fg: '#f2b866', bold: true }));
  top.add(new RichText(status, { fg: BAR.fg, pin: 'right' }));

  const stop = scene.onUpdate(() => {
    if (input.repeated('left')) puzzle.move(-1, 0);
    else if (input.repeated('right')) puzzle.move(1, 0);
    else if (input.repeated('up')) puzzle.move(0, -1);
    else if (input.repeated('down')) puzzle.move(0, 1);
    else if (input.repeated('undo')) puzzle.undo();
    else if (input.pressed('restart')) while (puzzle.moves > 0) puzzle.undo();
    else if (input.pressed('levels')) scenes.push(chooseLevel);
    if (puzzle.stored === puzzle.crates.length) win();
  });

  function win(): void {
    stop();
    const best = loadBest(saves);
    saves.save('best', { ...best, [name]: Math.min(puzzle.moves, best[name] ?? Infinity) });
    const next = NAMES[NAMES.indexOf(name) + 1];
    const items = [
      next
        ? { label: 'Next level', action: () => scenes.go((context) => play(context, next), 'wipe') }
        : { label: 'That was the last. Choose a level', action: () => scenes.push(chooseLevel) },
      { label: 'Try for fewer', action: () => scenes.go((context) => play(context, name)) },
    ];
    scene.hud.add(new Menu(items, { ...MENU, title: `Solved in ${puzzle.moves} moves`, pin: 'bottom' }));
  }
}

function chooseLevel({ scene, scenes, saves }: Context): void {
  const best = loadBest(saves);
  const items = NAMES.map((name, index) => ({
    label: name.padEnd(22) + (best[name] ? `best ${best[name]}` : ''),
    key: '123456789'[index],
    disabled: index > 0 && !best[NAMES[index - 1]],
    action: () => scenes.go((context) => play(context, name), 'wipe'),
  }));
  scene.hud.add(new Shade());
  scene.hud.add(new Menu(items, { ...MENU, title: 'Levels', rows: 12 })).on('cancel', () => scenes.pop());
}

export default defineGame({
  title: 'My Game',
  size: { cols: 80, rows: 23 },
  maxSize: { cols: 140, rows: 44 },
  // Nothing moves between turns, so the game rests until a key comes.
  onDemand: true,
  actions,
  start(context) {
    const best = loadBest(context.saves);
    play(context, NAMES.find((name) => !best[name]) ?? NAMES[0]);
  },
});
