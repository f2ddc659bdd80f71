import { NuruError } from '../../errors/errors.ts';
import type { SaveStore } from '../../runtime/program.ts';
import { memoryStore } from '../../runtime/saves.ts';

/** A game's saves in `localStorage`. The keys hold its id, since all the games of a host such as itch.io share one store. */
export function browserSaves(gameId: string): SaveStore {
  const storage = localStorageIfAllowed();
  if (!storage) return savesForThisVisit();
  const keyOf = (name: string): string => `nuru-games/${gameId}/${name}`;
  const describe = (name: string): string => `the saved game '${name}'`;
  const write = (name: string, text: string): void => {
    try {
      storage.setItem(keyOf(name), text);
    } catch {
      throw new NuruError("cannot be written: the browser's storage is full", { file: describe(name) });
    }
  };
  const read = (name: string): string | undefined => storage.getItem(keyOf(name)) ?? undefined;
  const remove = (name: string): void => storage.removeItem(keyOf(name));
  return {
    read,
    write,
    remove,
    describe,
    setAside(name: string): string {
      let copy = 1;
      while (read(`${name}.damaged-${copy}`) !== undefined) copy++;
      write(`${name}.damaged-${copy}`, read(name) ?? '');
      remove(name);
      return `${name}.damaged-${copy}`;
    },
  };
}

/** A sandboxed frame, or a browser that blocks cookies, throws at the mere mention. */
function localStorageIfAllowed(): Storage | undefined {
  try {
    return localStorage ?? undefined;
  } catch {
    return undefined;
  }
}

function savesForThisVisit(): SaveStore {
  const store = memoryStore();
  let hasWarned = false;
  return {
    ...store,
    write(name: string, text: string): void {
      store.write(name, text);
      if (hasWarned) return;
      hasWarned = true;
      throw new NuruError('this browser blocks storage here, so progress lasts only until the page is closed');
    },
  };
}
