// Works on a copy of the checkout, since packing builds dist/ anew, and other tests are running this one's.
import { execFile, execFileSync, spawnSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { ROOT } from '../support/command.ts';
import { playDemo } from '../support/demo.ts';
import { Pty } from '../support/pty.ts';
import { sshArgs } from '../tools/serve/support.ts';

const TIMEOUT = 900_000;
const NOT_IN_GIT = /[\\/](node_modules|dist|\.git)$|\.tgz$/;
const SHIPPED = [
  /^(package\.json|README\.md|LICENSE|tools\/nuru\.js)$/,
  /^dist\/[\w-]+\.(c?js|js\.map|licences\.txt)$/,
  /^dist\/types\/.*\.d\.ts$/,
  /^assets\/(?!sources\/)/,
  /^tools\/templates\//,
  /^docs\/.*\.(md|ts|json|svg|png)$/,
];
/** These run none of a game's code. */
const WITHOUT_MAPS = ['dist/cli-play-bytecode-cache.js', 'dist/cli-play.js', 'dist/sound-worklet.js', 'dist/ssh2.js'];

// As in a user's shell: without what `npm test` and vitest have set, and without this project's commands on the PATH.
const PATH = process.env.PATH.split(delimiter)
  .filter((folder) => !folder.includes('node_modules'))
  .join(delimiter);
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(npm_|VITEST|NODE_ENV|GIT_)/.test(name))),
  PATH,
  NO_COLOR: '1',
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
};

const USES_TYPES = `import { defineGame, type Surface } from 'nuru-engine';
import 'nuru-engine/formats';
import { runGame } from 'nuru-engine/terminal';
import { startGame } from 'nuru-engine/testing';
const game = defineGame({
  assets: { hero: 'hero.nui' },
  actions: { jump: ['space'] },
  start({ assets, input, scene }) {
    // @ts-expect-error
    assets.herro;
    // @ts-expect-error
    input.held('jumb');
    // @ts-expect-error
    scene.stage;
  },
});
export const screen: Surface = (await startGame(game)).screen();
await runGame(game, { colors: '256' });
`;

async function expectBytecodeToBeKept(home) {
  const cache = join(home, 'cache');
  const play = () =>
    execFileSync(join(home, 'node_modules/.bin/nuru'), ['play', '--headless', '--seconds', '0.1'], {
      encoding: 'utf8',
      env: { ...env, XDG_CACHE_HOME: cache },
    });
  const title = play();
  const file = join(cache, 'nuru-engine/play-bytecode');
  const { ino } = statSync(file);
  expect([play(), statSync(file).ino]).toEqual([title, ino]);
  truncateSync(file, 5000);
  expect(play()).toBe(title);
  expect(statSync(file).size).toBeGreaterThan(100_000);
}

