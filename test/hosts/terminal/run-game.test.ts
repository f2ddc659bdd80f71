import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Pty } from '../../support/pty.ts';
import { probeFolder } from './probe.ts';

/** Runs a plain script, with no loader, from another folder than its own. */
function runScript(text, files = {}) {
  const folder = probeFolder('', { files: { 'app/main.js': text, ...files } });
  return new Pty(process.execPath, [join(folder, 'app/main.js')], { cwd: folder, kitty: true });
}

const STATE = `const state = () => JSON.stringify({
  listeners: process.eventNames().map((name) => [String(name), process.listenerCount(name)]).sort(),
  writes: [process.stdout, process.stderr].map((stream) => Object.hasOwn(stream, 'write')),
  raw: process.stdin.isRaw,
  limit: Error.stackTraceLimit,
});`;

const GAMES = `import { defineGame, Text } from 'nuru-engine';
import { runGame } from 'nuru-engine/terminal';
const game = (name) => defineGame({ start({ scene }) {
  scene.hud.add(new Text(name));
  scene.on('key', ({ key }) => { if (key === 'x') throw new Error('lost ' + name); });
} });`;

test('importing the package changes nothing, and does not load terminal-kit', async () => {
  const terminal = runScript(`import { createRequire } from 'node:module'; ${STATE}
    const all = () => state() + Reflect.ownKeys(globalThis).map(String);
    const before = (all(), all());
    await import('nuru-engine');
    await import('nuru-engine/terminal');
    console.log(all() === before, Object.keys(createRequire(import.meta.url).cache).some((file) => /terminal-kit/.test(file)));`);
  await terminal.expectRestored();
  expect(terminal.printed()).toBe('true false');
  expect(terminal.output).not.toContain('\x1b[?');
});

test('a program runs games one after the other, reads a line between them, and ends by itself', async () => {
  const terminal = runScript(`${GAMES} ${STATE} import { createInterface } from 'node:readline/promises';
    const before = (state(), state());
    await runGame(game('first'));
    await runGame(game('second')).catch((error) => console.log(error.message));
    console.log(state() === before);
    const lines = createInterface({ input: process.stdin, output: process.stdout });
    const name = await lines.question('name? ');
    lines.close();
    await runGame(game('hello ' + name));`);
  await terminal.waitFor('first');
  terminal.press('q');
  await terminal.waitFor('second');
  terminal.press('x');
  await terminal.waitFor('name?');
  terminal.write('ada\r');
  await terminal.waitFor('hello ada');
  terminal.press('q');
  await terminal.expectRestored();
  expect([await terminal.exited(), terminal.printed()]).toEqual([0, 'lost second\ntrue\nname? ada']);
});

test('after a game, Ctrl-C is the process’s own again', async () => {
  const terminal = runScript(`${GAMES} await runGame(game('first')); console.log('over'); for (;;);`);
  await terminal.waitFor('first');
  terminal.press('q');
  await terminal.waitFor('over');
  terminal.press('ctrl+c');
  expect(await terminal.exited()).toBe(130);
});

test('two games cannot have one terminal at once', async () => {
  const terminal = runScript(`${GAMES}
    await Promise.all(['first', 'second'].map((name) => runGame(game(name)).catch((error) => console.log(error.message))));`);
  await terminal.waitFor('first');
  terminal.press('q');
  await terminal.expectRestored();
  expect(terminal.printed()).toBe('this terminal is in use by another game; wait for that one to end');
});

test("assets are found from the game's file, or from root", async () => {
  const terminal = runScript(
    `${GAMES}
    const marked = defineGame({ assets: { marks: 'a.legend.json' }, start({ assets, quit }) {
      console.log(JSON.stringify(assets.marks).match(/near|far/)[0]);
      quit();
    } });
    await runGame(marked);
    await runGame(marked, { root: 'other' });`,
    { 'app/a.legend.json': '{ "near": { "value": 1 } }', 'other/a.legend.json': '{ "far": { "value": 1 } }' },
  );
  await terminal.expectRestored();
  expect(terminal.printed()).toBe('near\nfar');
});
