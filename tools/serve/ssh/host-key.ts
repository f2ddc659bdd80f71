import { randomUUID } from 'node:crypto';
import { existsSync, linkSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { NuruError } from '../../../engine/errors/index.ts';
import { codeOf, diskFault, diskFiles } from '../../../engine/hosts/disk/index.ts';
import { fingerprintOf, parseKey } from './keys.ts';
import { utils } from './ssh2-library.ts';

export interface HostKey {
  privateKey: Buffer;
  fingerprint: string;
}

function generate(): string {
  // ssh2 cannot read about 1 in 250 of the keys that it makes.
  for (;;) {
    const text = utils.generateKeyPairSync('ed25519').private;
    if (parseKey(text)) return text;
  }
}

function create(folder: string, file: string): void {
  const draft = `${file}.${randomUUID()}.tmp`;
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  try {
    writeFileSync(draft, generate(), { mode: 0o600, flag: 'wx', flush: true });
    // A link never replaces a file, so two servers that start together end up with one key.
    linkSync(draft, file);
  } catch (error) {
    if (codeOf(error) === 'EEXIST') return;
    if ((error as NodeJS.ErrnoException).syscall !== 'link') throw error;
    renameSync(draft, file);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** The key in the data folder, which is made at the first start and never replaced. */
export function loadHostKey(folder: string): HostKey {
  const file = join(folder, 'host_key');
  try {
    if (!existsSync(file)) create(folder, file);
  } catch (error) {
    throw diskFault(error, 'written', file);
  }
  const privateKey = Buffer.from(diskFiles().read(file) ?? []);
  const key = parseKey(privateKey);
  if (!key?.isPrivateKey()) {
    throw new NuruError('is not a private key without a passphrase; restore it, or delete it for a new one', { file });
  }
  return { privateKey, fingerprint: fingerprintOf(key) };
}
