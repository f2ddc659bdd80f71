import { once } from 'node:events';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createConnection, createServer } from 'node:net';
import { join } from 'node:path';
import ssh2 from 'ssh2';
import { expect, onTestFinished } from 'vitest';
import {
  background,
  connect,
  expectEnded,
  expectPlaying,
  freePort,
  libraryClient,
  limits,
  newKey,
  play,
  publicKey,
  serve,
  shellOf,
  ssh,
  sshArgs,
  testWith,
  until,
} from './support.ts';

const test = testWith('ssh');
const refused = (status, text) => ({ status, output: expect.stringContaining(text) });

/** An agent that offers one key, and signs with whatever it is given. */
function agentFor(key, sign) {
  return Object.assign(new ssh2.BaseAgent(), {
    getIdentities: (done) => done(null, [ssh2.utils.parseKey(publicKey(key))]),
    sign: (_key, data, _options, done) => done(null, sign(data)),
  });
}

test('there is no command, file transfer, forwarding, second session or debug view', async () => {
  const server = await serve();
  let reached = 0;
  const target = createServer(() => reached++).listen(0, '127.0.0.1');
  onTestFinished(() => void target.close());
  await once(target, 'listening');
  const address = `127.0.0.1:${target.address().port}`;
  const remote = ['-N', '-o', 'ExitOnForwardFailure=yes', '-R', `127.0.0.1:${await freePort()}:${address}`];
  expect(await ssh(server, {}, 'echo', 'hello')).toEqual(refused(1, 'runs no commands'));
  expect(await ssh(server, { flags: ['-s'] }, 'sftp')).toEqual(refused(255, 'subsystem request failed'));
  expect(await ssh(server, { flags: ['-W', address] })).toEqual(refused(255, 'administratively prohibited'));
  expect(await ssh(server, { flags: remote })).toEqual(refused(255, 'remote port forwarding failed'));
  expect(await ssh(server, { flags: ['-T'] })).toEqual(refused(1, 'needs a terminal'));
  expect(reached).toBe(0);
  await expectEnded(connect(server, { env: { TERM: 'dumb' } }), 'TERM is dumb');

  const client = await libraryClient(server);
  await shellOf(client);
  await expect(shellOf(client)).rejects.toThrow('Channel open failure');

  const player = await play(server);
  player.write('\x1bORc');
  await player.waitFor('count=1;');
  expect(player.text()).not.toMatch(/measuring|bytes a frame/);
});

test('a key without its signature is nobody, a name stays text, and authorized_keys is followed as it changes', async () => {
  const [server, friend, stranger] = [await serve(), newKey(), newKey()];
  const signer = (key) => (data) => ssh2.utils.parseKey(readFileSync(key)).sign(data);
  for (const sign of [signer(stranger), () => Buffer.alloc(3)]) {
    await expect(libraryClient(server, { agent: agentFor(friend, sign) })).rejects.toThrow(
      'authentication methods failed',
    );
  }
  const client = await libraryClient(server, {
    agent: agentFor(friend, signer(friend)),
    username: '\x1b]2;x\x07\n../\u202e',
  });
  let screen = '';
  (await shellOf(client)).on('data', (text) => (screen += text));
  await until(() => screen.includes('name=]2;x../;') && server.output.includes('"]2;x../" joined'));

  const file = join(server.folder, 'data/authorized_keys');
  const denied = refused(255, 'Permission denied (publickey)');
  writeFileSync(file, `# friends\n${publicKey(friend)}`);
  await play(server, { key: friend });
  expect(await ssh(server, { key: stranger })).toEqual(denied);
  expect(await ssh(server, {})).toEqual(denied);
  rmSync(file);
  expect(await ssh(server, { key: friend })).toEqual(denied);
});

test('the limits on players, connections, window size and input each give their reason', async () => {
  const [server, key] = [
    await serve(limits({ players: 2, perAddress: 3, cols: 90, rows: 30, inputBytes: 1000 })),
    newKey(),
  ];
  const large = await play(server, { key, cols: 120, rows: 40 });
  expect(large.text()).toContain('This window is 120x40, and this server draws up to 90x30.');
  expect(large.text()).toContain('size=90x30;');
  const typist = await play(server);
  await expectEnded(connect(server), 'This server is full, with 2 players.');
  await play(server, { key });
  await large.exited();

  const third = await libraryClient(server);
  expect(await ssh(server, {})).toEqual(refused(255, 'This server allows 3 connections from one address.'));
  third.end();
  // In one write, so that none of it is still on its way when the game has ended.
  typist.write('z'.repeat(4090));
  await expectEnded(typist, "more than this server's limit of 1000 bytes a second");
});

test('the limits on logins, their time and idleness each give their reason', async () => {
  const server = await serve(limits({ loginSeconds: 2, idleSeconds: 2, logins: 2 }));
  const [idle, busy] = [await play(server), await play(server)];
  const typing = setInterval(() => busy.press('z'), 100);
  onTestFinished(() => clearInterval(typing));
  // Its terminal answers the game's queries all the while.
  idle.press('n');
  let heard = '';
  const silent = createConnection(server.port, '127.0.0.1').on('data', (text) => (heard += text));
  const lingering = ssh(server, { flags: ['-N'] });
  expect(await lingering).toEqual(refused(255, 'No game was started within 2 seconds of connecting.'));
  await until(() => silent.closed);
  expect(heard).toContain('No game was started within 2 seconds');
  await expectEnded(idle, 'no key was pressed for 2 seconds');
  await expectPlaying(busy);

  await Promise.all([libraryClient(server), libraryClient(server)]);
  await expect(libraryClient(server)).rejects.toThrow('Too many people are logging in');
});

test('a client that reads nothing, drops its link or sends nonsense costs only its own game', async () => {
  const server = await serve();
  const bystander = await play(server);

  const deaf = await libraryClient(server);
  const channel = await shellOf(deaf, { cols: 2000, rows: 2000 });
  channel.write('n');
  deaf._sock.pause();

  const dropper = await play(server, { name: 'dropper', flags: ['-C'] });
  dropper.kill('SIGKILL');
  await until(() => server.output.includes('"dropper" left'));

  for (const nonsense of [
    'GET / HTTP/1.1\r\n\r\n',
    `SSH-2.0-x\r\n${'\xff'.repeat(1000)}`,
    'PROXY TCP4 192.0.2.1 192.0.2.2 1 2\r\n',
  ]) {
    const socket = createConnection(server.port, '127.0.0.1').on('error', () => {});
    socket.resume().write(nonsense, 'latin1');
    await until(() => socket.closed);
  }
  const garbler = await libraryClient(server);
  (await shellOf(garbler)).write(Buffer.from('\x1b[999999999;<\x1b]\xff\xfe\x1bP\x1b[200~', 'latin1'));
  garbler._sock.write(Buffer.alloc(100, 0xff));
  await until(() => garbler._sock.closed);

  const flooder = background('ssh', sshArgs(server, { flags: ['-tt'] }), { env: { ...process.env, TERM: 'xterm' } });
  await until(() => flooder.output.includes('steps='));
  flooder.child.stdin.write('z'.repeat(5_000_000));
  await until(() => flooder.output.includes("more than this server's limit of 16384 bytes a second"));

  const stingy = await libraryClient(server);
  const protocol = stingy._protocol;
  protocol.session = (id, window) => Object.getPrototypeOf(protocol).session.call(protocol, id, window, 0);
  shellOf(stingy).catch(() => {});
  await until(() => server.output.includes('The client must take packets of 256 bytes'));

  await expectPlaying(bystander);
  expect(server.output).not.toContain('unexpected');
});
