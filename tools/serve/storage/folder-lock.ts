import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { realpathSync } from 'node:fs';
import { createServer } from 'node:net';
import { NuruError } from '../../../engine/errors/index.ts';
import { codeOf } from '../../../engine/hosts/disk/index.ts';

/** Socket names that the system frees when a process dies, so that a kill leaves no stale lock. macOS has none. */
const NAMESPACES: Partial<Record<NodeJS.Platform, string>> = { linux: '\0', win32: '\\\\.\\pipe\\' };

/** Keeps a second server on this machine out of a folder, and gives the function that lets it in again. */
export async function lockFolder(folder: string): Promise<() => void> {
  const namespace = NAMESPACES[process.platform];
  if (namespace === undefined) return () => {};
  const name = `${namespace}nuru-serve-${createHash('sha256').update(realpathSync(folder)).digest('hex')}`;
  const lock = createServer((socket) => socket.destroy());
  try {
    await once(lock.listen(name), 'listening');
  } catch (error) {
    // A sandbox may forbid such sockets, and that is no reason not to serve.
    if (codeOf(error) !== 'EADDRINUSE') return () => {};
    throw new NuruError('is in use by another server; give each its own --data, or share with --redis', {
      file: folder,
    });
  }
  return () => void lock.close();
}
