import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { AuthorizedKeys } from '../../../tools/serve/ssh/authorized-keys.ts';
import { loadHostKey } from '../../../tools/serve/ssh/host-key.ts';
import { parseKey } from '../../../tools/serve/ssh/keys.ts';
import { nuru, ROOT, scratch } from '../../support/command.ts';
import { freePort, serve } from './support.ts';

const start = (cwd, ...args) =>
  nuru(['serve', '--port', '0', '--data', 'data', '--workers', '1', ...args], { cwd, timeout: 60_000 });

test.each([
  [[], 'give a game, or --demo'],
  [['--demo', '--host', ''], 'It is empty.'],
  [['--demo', '--limit', 'player=3'], "did you mean 'players'?"],
  [['--demo', '--proxy', '127.0.0.1/40'], 'It is an IP address or a range'],
  [['--demo', '--redis', 'user:secret@127.0.0.1'], '--redis takes a URL'],
])('%j is wrong usage', (args, reason) => {
  const { status, stderr } = start(scratch(), ...args);
  expect(stderr).toContain(reason);
  expect(stderr).not.toContain('secret');
  expect(status).toBe(2);
});

test('a fault in the game, the host key, the port, the folder or Redis is one line', async () => {
  const game = "export default { assets: { hero: 'hero.nui' }, start() {} };";
  const { folder, port } = await serve(['--demo'], scratch({ 'game.js': game, 'broken/host_key': 'nonsense' }));
  const closed = await freePort();
  const cases = [
    [['game.js'], 'hero.nui: no such file'],
    [['--demo', '--data', 'broken'], 'host_key: is not a private key'],
    [['--demo', '--data', 'other', '--port', `${port}`], 'the port is in use'],
    [['--demo', '--redis', `redis://:secret@127.0.0.1:${closed}`], `redis://127.0.0.1:${closed}: cannot be reached`],
    ...(process.platform === 'darwin' ? [] : [[['--demo'], 'is in use by another server']]),
  ];
  for (const [args, reason] of cases) {
    const { status, stderr } = start(folder, ...args);
    expect(stderr).toMatch(/^nuru: .*\n$/);
    expect(stderr).toContain(reason);
    expect(status).toBe(1);
  }
  expect(readFileSync(join(folder, 'broken/host_key'), 'utf8')).toBe('nonsense');
});

test('authorized_keys is read as editors save it, and a line that cannot be honoured is named', () => {
  const { privateKey, fingerprint } = loadHostKey(scratch());
  const key = `ssh-ed25519 ${parseKey(privateKey).getPublicSSH().toString('base64')}`;
  const read = (content) => [...new AuthorizedKeys(join(scratch({ keys: content }), 'keys'), true).current()];
  const forms = [
    key,
    `\ufeff# friends\r\n\r\n  ${key.replace(' ', '\t')} ssh-rsa in a comment\r\n`,
    Buffer.from(`\ufeff${key}\r\n`, 'utf16le'),
    Buffer.from(`${key} caf\xe9\n`, 'latin1'),
    `restrict,pty,no-X11-forwarding ${key}`,
  ];
  for (const form of forms) expect(read(form)).toEqual([fingerprint]);
  expect(read('')).toEqual([]);
  expect(() => read(`\nfrom="192.0.2.1, ssh-x y" ${key}`)).toThrow("keys:2: the option 'from' is not supported");
  expect(() => read(key.slice(0, -12))).toThrow('keys:1: the key is damaged or cut short');
  expect(() => read(privateKey)).toThrow('keys:1: is not a public key');
});

test('ssh2 is carried in the package, so that installing it runs no compiler', () => {
  const { dependencies, optionalDependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  expect({ ...dependencies, ...optionalDependencies }).not.toHaveProperty('ssh2');
  expect(readFileSync(join(ROOT, 'dist/ssh2.licences.txt'), 'utf8')).toMatch(/^ssh2 \d/m);
});
