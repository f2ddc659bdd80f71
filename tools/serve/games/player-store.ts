import { NuruError } from '../../../engine/errors/index.ts';
import { memoryStore, type SaveStore, SCORES_PREFIX } from '../../../engine/runtime/index.ts';
import type { Texts } from '../storage/storage.ts';
import type { FromGame } from './messages.ts';

/** What a file takes on a disk at least. Counting it also limits the number of saves. */
const LEAST_BYTES = 1024;

const sizeOf = (text: string): number => Math.max(LEAST_BYTES, Buffer.byteLength(text));

/** A player's saves and the shared tables, in memory. Each change is posted to the server, which stores it. */
export function playerStore(
  saves: Texts,
  tables: Texts,
  saveBytes: number,
  post: (message: FromGame) => void,
): SaveStore {
  const [own, shared] = [memoryStore(saves), memoryStore(tables)];
  const isTable = (name: string): boolean => name.startsWith(SCORES_PREFIX);
  const postSave = (name: string): void => post({ type: 'save', name, text: saves.get(name) });
  return {
    read: (name) => (isTable(name) ? shared : own).read(name),
    describe: (name) => (isTable(name) ? 'the high-score table' : own.describe(name)),
    write(name: string, text: string): void {
      if (isTable(name)) {
        shared.write(name, text);
        post({ type: 'score', name, copy: text });
        return;
      }
      if (saves.get(name) === text) return;
      const total = [...saves].reduce((sum, [other, kept]) => sum + (other === name ? 0 : sizeOf(kept)), sizeOf(text));
      if (total > saveBytes) {
        throw new NuruError(`was not saved: this server keeps ${saveBytes} bytes for a player`, {
          file: own.describe(name),
        });
      }
      own.write(name, text);
      postSave(name);
    },
    remove(name: string): void {
      if (saves.delete(name)) postSave(name);
    },
    setAside(name: string): string {
      // The server sets a damaged table aside itself, with the next score.
      if (isTable(name)) return shared.setAside(name);
      const aside = own.setAside(name);
      postSave(aside);
      postSave(name);
      return aside;
    },
  };
}
