import { mkdir, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { codeOf, diskFault } from '../../../engine/hosts/disk/index.ts';
import { lockFolder } from './folder-lock.ts';
import type { Changes, Lease, Storage, Texts } from './storage.ts';

const EXTENSION = '.json';

async function readFolder(folder: string): Promise<Texts> {
  const texts: Texts = new Map();
  try {
    for (const file of await readdir(folder)) {
      if (!file.endsWith(EXTENSION)) continue;
      texts.set(file.slice(0, -EXTENSION.length), new TextDecoder().decode(await readFile(join(folder, file))));
    }
  } catch (error) {
    const { path = folder } = error as NodeJS.ErrnoException;
    if (codeOf(error) !== 'ENOENT' || path !== folder) throw diskFault(error, 'read', path);
  }
  return texts;
}

/** The engine's `writeAtomic` would stop every player's frames while it waits for the disk. */
async function writeFolder(folder: string, changes: Changes): Promise<void> {
  for (const [name, text] of changes) {
    const file = join(folder, name + EXTENSION);
    try {
      if (text === undefined) await rm(file, { force: true });
      else {
        await mkdir(folder, { recursive: true, mode: 0o700 });
        await writeFile(`${file}.tmp`, text, { flush: true });
        await rename(`${file}.tmp`, file);
      }
    } catch (error) {
      throw diskFault(error, 'written', file);
    }
  }
}

/** Saves in `players/KEY/NAME.json` and tables in `scores.NAME.json`, for one server. */
export class FolderStorage implements Storage {
  /** Each held lease's `onWanted`. */
  private readonly holders = new Map<string, () => void>();
  private hasReadScores = false;

  private constructor(
    private readonly folder: string,
    private readonly unlock: () => void,
  ) {}

  static async open(folder: string): Promise<FolderStorage> {
    try {
      await mkdir(folder, { recursive: true, mode: 0o700 });
    } catch (error) {
      throw diskFault(error, 'written', folder);
    }
    return new FolderStorage(folder, await lockFolder(folder));
  }

  get description(): string {
    return this.folder;
  }

  async claim(player: string, onWanted: () => void): Promise<Lease | undefined> {
    const holder = this.holders.get(player);
    if (holder) return void holder();
    this.holders.set(player, onWanted);
    const folder = join(this.folder, 'players', player);
    const release = async (): Promise<void> => void this.holders.delete(player);
    try {
      return { saves: await readFolder(folder), write: (changes) => writeFolder(folder, changes), release };
    } catch (error) {
      await release();
      throw error;
    }
  }

  async readScores(): Promise<Texts | undefined> {
    if (this.hasReadScores) return undefined;
    this.hasReadScores = true;
    return readFolder(this.folder);
  }

  /** Nobody else writes here, so the table is always as expected. */
  async swapScores(name: string, _expected: string | undefined, text: string): ReturnType<Storage['swapScores']> {
    await writeFolder(this.folder, new Map([[name, text]]));
    return { isSwapped: true, text };
  }

  async close(): Promise<void> {
    this.unlock();
  }
}
