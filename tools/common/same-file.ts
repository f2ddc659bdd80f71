import { statSync } from 'node:fs';
import { resolve } from 'node:path';

/** Whether this system's usual disks take `Hero` and `hero` for one name. */
export const IGNORES_CASE = process.platform === 'win32' || process.platform === 'darwin';

/** Equal for two paths that lead to one file or folder, whatever their case and links. It need not exist yet. */
export function fileIdentity(path: string): string {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    // Some network disks number no files.
    if (ino !== 0n) return `${dev}:${ino}`;
  } catch {
    // What is wrong with the path is reported where it is opened.
  }
  return IGNORES_CASE ? resolve(path).normalize().toLowerCase() : resolve(path);
}

export function isSameFile(one: string, other: string): boolean {
  return fileIdentity(one) === fileIdentity(other);
}
