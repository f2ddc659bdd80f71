import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createConnection } from 'node:net';
import { join } from 'node:path';
import { expect } from 'vitest';
import { blocksOf, readPage } from '../../../tools/dev/docs/pages.ts';
import { RedisStorage } from '../../../tools/serve/storage/redis-storage.ts';
import { scratch } from '../../support/command.ts';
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
  serve,
  ssh,
  testWith,
  until,
} from './support.ts';

const test = testWith('ssh', 'haproxy', 'redis-server');

async function startRedis(port, folder = scratch()) {
  const settings = [
    '--bind',
    '127.0.0.1',
    '--port',
    String(port),
    '--dir',
    folder,
    '--appendonly',
    'yes',
    '--save',
    '',
  ];
  const redis = background('redis-server', settings);
  await until(() => redis.output.includes('Ready to accept connections'));
  return Object.assign(redis, { folder, url: `redis://127.0.0.1:${port}` });
}

/** With the manual's settings, on this test's ports. */
async function startHaproxy(servers) {
  const port = await freePort();
  const ports = servers.map((server) => server.port);
  const settings = blocksOf(readPage('docs/reference/server.md'))
    .find((block) => block.language === 'haproxy')
    .code.replace(/bind \S+/, `bind 127.0.0.1:${port}`)
    .replace(/(server \w+) \S+:\d+/g, (_, start) => `${start} 127.0.0.1:${ports.shift()}`);
  expect(settings.match(/\S*:\d+/g).filter((address) => !address.startsWith('127.0.0.1:'))).toEqual([]);
  background('haproxy', ['-db', '-f', join(scratch({ 'haproxy.cfg': `${settings}\n` }), 'haproxy.cfg')]);
  await until(async () => {
    const probe = createConnection(port, '127.0.0.1');
    return once(probe, 'data').then(
      () => probe.destroy(),
      () => false,
    );
  });
  return { port, folder: servers[0].folder };
}

test('behind HAProxy and with Redis, a save outlives the server that wrote it', async () => {
  const redis = await startRedis(await freePort());
  const args = ['--redis', redis.url, '--proxy', '127.0.0.1'];
  const one = await serve(args);
  const servers = [one, await serve(args, one.folder)];
  const [front, key] = [await startHaproxy(servers), newKey()];
  const serverOf = (name) => servers.find((server) => server.output.includes(`"${name}" joined`));

  const ada = await play(front, { key });
  const bob = await play(front, { name: 'bob' });
  expect(serverOf('ada')).not.toBe(serverOf('bob'));
  ada.press('c', 'c', 'h');
  bob.press('c', 'h');
  for (const player of [ada, bob]) await player.waitFor('scores=ada:2,bob:1;');

  ada.press('c');
  await ada.waitFor('count=3;');
  serverOf('ada').child.kill('SIGKILL');
  await ada.exited();
  const back = await play(front, { key, name: 'back' });
  expect(back.text()).toContain('count=3;');
  expect(serverOf('back')).toBe(serverOf('bob'));
  await expectPlaying(bob);
  expect(existsSync(join(one.folder, 'data/games'))).toBe(false);
});

test('a key has one game among all servers, and saves wait while Redis is away', async () => {
  const [port, key] = [await freePort(), newKey()];
  const redis = await startRedis(port);
  const [one, other] = await Promise.all([serve(['--redis', redis.url]), serve(['--redis', redis.url])]);
  const first = await play(one, { key });
  const second = await play(other, { key });
  await expectEnded(first, 'Your key has started this game somewhere else');
  expect(second.text()).toContain('exits=1;');

  redis.child.kill('SIGTERM');
  await redis.exited;
  second.press('c');
  await second.waitFor('The server cannot store your game just now');
  await expectEnded(connect(one, { key: newKey() }), 'The server cannot read your saved games just now');
  await startRedis(port, redis.folder);
  await until(() => [one, other].every((server) => server.output.includes('is back')));
  expect((await play(one, { key })).text()).toContain('count=1;');
});

test('a server that was cut off cannot write over what the player has saved since', async () => {
  const url = new URL((await startRedis(await freePort())).url);
  const [one, other] = [await RedisStorage.open(url, 'game'), await RedisStorage.open(url, 'game')];
  const stale = await one.claim('ada', () => {});
  expect(await other.claim('ada', () => {})).toBeUndefined();
  // As when a lease has run out.
  await other.client.del('nuru:game:lease:ada');
  const fresh = await other.claim('ada', () => {});
  await fresh.write(new Map([['count', 'new']]));
  await expect(stale.write(new Map([['count', 'old']]))).rejects.toThrow('another server has taken this player over');
  await Promise.all([stale.release(), fresh.release()]);
  const last = await one.claim('ada', () => {});
  expect([...last.saves]).toEqual([['count', 'new']]);
  await last.release();
  await Promise.all([one.close(), other.close()]);
});

test('a listed proxy must send a header, and the limits then count the address in it', async () => {
  const server = await serve(['--demo', '--proxy', '127.0.0.0/30', ...limits({ perAddress: 1 })]);
  const through = (header) => {
    const sock = createConnection(server.port, '127.0.0.1');
    sock.write(header);
    return libraryClient(server, { sock, tryKeyboard: true });
  };
  const version2 = (source) => Buffer.from(`0d0a0d0a000d0a515549540a21210024${source}${'0'.repeat(32)}00010002`, 'hex');
  await through('PROXY TCP4 192.0.2.1 192.0.2.9 1000 22\r\n');
  await through('PROXY TCP4 192.0.2.2 192.0.2.9 1000 22\r\n');
  await expect(through('PROXY TCP4 192.0.2.1 192.0.2.9 1001 22\r\n')).rejects.toThrow('1 connection from one address');
  await through('PROXY TCP6 2001:db8::1 2001:db8::9 1000 22\r\n');
  await through(version2('20010db8000000010000000000000001'));
  await expect(through(version2('20010db8000000000000000000000002'))).rejects.toThrow('from one address');
  await expect(through('PROXY TCP4 nonsense\r\n')).rejects.toThrow('its PROXY header is damaged');
  expect((await ssh(server, {})).output).toContain('listed as a proxy, but it sent no PROXY header');
});
