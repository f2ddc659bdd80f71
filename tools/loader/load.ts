import { existsSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import { NuruError } from '../../engine/errors/index.ts';
import { codeOf, diskFiles } from '../../engine/hosts/disk/index.ts';
import type { Game } from '../../engine/runtime/index.ts';
import { LOAD_QUERY, registerImportHooks } from './import-hooks.ts';

const FACES = {
  'nuru-engine': 'index',
  'nuru-engine/terminal': 'terminal',
  'nuru-engine/testing': 'testing',
  'nuru-engine/formats': 'formats',
};
const IS_BUILT = !import.meta.url.includes('/tools/loader/load.ts');

/** The running copy of the engine. With a second one, a game's classes and errors would not be the command's. */
const ENGINE = Object.fromEntries(
  Object.entries(FACES).map(([name, face]) => [
    name,
    new URL(IS_BUILT ? `${face}.js` : `../../engine/${face}.ts`, import.meta.url).href,
  ]),
);

let hooks: Promise<MessagePort> | undefined;
let loads = 0;

function nearestTsconfig(folder: string): string | false {
  const path = join(folder, 'tsconfig.json');
  if (existsSync(path)) return path;
  return dirname(folder) !== folder && nearestTsconfig(dirname(folder));
}

async function installHooks(folder: string): Promise<MessagePort> {
  const tsx = await import('tsx/esm/api');
  const tsconfig = nearestTsconfig(folder);
  try {
    tsx.register({ tsconfig });
  } catch (error) {
    if (!tsconfig) throw error;
    throw new NuruError((error as Error).message.split('\n')[0], { file: tsconfig });
  }
  return registerImportHooks(ENGINE);
}

/** Whether the code never began to run, because it does not parse or its imports do not fit. */
function failedToLink(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  return /^(Syntax|Transform)Error$/.test(error.name) || /^ERR_.*(MODULE|PACKAGE|IMPORT)/.test(codeOf(error) ?? '');
}

export function checkGameFile(file: string): void {
  if (!diskFiles().read(file)) throw new NuruError('no such file', { file });
  if (!/\.(m?[tj]s|[tj]sx)$/.test(file)) throw new NuruError('is not a .ts or .js file', { file });
}

/**
 * Imports a file of TypeScript or JavaScript, afresh on each call. `onImport` is given the path of each of the user's
 * own files, also when the load fails, and then of the folder in which an import was not found.
 */
export async function importUserModule(
  file: string,
  onImport?: (path: string) => void,
): Promise<Record<string, unknown>> {
  const path = realpathSync(file);
  hooks ??= installHooks(dirname(path));
  const port = await hooks;
  let hasFailed = false;
  try {
    return await import(`${pathToFileURL(path).href}?${LOAD_QUERY}=${++loads}`);
  } catch (error) {
    hasFailed = true;
    if (!failedToLink(error)) throw error;
    const { findCodeFault } = await import('./diagnose.ts');
    throw (await findCodeFault(path, ENGINE)) ?? error;
  } finally {
    for (let sent = receiveMessageOnPort(port); sent; sent = receiveMessageOnPort(port)) {
      if (hasFailed || !sent.message.endsWith('/')) onImport?.(fileURLToPath(sent.message));
    }
  }
}

/** The game that is a file's default export, imported as by `importUserModule`. */
export async function loadGameModule(file: string, onImport?: (path: string) => void): Promise<Game> {
  checkGameFile(file);
  const game = (await importUserModule(file, onImport)).default as Game | undefined;
  if (typeof game?.start !== 'function') {
    throw new NuruError('has no game as its default export; write `export default defineGame({ ... })`', { file });
  }
  return game;
}