async function run(cwd, program, ...args) {
  try {
    return (await promisify(execFile)(program, args, { cwd, env })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

describe('the package', { timeout: TIMEOUT }, () => {
  let base = '';
  const at = (...parts) => join(base, ...parts);
  const npmInPty = (cwd, ...args) => new Pty('npm', args, { cwd, env: { PATH, npm_config_update_notifier: 'false' } });

  async function install(name, source) {
    mkdirSync(at(name));
    writeFileSync(at(name, 'package.json'), '{ "type": "module" }');
    await run(at(name), 'npm', 'install', source);
    return at(name);
  }

  async function expectExamplesSoundAndServing(home) {
    const command = 'node_modules/.bin/nuru';
    expect(await run(home, command, 'examples')).toMatch(/^hello +A first game/m);
    await run(home, command, ...'examples breakout --headless --seconds 2 --audio hit.wav'.split(' '));
    expect(readFileSync(join(home, 'hit.wav')).subarray(44).some(Boolean)).toBe(true);

    writeFileSync(join(home, 'copy.ts'), await run(home, command, 'examples', 'puzzle', '--source'));
    const server = new Pty(command, ['serve', 'copy.ts', '--port', '0', '--data', 'data'], { cwd: home });
    const [, port] = await server.waitFor(/ssh -p (\d+)/);
    if (spawnSync('ssh', ['-V']).error) console.warn('The installed server is not played: ssh is not installed.');
    else await new Pty('ssh', sshArgs({ port, folder: home })).waitFor('Moves 0');
    server.press('ctrl+c');
    await server.exited();
  }

  /** Makes a game, deletes the engine that made it, and moves the game before it is installed. */
  async function expectNewGameToWork(home, template, firstScreen) {
    await run(home, 'npx', 'nuru', 'new', 'game', '--template', template);
    const game = at(`moved ${template}`);
    renameSync(join(home, 'game'), game);
    rmSync(home, { recursive: true });
    await run(game, 'npm', 'install');
    expect(await run(game, 'npm', 'test')).toMatch(/Tests +\d+ passed/);
    await run(game, 'npm', 'run', 'typecheck');
    const pty = npmInPty(game, 'start');
    await pty.waitFor(firstScreen);
    pty.press('q');
    expect(await pty.exited()).toBe(0);
    return game;
  }

  beforeAll(async () => {
    base = mkdtempSync(join(tmpdir(), 'nuru-'));
    cpSync(ROOT, at('source'), { recursive: true, filter: (path) => !NOT_IN_GIT.test(path) });
    const git = (...args) =>
      run(at('source'), 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.com', ...args);
    await git('init', '--quiet');
    await git('add', '--all');
    await git('commit', '--quiet', '--no-verify', '--no-gpg-sign', '--message', 'All');
  }, TIMEOUT);
  afterAll(() => rmSync(base, { recursive: true, force: true }), TIMEOUT);

  test('installs from its tarball, whole and typed, and runs the demo and a new game', async () => {
    symlinkSync(join(ROOT, 'node_modules'), at('source/node_modules'), 'junction');
    await run(at('source'), 'npm', 'pack', '--pack-destination', base);
    const tarball = at(readdirSync(base).find((name) => name.endsWith('.tgz')));
    const files = (await run(base, 'tar', 'tzf', tarball))
      .trim()
      .split('\n')
      .map((path) => path.replace('package/', ''));
    expect(files.filter((path) => !SHIPPED.some((pattern) => pattern.test(path)))).toEqual([]);
    expect(files.filter((path) => /^dist\/.*\.js$/.test(path) && !files.includes(`${path}.map`)).sort()).toEqual(
      WITHOUT_MAPS,
    );

    const home = await install('from tarball', tarball);
    rmSync(tarball);
    const types = join(home, 'node_modules/nuru-engine/dist/types/engine');
    expect(readFileSync(join(types, 'runtime/game.d.ts'), 'utf8')).toMatch(/\*\/\nexport declare function defineGame/);
    writeFileSync(join(home, 'uses-types.ts'), USES_TYPES);
    for (const modules of ['NodeNext --moduleResolution NodeNext', 'ESNext --moduleResolution Bundler']) {
      const flags = `--noEmit --strict --target ES2022 --lib ES2022 --module ${modules}`.split(' ');
      await run(home, process.execPath, join(ROOT, 'node_modules/typescript/bin/tsc'), ...flags, 'uses-types.ts');
    }

    expect(await playDemo(new Pty('node_modules/.bin/nuru', ['play'], { cwd: home }))).toBe(0);
    await expectBytecodeToBeKept(home);
    await expectExamplesSoundAndServing(home);
    await run(home, 'npx', 'nuru', 'web', '--demo', '-o', 'site');
    expect(readFileSync(join(home, 'site/index.html'), 'utf8')).toContain('<title>Lantern</title>');

    const game = await expectNewGameToWork(home, 'platformer', 'Coins 0/');
    for (const script of ['web', 'build']) await run(game, 'npm', 'run', script);
    expect(existsSync(join(game, 'dist/web/index.html'))).toBe(true);
    renameSync(join(game, 'dist/game.js'), at('alone.js'));
    await new Pty(process.execPath, ['alone.js'], { cwd: base }).waitFor('Coins 0/');
  });

  test('installs from a local git URL, and runs the demo and a new game', async () => {
    const home = await install('from git', `git+${pathToFileURL(at('source'))}`);
    expect(existsSync(join(home, 'node_modules/nuru-engine/dist/types/engine/index.d.ts'))).toBe(true);
    expect(await playDemo(new Pty('node_modules/.bin/nuru', ['play'], { cwd: home }))).toBe(0);
    await expectExamplesSoundAndServing(home);
    await expectNewGameToWork(home, 'topdown', 'Gold 0');
  });
});

test('the lock file names no registry, and has the binaries of every platform', () => {
  const { packages } = JSON.parse(readFileSync(join(ROOT, 'package-lock.json'), 'utf8'));
  expect(Object.values(packages).filter((entry) => entry.resolved)).toEqual([]);
  const optional = Object.values(packages).flatMap((entry) => Object.keys(entry.optionalDependencies ?? {}));
  const locked = Object.keys(packages).map((path) => path.replace(/.*node_modules\//, ''));
  expect(optional).toContain('@esbuild/darwin-arm64');
  expect(optional.filter((name) => !locked.includes(name))).toEqual([]);
});
