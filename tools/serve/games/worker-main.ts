// The entry point of a worker thread, which loads the game once and runs it for each of its players.
import { getPriority, setPriority } from 'node:os';
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { isSound } from '../../../engine/audio/index.ts';
import { diskFiles, gameFolder } from '../../../engine/hosts/disk/index.ts';
import { describeError } from '../../../engine/hosts/terminal/index.ts';
import { type Game, gameId, loadAssets } from '../../../engine/runtime/index.ts';
import { inPackage } from '../../common/own-package.ts';
import { loadGameModule } from '../../loader/load.ts';
import { installScopes } from './game-scope.ts';
import { HEARTBEAT_MS, type PlayerSetup, type ToWorker, type WorkerSetup } from './messages.ts';
import { type GameSource, ServedGame } from './served-game.ts';
import { ServerLink } from './server-link.ts';

const link = new ServerLink(parentPort as MessagePort);
const { file, limits, heartbeat } = workerData as WorkerSetup;
const games = new Map<number, ServedGame>();

async function loadSource(): Promise<GameSource> {
  // The demo is compiled already, and so needs no loader.
  const demo = pathToFileURL(inPackage('dist/lantern.js')).href;
  const game: Game = file === undefined ? (await import(demo)).default : await loadGameModule(file);
  const files = diskFiles(file === undefined ? inPackage('game') : gameFolder(game, dirname(file)));
  // Each player gets pictures of their own, since a game may change them. This shows a fault before anyone joins.
  const assets = await loadAssets(game.assets ?? {}, files);
  const sounds = new Map(Object.entries(assets).filter(([, asset]) => isSound(asset)));
  return { game, files, sounds, tables: new Map(), limits };
}

async function join(source: GameSource, player: number, setup: PlayerSetup): Promise<void> {
  const game = new ServedGame(source, setup, (message) => link.post({ ...message, player }));
  games.set(player, game);
  const outcome = await game.play();
  games.delete(player);
  link.post({ type: 'ended', player, outcome });
}

function receive(source: GameSource, message: ToWorker): void {
  if (message.type === 'join') void join(source, message.player, message.setup);
  else if (message.type === 'scores') for (const [name, text] of message.tables) source.tables.set(name, text);
  else games.get(message.player)?.receive(message);
}

// Keys and frames pass through the server's thread and must not wait for games. Only Linux has a priority for each thread.
if (process.platform === 'linux') setPriority(Math.min(19, getPriority() + 3));
// Each game listens for the end of the process.
process.setMaxListeners(0);
// No one game is at fault for what a module's own timer throws, so none is ended.
installScopes((error) => console.error(describeError(error)));
try {
  const source = await loadSource();
  setInterval(() => Atomics.add(heartbeat, 0, 1), HEARTBEAT_MS);
  link.post({ type: 'ready', game: { id: gameId(source.game), title: source.game.title } });
  link.listen((message) => receive(source, message));
} catch (error) {
  link.post({ type: 'failed', report: describeError(error) });
}
