import { spawn, spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { NURU, scratch } from '../support/command.ts';

/** The folder that .ci/wine has filled. */
export const WINE = process.env.NURU_WINE;
if (!WINE) {
  process.stderr.write(
    "Skipping the tests with Windows' Node. Install Wine, run .ci/wine FOLDER, and set NURU_WINE to that folder.\n",
  );
}

export const onWindows = (path) => `Z:${path.replaceAll('/', '\\')}`;
export const NODE = `${WINE}/node/node.exe`;
export const NURU_ON_WINDOWS = onWindows(NURU);
export const WINE_ENV = {
  PATH: process.env.PATH,
  LC_ALL: 'C.UTF-8',
  WINEPREFIX: `${WINE}/prefix`,
  WINEDEBUG: '-all',
  WINEDLLOVERRIDES: 'mscoree,mshtml=',
  ESBUILD_BINARY_PATH: onWindows(`${WINE}/esbuild/esbuild.exe`),
};

/** Keeps Wine's services up between commands, and gives the function that ends them. */
export function startWine() {
  const run = (program, ...args) => spawnSync(program, args, { env: WINE_ENV, stdio: 'ignore' });
  run('wineserver', '--persistent=60');
  run('wine', 'cmd', '/c', 'exit');
  return () => void run('wineserver', '--kill');
}

/** A folder that holds `files`, and has a space and an accent in its name. */
export function windowsFolder(files = {}) {
  const name = 'Zoë games';
  const inside = Object.entries(files).map(([path, content]) => [`${name}/${path}`, content]);
  const folder = join(scratch(Object.fromEntries(inside)), name);
  mkdirSync(folder, { recursive: true });
  return folder;
}

/** Runs a Windows program. Its output goes to files, since Node under Wine cannot use a pipe of Linux. */
export function wine(args, cwd) {
  const logs = scratch();
  const script = 'wine "$@" </dev/null >"$0/out" 2>"$0/err"';
  const { status } = spawnSync('sh', ['-c', script, logs, ...args], { cwd, env: WINE_ENV, timeout: 100_000 });
  const [stdout, stderr] = ['out', 'err'].map((name) => readFileSync(join(logs, name), 'utf8'));
  return { status, stdout, stderr };
}

export const windowsNuru = (args, cwd) => wine([NODE, NURU_ON_WINDOWS, ...args], cwd);

/** Runs a script with Windows' Node until the test ends. */
export function inBackground(script, cwd) {
  const child = spawn('wine', [NODE, '-e', script], { cwd, env: WINE_ENV, stdio: 'ignore' });
  onTestFinished(() => void child.kill('SIGKILL'));
}
