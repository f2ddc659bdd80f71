import { createHash } from 'node:crypto';
import type { ParsedKey } from 'ssh2';
import { utils } from './ssh2-library.ts';

/** A key in any form that ssh2 reads, or `undefined`. */
export function parseKey(data: Buffer | string): ParsedKey | undefined {
  try {
    const key = utils.parseKey(data);
    return key instanceof Error ? undefined : key;
  } catch {
    return undefined;
  }
}

/** As `ssh-keygen -l` prints it. */
export function fingerprintOf(key: ParsedKey): string {
  return `SHA256:${createHash('sha256').update(key.getPublicSSH()).digest('base64').replace(/=+$/, '')}`;
}
