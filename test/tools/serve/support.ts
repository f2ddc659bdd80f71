import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import ssh2 from 'ssh2';
import { expect, onTestFinished, test } from 'vitest';
import { NURU, scratch } from '../../support/command.ts';
import { Pty } from '../../support/pty.ts';

/** `test`, or where one of the programs is not installed, `test.skip` and a notice. */
export function testWith(...programs) {
  const missing = programs.filter((program) => spawnSync(program, ['-V']).error);
  if (missing.length > 0) console.warn(`Some tests of nuru serve are skipped: ${missing.join(', ')} not installed.`);
  return missing.length > 0 ? test.skip : test;
}

export const until = (condition) => expect.poll(condition, { timeout: 60_000, interval: 10 }).toBeTruthy();

/** Shows what it knows, and misbehaves on request. */
export const GAME = `
import { defineGame, highScores, playerName, Text } from 'nuru-engine';

let starts = 0;

export default defineGame({
  title: 'Probe',
  mouse: true,
  start(context) {
    const { scene, saves, input } = context;
    const scores = highScores(context);
    const start = ++starts;
    let count = saves.load('count') ?? 0;
    let steps = 0;
    let isNoisy = false;
    const text = scene.hud.add(new Text(''));
    scene.onUpdate(() => {
      text.text = [
        'name=' + playerName(context) + ';',
        'count=' + count + '; start=' + start + '; exits=' + (saves.load('exits') ?? 0) + ';',
        'size=' + scene.size.cols + 'x' + scene.size.rows + '; colors=' + scene.colors + '; releases=' + input.keyReleases + ';',
        'scores=' + scores.list().map((row) => row.name + ':' + row.score) + ';',
        'steps=' + ++steps + ';',
        ...Array.from({ length: isNoisy ? scene.size.rows : 0 }, () => Array.from({ length: scene.size.cols }, () => String.fromCharCode(0x410 + Math.random() * 32)).join('')),
      ].join('\\n');
    });
    scene.on('remove', () => saves.save('exits', (saves.load('exits') ?? 0) + 1));
    const acts = {
      c: () => saves.save('count', ++count),
      h: () => scores.add(count),
      b: () => saves.save('big', 'x'.repeat(20000)),
      n: () => (isNoisy = true),
      e: () => { throw new Error('secret in a step'); },
      t: () => setTimeout(() => { throw new Error('secret in a timer'); }),
      p: () => void Promise.reject(new Error('secret in a promise')),
      x: () => process.exit(3),
      i: () => setInterval(() => console.log('tick'), 10),
      l: () => { saves.save('count', 99); for (;;); },
      m: () => { for (const kept = []; ; ) kept.push(new Array(1e5).fill(0.5)); },
    };
    scene.on('key', ({ key, phase }) => phase === 'press' && acts[key]?.());
  },
});
`;

/** A program that is killed when the test ends. `output` is all that it has printed. */
export function background(program, args, options = {}) {
  const child = spawn(program, args, options);
  const started = { child, output: '', exited: once(child, 'close').then(([status]) => status) };
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (started.output += text));
  child.stdin.on('error', () => {});
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await started.exited;
  });
  return started;
}

/** Starts `nuru serve` on a free port: of GAME with one worker, unless the arguments say otherwise. */
export async function serve(args = [], folder = scratch({ 'game.ts': GAME })) {
  const game = args.includes('--demo') ? [] : ['game.ts'];
  const workers = args.includes('--isolate') ? [] : ['--workers', '1'];
  const server = background(
    process.execPath,
    [NURU, 'serve', ...game, '--port', '0', '--data', 'data', ...workers, ...args],
    // The server's own terminal must not show in a player's.
    { cwd: folder, env: { ...process.env, NURU_REDIS: undefined, COLORTERM: 'truecolor' } },
  );
  await until(() => server.output.includes('Players:') || server.child.exitCode !== null);
  const port = /ssh -p (\d+) 127\.0\.0\.1\n/.exec(server.output)?.[1];
  if (!port) throw new Error(`the server did not start:\n${server.output}`);
  return Object.assign(server, { folder, port: Number(port) });
}

export const limits = (values) => Object.entries(values).flatMap(([name, value]) => ['--limit', `${name}=${value}`]);

/** The path of a new private key. */
export function newKey(type = 'ed25519') {
  const file = join(scratch(), 'key');
  execFileSync('ssh-keygen', [
    '-q',
    '-t',
    type,
    ...(type === 'rsa' ? ['-b', '2048'] : []),
    '-N',
    '',
    '-C',
    'test',
    '-f',
    file,
  ]);
  return file;
}

export const publicKey = (key) => readFileSync(`${key}.pub`, 'utf8');

/** Arguments for the OpenSSH client, which keep it from the user's own settings, keys and agent. */
export function sshArgs({ port, folder }, { key, name = 'ada', flags = [] } = {}) {
  const options = [
    `UserKnownHostsFile="${join(folder, 'known_hosts')}"`,
    'StrictHostKeyChecking=accept-new',
    'HostKeyAlias=game',
    'IdentityAgent=none',
    'IdentitiesOnly=yes',
    key ? `IdentityFile=${key}` : 'PubkeyAuthentication=no',
  ];
  return [
    '-F',
    'none',
    ...options.flatMap((option) => ['-o', option]),
    '-p',
    String(port),
    '-l',
    name,
    ...flags,
    '127.0.0.1',
  ];
}

/** The OpenSSH client in a terminal. */
export const connect = (server, options = {}) => new Pty('ssh', sshArgs(server, options), options);

/** As `connect`, once GAME shows. */
export async function play(server, options) {
  const terminal = connect(server, options);
  await terminal.waitFor('steps=');
  return terminal;
}

/** The OpenSSH client without a terminal, run to its end. */
export async function ssh(server, options, ...command) {
  const client = background('ssh', [...sshArgs(server, options), ...command]);
  return { status: await client.exited, output: client.output };
}

export async function expectPlaying(terminal) {
  const stepsOn = (text) => Number(/steps=(\d+);/.exec(text)?.[1]);
  const before = stepsOn(terminal.text());
  await terminal.waitFor((text) => stepsOn(text) > before + 5);
}

/** Checks that a game has ended with a message, on a terminal that is as it was. */
export async function expectEnded(terminal, message) {
  await terminal.expectRestored();
  expect(terminal.printed()).toContain(message);
  expect(await terminal.exited()).toBe(1);
}

/** A client that can do what OpenSSH will not. It rejects if it cannot log in. */
export async function libraryClient({ port }, config = { tryKeyboard: true }) {
  const client = new ssh2.Client();
  onTestFinished(() => void client.destroy());
  client.on('error', () => {});
  await once(client.connect({ host: '127.0.0.1', port, username: 'lib', ...config }), 'ready');
  return client;
}

export function shellOf(client, window = {}) {
  return new Promise((resolve, reject) => {
    client.shell({ term: 'xterm', ...window }, (error, channel) => (error ? reject(error) : resolve(channel)));
  });
}

/** A port on loopback that the system gave as free. */
export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}
