import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'vitest';
import { expectEnded, expectPlaying, limits, newKey, play, serve, testWith, until } from './support.ts';

const test = testWith('ssh');
const ERROR = 'The game has ended because of an error on the server.';

test('an exception in a step, a timer or a promise ends one game, and only the log has its text', async () => {
  const server = await serve();
  expect(server.output).toContain("Players share the game's module variables");
  const bystander = await play(server);
  const fail = async ([key, place]) => {
    const player = await play(server);
    player.press(key);
    await expectEnded(player, ERROR);
    expect(player.output).not.toMatch(/secret|game\.ts/);
    await until(() => new RegExp(`game\\.ts:\\d+:\\d+: Error: secret in a ${place}`).test(server.output));
  };
  await Promise.all(Object.entries({ e: 'step', t: 'timer', p: 'promise' }).map(fail));

  // process.exit ends one game too, and that game's timers with it.
  const leaver = await play(server);
  expect(leaver.text()).toContain('start=5;');
  leaver.press('i');
  await until(() => server.output.includes('game: tick'));
  leaver.press('x');
  await leaver.expectRestored();
  await sleep(100);
  const { output } = server;
  await expectPlaying(bystander);
  expect(server.output).toBe(output);
});

test('an endless loop is stopped, its terminals are restored, and its last save is kept', async () => {
  const [server, key] = [await serve(['--workers', '2', ...limits({ stallSeconds: 2 })]), newKey()];
  const players = [await play(server, { key, kitty: true }), await play(server), await play(server)];
  players[0].write('\x1b[108u');
  await expectEnded(players[0], ERROR);
  expect(server.output).toContain("a game's code did not return for 2 seconds");
  // The second player went to the other worker, and the third to either.
  await expectPlaying(players[1]);
  if (players[2].modes().screen === 'normal') await expectEnded(players[2], ERROR);
  expect((await play(server, { key })).text()).toContain('count=99;');
});

test('with --isolate, neither module variables nor a lack of memory reach another player', async () => {
  const server = await serve(['--isolate', ...limits({ workerMegabytes: 64, stallSeconds: 60 })]);
  const [one, other] = [await play(server), await play(server)];
  for (const player of [one, other]) expect(player.text()).toContain('start=1;');
  one.press('m');
  await expectEnded(one, ERROR);
  expect(server.output).toContain('memory limit');
  await expectPlaying(other);
});
