import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { nuru, ROOT } from '../support/command.ts';
import { DEMO } from '../support/demo.ts';
import { Pty } from '../support/pty.ts';
import {
  inBackground,
  NODE,
  NURU_ON_WINDOWS,
  onWindows,
  startWine,
  WINE,
  WINE_ENV,
  windowsFolder,
  windowsNuru,
  wine,
} from './wine.ts';

const HERO = readFileSync(join(ROOT, 'tools/templates/platformer/art/hero.png'));
const LEVEL = { 'cave.txt': '#  #\r\n####\r\n', 'cave.legend.json': '{ "wall": { "value": 1, "char": "#" } }' };
const GAME = `import { defineGame, Text } from 'nuru-engine';
export default defineGame({ start({ scene }) {
  scene.add(new Text(process.platform + ' สวัสดี'));
} });`;
const succeeds = { status: 0, stderr: '' };

describe.skipIf(!WINE)("with Windows' Node under Wine", () => {
  let stopWine = () => {};
  beforeAll(() => {
    stopWine = startWine();
  });
  afterAll(() => stopWine());

  test('a new game is made, and it and the demo play', () => {
    const folder = windowsFolder();
    expect(windowsNuru(['new', 'my game'], folder).stdout).toContain('cd "my game"');
    expect(windowsNuru(['run', 'my game\\game.ts', '--headless'], folder)).toMatchObject(succeeds);
    expect(windowsNuru(['play', '--headless'], folder).stdout).toMatch(DEMO.opening);
  });

  test('a game is run and built, and no build replaces its source under another case', () => {
    const folder = windowsFolder({ 'game.ts': GAME });
    expect(windowsNuru(['run', 'game.ts', '--headless'], folder).stdout).toContain('win32 สวัสดี');
    expect(windowsNuru(['web', 'game.ts', '-o', 'out\\web'], folder)).toMatchObject(succeeds);
    expect(existsSync(join(folder, 'out/web/index.html'))).toBe(true);
    expect(windowsNuru(['build', 'game.ts', '-o', 'out\\game.js'], folder)).toMatchObject(succeeds);
    expect(readFileSync(join(folder, 'out/game.js'), 'utf8')).toContain('Made by nuru build');
    expect(windowsNuru(['build', 'game.ts', '-o', 'Game.ts', '--force'], folder).stderr).toBe(
      "nuru: Game.ts: is one of the game's own files; choose another output\n",
    );
    expect(readFileSync(join(folder, 'game.ts'), 'utf8')).toBe(GAME);
  });

  test('a level is built as on Linux, and no other output takes the place of a file under another case', () => {
    const folder = windowsFolder(LEVEL);
    expect(windowsNuru(['level', 'build', 'cave.txt'], folder)).toMatchObject(succeeds);
    nuru(['level', 'build', 'cave.txt', '-o', 'linux.nui'], { cwd: folder });
    expect(readFileSync(join(folder, 'cave.nui'))).toEqual(readFileSync(join(folder, 'linux.nui')));
    expect(windowsNuru(['level', 'build', 'cave.txt', '-o', 'CAVE.txt'], folder).stderr).toContain('is an input');
    expect(windowsNuru(['play', '--headless', '--record', 'run', '--cast', 'RUN'], folder).stderr).toContain(
      'each need their own file',
    );
  });

  test('saves whose names differ only in case are kept apart', () => {
    const cwd = windowsFolder({
      'saves.ts': `import { diskSaves } from ${JSON.stringify(join(ROOT, 'engine/hosts/disk/saves.ts'))};
        process.env.NURU_SAVES = '.';
        const [saves, names] = [diskSaves('game'), ['bob', 'Bob', 'BOB']];
        for (const name of names) saves.write(name, name + '!');
        console.log(names.map(saves.read).join());
        saves.remove('bob');
        console.log(names.map(saves.read).join());`,
    });
    buildSync({ absWorkingDir: cwd, entryPoints: ['saves.ts'], outfile: 'saves.cjs', bundle: true, platform: 'node' });
    expect(wine([NODE, 'saves.cjs'], cwd).stdout).toBe('bob!,Bob!,BOB!\n,Bob!,BOB!\n');
  });

  test('in cmd, * finds files, and a colour may be in either kind of quotes', () => {
    const command = `@"${onWindows(NODE)}" "${NURU_ON_WINDOWS}" import -q`;
    const folder = windowsFolder({
      'art/a.png': HERO,
      'art/B.PNG': HERO,
      'go.cmd': `${command} art\\*.png -o out\\ --key-bg "#ff00ff"\r\n${command} art\\a.* -o c.nui --key-bg '#ff00ff'\r\n`,
    });
    expect(wine(['cmd', '/c', 'go.cmd'], folder)).toMatchObject(succeeds);
    expect(readdirSync(join(folder, 'out')).filter((name) => name.endsWith('.nui'))).toEqual(['B.nui', 'a.nui']);
    const inspect = ['inspect', 'c.nui', '--json'];
    expect(windowsNuru(inspect, folder).stdout).toBe(nuru(inspect, { cwd: folder }).stdout);
  });

  test('a console shows what is not ASCII', async () => {
    const cwd = windowsFolder({ 'hero.png': HERO });
    const args = [NODE, NURU_ON_WINDOWS, 'import', 'hero.png', 'é.png', '-o', 'out'];
    // Wine's console counts colour sequences as text, and wraps the picture over many rows.
    const terminal = new Pty('wine', args, { cwd, cols: 120, rows: 80, env: WINE_ENV });
    expect(await terminal.exited()).toBe(1);
    expect(terminal.text()).toMatch(/88×4[\s\S]*[▀▄][\s\S]*nuru: é\.png/);
  });

  test('a file that another program has open is waited for, or else said to be in use', async () => {
    const folder = windowsFolder({ ...LEVEL, 'map.txt': 'old' });
    nuru(['level', 'build', 'cave.txt'], { cwd: folder });
    // Once it is told to yield, it closes the file soon after the next write has begun.
    const holder = `const file = fs.openSync('map.txt', 'r');
      fs.writeFileSync('holding', '');
      const isWanted = () => fs.existsSync('yield') && fs.readdirSync('.').some((name) => name.endsWith('.tmp'));
      setInterval(() => isWanted() && setTimeout(process.exit, 100), 10);`;
    inBackground(holder, folder);
    await expect.poll(() => existsSync(join(folder, 'holding')), { timeout: 60_000 }).toBe(true);
    const write = ['level', 'text', 'cave.nui', '-o', 'map.txt'];
    expect(windowsNuru(write, folder).stderr).toBe('nuru: map.txt: cannot be written: another program is using it\n');
    expect(readFileSync(join(folder, 'map.txt'), 'utf8')).toBe('old');
    writeFileSync(join(folder, 'yield'), '');
    expect(windowsNuru(write, folder)).toMatchObject(succeeds);
    expect(readFileSync(join(folder, 'map.txt'), 'utf8')).toContain('####');
  });
});
