import { availableParallelism, hostname } from 'node:os';
import { type Command, InvalidArgumentError, Option } from 'commander';
import envPaths from 'env-paths';
import { counted } from '../../../engine/formats/index.ts';
import { describeError } from '../../../engine/hosts/terminal/index.ts';
import { limitFlag, parseCount } from '../../common/limit-flag.ts';
import { printLine } from '../../common/output.ts';
import { DEFAULT_LIMITS, type Limits } from '../../serve/limits.ts';
import { log } from '../../serve/log.ts';
import type { RunningServer, ServerOptions } from '../../serve/server.ts';
import { AddressList } from '../../serve/ssh/addresses.ts';

const PLAYERS_A_WORKER = 20;
const MOST_WORKERS = 256;
const LEAST_WORKER_MEGABYTES = 32;

const HELP = `
Players on one thread share the game's top-level variables. If the game keeps state in them, use --isolate.

Limits, and their defaults:
${Object.entries(DEFAULT_LIMITS)
  .map(([name, value]) => `  ${name}=${value}`)
  .join('\n')}

Examples:
  nuru serve --demo
  nuru serve game.ts --host 0.0.0.0 --port 2222 --data server-data
  nuru serve game.ts --authorized-keys friends.keys --limit players=20
  nuru serve game.ts --host 10.0.0.11 --proxy 10.0.0.2 --redis redis://10.0.0.3`;

interface ServeFlags extends Pick<ServerOptions, 'host' | 'port' | 'data' | 'authorizedKeys'> {
  demo?: boolean;
  workers?: number;
  isolate?: boolean;
  proxy?: AddressList;
  redis?: string;
  limit?: Partial<Limits>;
}

function parsePort(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError('It is a number up to 65535, or 0 for any free port.');
}

/** An unset variable in a script must not come to mean every address, or the working directory. */
function parseFilled(text: string): string {
  if (text.trim() === '') throw new InvalidArgumentError('It is empty.');
  return text;
}

function parseWorkers(text: string): number {
  if (parseCount(text) <= MOST_WORKERS) return Number(text);
  throw new InvalidArgumentError(`Give up to ${MOST_WORKERS}.`);
}

function addProxy(text: string, list = new AddressList()): AddressList {
  if (text.split(',').every((part) => list.add(part.trim()))) return list;
  throw new InvalidArgumentError('It is an IP address or a range, such as 10.0.0.2 or 10.0.0.0/24.');
}

/** Commander's own refusal would repeat the text, with the password in it. */
function redisUrl(command: Command, text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.hostname && /^rediss?:$/.test(url.protocol) && /^\/?\d*$/.test(url.pathname)) return url;
  return command.error('--redis takes a URL such as redis://10.0.0.3:6379 or rediss://user:password@host/0');
}

function serverOptions(command: Command, file: string | undefined, flags: ServeFlags): ServerOptions {
  if (flags.demo && file !== undefined) command.error('give a game or --demo, not both');
  if (!flags.demo && file === undefined) command.error('give a game, or --demo');
  const { host, port, data, authorizedKeys } = flags;
  const limits = { ...DEFAULT_LIMITS, ...flags.limit };
  if (limits.workerMegabytes < LEAST_WORKER_MEGABYTES)
    command.error(`workerMegabytes is at least ${LEAST_WORKER_MEGABYTES}`);
  const usualWorkers = Math.min(availableParallelism(), Math.ceil(limits.players / PLAYERS_A_WORKER));
  const workers = flags.isolate ? 'each' : (flags.workers ?? usualWorkers);
  const redis = flags.redis === undefined ? undefined : redisUrl(command, flags.redis);
  return { file, host, port, data, authorizedKeys, limits, workers, redis, proxies: flags.proxy };
}

function announce(server: RunningServer, { file, workers }: ServerOptions): void {
  const { address, port } = server.address;
  const keys = server.authorizedKeys.current();
  const host = ['0.0.0.0', '::'].includes(address) ? hostname() : address;
  printLine(
    `Serving ${server.game.title ?? file} on ${address.includes(':') ? `[${address}]` : address}:${port}. Play with:`,
  );
  printLine(`  ssh ${port === 22 ? '' : `-p ${port} `}${host}`);
  printLine(`Host key: ${server.hostKeyFingerprint}`);
  printLine(`Saves:    ${server.storage}`);
  printLine(`Players:  ${keys ? `only the ${counted(keys.size, 'key')} in ${server.authorizedKeys.file}` : 'anyone'}`);
  if (/^(127\.|::1$)/.test(address)) printLine('Only this machine can connect; --host 0.0.0.0 lets others in.');
  if (file !== undefined && workers !== 'each') {
    printLine("Players share the game's module variables. If it keeps state in them, give --isolate.");
  }
}

/** Resolves at the first signal. A second one ends the process at once, as it would without a listener. */
function endingSignal(): Promise<string> {
  const signals = ['SIGTERM', 'SIGINT', 'SIGHUP'];
  return new Promise((resolve) => {
    const onSignal = (signal: string): void => {
      for (const name of signals) process.off(name, onSignal);
      resolve(signal);
    };
    for (const name of signals) process.on(name, onSignal);
  });
}

export function define(command: Command): void {
  command
    .argument('[game]', 'the .ts or .js file whose default export is the game')
    .option('--demo', 'serve Lantern, the demo, in place of a game')
    .option('--host <address>', 'the address to listen on; 0.0.0.0 or :: for all', parseFilled, '127.0.0.1')
    .option('--port <number>', 'the port to listen on; 0 for any free one', parsePort, 2222)
    .option(
      '--data <folder>',
      'the folder for the host key, saves and scores',
      parseFilled,
      envPaths('nuru-serve', { suffix: '' }).data,
    )
    .option(
      '--authorized-keys <file>',
      'let only these keys play; by default authorized_keys in --data, if it is there',
      parseFilled,
    )
    .option('--workers <number>', 'how many threads run the games; by default up to one a core', parseWorkers)
    .addOption(
      new Option('--isolate', 'give each player a thread, so that no variables are shared').conflicts('workers'),
    )
    .option('--proxy <address>', 'trust PROXY protocol headers from this address or range; may be repeated', addProxy)
    .addOption(new Option('--redis <url>', 'keep saves and scores in Redis, for several servers').env('NURU_REDIS'))
    .addOption(limitFlag(Object.keys(DEFAULT_LIMITS)))
    .addHelpText('after', HELP)
    .action(async (file: string | undefined, flags: ServeFlags) => {
      const options = serverOptions(command, file, flags);
      const server = await (await import('../../serve/server.ts')).startServer(options);
      // A fault that one connection brings out must not end everyone's game.
      process.on('uncaughtException', (error) => log(`unexpected: ${describeError(error)}`));
      const signal = endingSignal();
      announce(server, options);
      log(`stopping, after ${await signal}`);
      await server.stop();
    });
}
