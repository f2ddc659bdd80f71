import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'vitest';
import { scratch } from '../../support/command.ts';
import { connect, expectEnded, expectPlaying, GAME, limits, newKey, play, serve, testWith, until } from './support.ts';

const test = testWith('ssh');

function savesOfOnlyPlayer(server) {
  const players = join(server.folder, 'data/games/probe/players');
  expect(readdirSync(players)).toHaveLength(1);
  return join(players, readdirSync(players)[0]);
}

test('the demo is played, resized and left, and continues at the next login', async () => {
  const [server, key] = [await serve(['--demo']), newKey()];
  expect(statSync(join(server.folder, 'data/host_key')).mode & 0o777).toBe(0o600);
  const first = connect(server, { key, flags: ['-C'] });
  await first.waitFor('Begin');
  first.press('enter');
  await first.waitFor('Tap ← or → to run');
  first.press('right');
  await first.waitFor(/♦ [1-9]\//);
  first.resize(60, 20);
  await first.waitFor('It is 60x20');
  first.resize(120, 40);
  await first.waitFor(() => first.emulator.cell(119, 39).bg !== null);
  first.press('q');
  await first.expectRestored();
  expect(await first.exited()).toBe(0);
  await Promise.all([connect(server, { key }).waitFor('Continue'), connect(server).waitFor('Begin')]);
});

test('players have their own names, terminals and saves, and share the high scores', async () => {
  const server = await serve(['--workers', '2']);
  const [adaKey, bobKey] = [newKey('rsa'), newKey('ecdsa')];
  const ada = await play(server, { key: adaKey, kitty: true, flags: ['-o', 'SendEnv=COLORTERM'] });
  const bob = await play(server, { key: bobKey, name: 'bob', cols: 100, rows: 30, env: { TERM: 'vt100' } });
  await ada.waitFor('size=80x24; colors=truecolor; releases=true;');
  await bob.waitFor('size=100x30; colors=mono; releases=false;');
  ada.write('\x1b[99u\x1b[99;1:3u\x1b[99u\x1b[99;1:3u\x1b[104u');
  bob.press('c', 'h');
  for (const player of [ada, bob]) await player.waitFor('scores=ada:2,bob:1;');

  // The key is the player, whatever the name. A guest's saves end with the visit.
  const guest = await play(server, { name: 'ada' });
  expect(guest.text()).toContain('count=0;');
  guest.press('c', 'ctrl+c');
  await guest.expectRestored();
  expect((await play(server, { name: 'ada' })).text()).toContain('count=0;');
  const again = await play(server, { key: adaKey, name: 'eve' });
  expect(again.text()).toMatch(/name=eve;\ncount=2;.* exits=1;/);
  await expectEnded(ada, 'Your key has started this game somewhere else');
});

test('SIGTERM lets games save and tells the players, and a kill loses nothing that they have seen', async () => {
  const key = newKey();
  const first = await serve();
  const before = await play(first, { key });
  first.child.kill('SIGTERM');
  await expectEnded(before, 'The server is shutting down');
  expect(await first.exited).toBe(0);

  // The client would refuse a new host key.
  const second = await serve([], first.folder);
  const during = await play(second, { key });
  expect(during.text()).toContain('exits=1;');
  during.press('c', 'c', 'c', 'h');
  await during.waitFor('scores=ada:3;');
  second.child.kill('SIGKILL');
  await second.exited;
  const after = await play(await serve([], first.folder), { key });
  expect(after.text()).toMatch(/count=3;.*scores=ada:3;/s);
});

test('saves that are too large, damaged or not writable are reported without a path, and nothing is lost', async () => {
  const [server, key] = [await serve(limits({ saveBytes: 10_000 })), newKey()];
  const first = await play(server, { key });
  first.press('c', 'b');
  await first.waitFor("the saved game 'big': was not saved: this server keeps 10000 bytes");
  const folder = savesOfOnlyPlayer(server);

  mkdirSync(join(folder, 'count.json.tmp'));
  first.press('c');
  await first.waitFor('The server cannot store your game just now');
  await expectPlaying(first);
  rmSync(join(folder, 'count.json.tmp'), { recursive: true });
  await until(() => JSON.parse(readFileSync(join(folder, 'count.json'), 'utf8')).data === 2);
  first.press('q');
  expect(await first.exited()).toBe(0);

  writeFileSync(join(folder, 'count.json'), '{ "version": 1, "da');
  const second = await play(server, { key });
  await second.waitFor("the saved game 'count': is damaged");
  expect(readFileSync(join(folder, 'count.damaged.json'), 'utf8')).toBe('{ "version": 1, "da');
  expect(first.output + second.output).not.toContain('data/games');
});

test('a game that steps on demand sleeps, and is woken to end', async () => {
  const game = GAME.replace('mouse: true', 'onDemand: true');
  const server = await serve([], scratch({ 'game.ts': game }));
  const player = await play(server, { key: newKey() });
  player.press('c');
  await player.waitFor('count=1;');
  await sleep(500);
  expect(Number(/steps=(\d+)/.exec(player.text())[1])).toBeLessThan(20);
  server.child.kill('SIGTERM');
  await expectEnded(player, 'The server is shutting down');
  expect(readFileSync(join(savesOfOnlyPlayer(server), 'exits.json'), 'utf8')).toContain('"data": 1');
});
