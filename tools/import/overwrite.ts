import { lstatSync, readFileSync } from 'node:fs';
import { NuruError } from '../../engine/errors/index.ts';
import type { OutputFile } from '../../engine/formats/index.ts';

/** Whether anything has this name, even a link that leads nowhere. */
export function isTaken(path: string): boolean {
  try {
    lstatSync(path);
    return true;
  } catch {
    return false;
  }
}

export function refuseToOverwrite(path: string): void {
  if (isTaken(path)) throw new NuruError('already exists; --force replaces it', { file: path });
}

/** Whether the file is there already, byte for byte, so that writing it loses nothing. */
export function isUnchanged({ path, data }: OutputFile): boolean {
  const bytes = Buffer.from(data);
  try {
    const stats = lstatSync(path);
    return stats.isFile() && stats.size === bytes.length && bytes.equals(readFileSync(path));
  } catch {
    return false;
  }
}
