import { existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, scratch } from '../../support/command.ts';
import { nuruInPty } from '../../support/pty.ts';

const source = (code, settings) => `import { appendFileSync } from 'node:fs';
import { defineGame, Dialogue, Menu, Node, type Surface, Text } from 'nuru-engine';

class Painter extends Node {
  constructor(readonly paint: (screen: Surface) => void) { super(); }
  override draw(screen: Surface) { this.paint(screen); }
}

export default defineGame({
  title: 'probe', mouse: true, actions: { right: ['right', 'd'] }, ${settings}
  start({ scene, input, lendTerminal }) {
    const heard: string[] = [];
    const on = (name: string, act: () => void) => scene.on('key', (event) => event.key === name && event.phase === 'press' && act());
    const paint = (act: (screen: Surface) => void) => scene.add(new Painter(act));
    scene.on('key', ({ key, phase }) => phase === 'press' && heard.push(key));
    scene.on('paste', ({ text }) => heard.push('paste:' + text.length));
    scene.on('mouse', ({ phase, x, y }) => heard.push(phase + '@' + x + ',' + y));
    scene.on('remove', () => appendFileSync('stops', '.'));
    scene.hud.add(new Painter((screen) => {
      screen.write(0, 0, \`probe \${screen.cols}x\${screen.rows} \${scene.colors} \${input.keyReleases ? 'exact' : 'legacy'} \${input.held('right') ? 'held' : 'idle'} \`, { fg: 3, bg: 4 });
      screen.write(0, 1, \`[\${heard.slice(-12).join(' ')}]\`, { fg: 2, bg: 0 });
      screen.set(screen.cols - 1, screen.rows - 1, { glyph: '#', bg: 1 });
    }));
    ${code}
  },
});
`;

/** The line of game.ts on which a test's own code stands. */
export const CODE_LINE = source('HERE', '').split('\n').indexOf('    HERE') + 1;

/** Changes every cell in every step, by more than any scroll could save. */
export const NOISE = `let time = 0; let moving = true; on('s', () => { moving = false; time = 0; });
  scene.onUpdate(() => { time += Number(moving); });
  paint((screen) => { for (let y = 0; y < screen.rows; y++) for (let x = 0; x < screen.cols; x++) {
    screen.set(x, y, { glyph: moving ? String.fromCharCode(97 + (x * x + y * y * 7 + time * (x % 5 + 1)) % 26) : '.' });
  } });`;

/** A folder with game.ts: a game that shows what it knows and has heard, with `code` at the end of its `start`. */
export function probeFolder(code = '', { settings = '', files = {} } = {}) {
  const folder = scratch({ 'game.ts': source(code, settings), 'package.json': '{ "type": "module" }', ...files });
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules/nuru-engine'));
  return folder;
}

function readIfThere(folder, name) {
  return existsSync(join(folder, name)) ? readFileSync(join(folder, name), 'utf8') : '';
}

/** How many times the game in a folder has been stopped. */
export function stopsIn(folder) {
  return readIfThere(folder, 'stops').length;
}

export function startProbe(code = '', options = {}) {
  const cwd = probeFolder(code, options);
  const terminal = nuruInPty(['run', 'game.ts', ...(options.flags ?? [])], { cwd, ...options });
  return Object.assign(terminal, { cwd, stops: () => stopsIn(cwd), read: (name) => readIfThere(cwd, name) });
}

/** Resolves once the game has the terminal, mouse and all. */
export async function playProbe(code = '', options = {}) {
  const terminal = startProbe(code, options);
  await terminal.waitFor((text) => text.includes('probe') && terminal.modes().mouseTrackingMode === 'any');
  if (options.kitty) await terminal.waitFor('exact');
  return terminal;
}
