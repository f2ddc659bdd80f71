import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../../support/command.ts';
import { nuruInPty } from '../../support/pty.ts';
import { CAVE, LEGEND } from './session.ts';

const F5 = '\x1b[15~';
const game = (body, assets = "{ level: '../a.nui' }") => `
import { defineGame, Level, Text } from 'nuru-engine';
export default defineGame({
  assets: ${assets},
  start({ scene, assets, saves }) {
    const say = (text) => scene.add(new Text(text, { pin: 'center' }));
    ${body}
  },
});`;
const CORNER =
  "say('the corner is ' + scene.add(new Level(assets.level)).findAll('ladder').filter(({ x, y }) => x + y === 0).length + ' ladder');";

test('the play key runs the game on unsaved work, and every way leads back to it', async () => {
  const cwd = scratch({ 'a.nui': CAVE, 'a.legend.json': LEGEND, 'src/game.ts': game(CORNER) });
  const terminal = nuruInPty(['edit', 'a.nui', '--game', 'src/game.ts'], { cwd });
  const play = async (source, shown, key) => {
    if (source) writeFileSync(join(cwd, 'src/game.ts'), source);
    terminal.press(F5);
    await terminal.waitFor(shown);
    terminal.press(key);
    await terminal.waitFor(/^ Pencil.*\(modified\)/s);
  };
  await terminal.waitFor('Pencil');
  terminal.press('j', '0', ',', '0', 'enter', '3', 'space');
  await play(undefined, 'the corner is 1 ladder', 'q');
  terminal.press('1', 'space');
  await play(undefined, 'the corner is 0 ladder', F5);
  await play(game('say(;'), /game\.ts:\d+.*Any key returns/s, 'x');
  await play(game("scene.after(0.1, () => { throw new Error('in a step'); });"), /in a step.*Any key/s, 'x');
  await play(game("setTimeout(() => { throw new Error('in a timer'); });"), /in a timer.*Any key/s, 'x');
  await play(game('', "{ hero: 'none.nui' }"), /src.none\.nui: no such file.*Any key/s, 'x');
  await play(game("say('another');", '{}'), 'a.nui is not among the assets of src/game.ts.', 'q');
  expect(readFileSync(join(cwd, 'a.nui'))).toEqual(CAVE);
  terminal.press('u');
  await terminal.waitFor('Undid pencil');
  terminal.press('q', 'd');
  await terminal.expectRestored();
  expect([await terminal.exited(), ...readdirSync(cwd)]).toEqual([0, 'a.legend.json', 'a.nui', 'src']);
});

test('it runs on a sprite that was never saved, and Ctrl-C in the game keeps the work', async () => {
  const body = "say(assets.hero.frames.length + ' frames of ' + assets.hero.frames[1].surface.get(0, 0).fg);";
  const cwd = scratch({ 'game.ts': game(body, "{ hero: 'hero.nui' }") });
  const terminal = nuruInPty(['edit', 'hero.nui', '--sprite', '--game', 'game.ts'], { cwd });
  await terminal.waitFor('Onion');
  terminal.press('i', ...'#123456', 'enter', 'space', 'D', 'P');
  await terminal.waitFor('2 frames of #123456');
  terminal.press('ctrl+c');
  await terminal.expectRestored();
  expect(terminal.printed()).toContain('the unsaved changes are in hero.nui.recovery');
});
