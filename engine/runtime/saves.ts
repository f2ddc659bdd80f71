import { checkFunction } from '../errors/checks.ts';
import { NuruError } from '../errors/errors.ts';
import { newerVersion, parseJson } from '../formats/syntax/json.ts';
import { Node } from '../scene/node.ts';
import type { SaveStore } from './program.ts';
import { restoreNumbers, SpecialNumbers } from './special-numbers.ts';

const SAVE_VERSION = 1;

/** Saves that last only as long as the run, starting from `texts`. */
export function memoryStore(texts: Map<string, string> = new Map()): SaveStore {
  return {
    read: (name) => texts.get(name),
    write: (name, text) => void texts.set(name, text),
    remove: (name) => void texts.delete(name),
    describe: (name) => `the saved game '${name}'`,
    setAside(name: string): string {
      let aside = `${name}.damaged`;
      while (texts.has(aside)) aside += '~';
      texts.set(aside, texts.get(name) ?? '');
      texts.delete(name);
      return aside;
    },
  };
}

/** The version of a save's text, and its data unless it is from a later version. */
export function parseSave(text: string): { version: number; data: unknown } {
  const file = parseJson(text).object();
  const version = file.get('version').integer(1);
  if (version <= SAVE_VERSION && !file.get('data').exists) file.get('data').mustBe('there');
  const data = file.get('data').value;
  return { version, data: version > SAVE_VERSION ? data : restoreNumbers(data, file.get('numbers')) };
}

/** Saved games and settings: JSON values by name, kept in the platform's usual folder or in the browser. */
export class Saves {
  /** @internal */
  readonly store: SaveStore;
  /** @internal */
  readonly report: (message: string) => void;
  /** Names whose files could be neither read nor moved, and so must not be written over. */
  readonly #locked = new Set<string>();

  /** @internal */
  constructor(store: SaveStore, report: (message: string) => void) {
    this.store = store;
    this.report = report;
  }

  /**
   * What was saved under a name, or `undefined`. A save that is damaged, or that `isValid` refuses, is kept aside and
   * reported to the player.
   */
  load<Data = unknown>(name: string, isValid: (data: unknown) => boolean = () => true): Data | undefined {
    checkName(name);
    checkFunction("the test of a save's data (for a default, write load(name) ?? 0)", isValid);
    try {
      const text = this.store.read(name);
      return text === undefined ? undefined : (this.#open(name, text, isValid) as Data | undefined);
    } catch (error) {
      if (!(error instanceof NuruError)) throw error;
      if (!this.#locked.has(name)) this.report(error.message);
      this.#locked.add(name);
      return undefined;
    }
  }

  /** Saves any number, and all that JSON can hold. If that fails, the old save stays whole, the player is told, and it returns false. */
  save(name: string, data: unknown): boolean {
    const text = `${toJson(name, data)}\n`;
    return this.#change(name, () => {
      const reason = whyUnreadable(text);
      if (reason) throw new NuruError(`was not saved: ${reason}`, { file: this.store.describe(name) });
      this.store.write(name, text);
    });
  }

  /** Deletes a save, unless it is from a newer version. */
  remove(name: string): void {
    this.#change(name, () => this.store.remove(name));
  }

  #open(name: string, text: string, isValid: (data: unknown) => boolean): unknown {
    const file = this.store.describe(name);
    let save: ReturnType<typeof parseSave> | undefined;
    let damage = 'it is not what the game expects';
    try {
      save = parseSave(text);
    } catch (error) {
      if (!(error instanceof NuruError)) throw error;
      damage = `line ${error.place.line ?? 1}: ${error.reason}`;
    }
    if (save && save.version > SAVE_VERSION) {
      throw new NuruError(newerVersion('saved game', save.version, SAVE_VERSION), { file });
    }
    if (save && accepts(isValid, save.data)) return save.data;
    this.report(
      new NuruError(`is damaged (${damage}), and was kept as ${this.store.setAside(name)}`, { file }).message,
    );
    return undefined;
  }

  #change(name: string, change: () => void): boolean {
    // Every time, since what is there may have been damaged or replaced while the game ran.
    this.load(name);
    if (this.#locked.has(name)) return false;
    try {
      change();
      return true;
    } catch (error) {
      if (!(error instanceof NuruError)) throw error;
      this.report(error.message);
      return false;
    }
  }
}

function toJson(name: string, data: unknown): string {
  const numbers = new SpecialNumbers();
  function refuseLosses(this: object, key: string, value: unknown): unknown {
    if (value instanceof Node) throw new TypeError(`it holds a ${value.constructor.name}; save its x and y instead`);
    if (value instanceof Set || value instanceof Map)
      throw new TypeError('it holds a Set or a Map; save [...it] instead');
    numbers.note(this, key, value);
    return value;
  }
  try {
    return JSON.stringify({ version: SAVE_VERSION, data: data ?? null, numbers }, refuseLosses, 2);
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    throw new NuruError(`'${name}' cannot be saved as JSON: ${error.message.split('\n')[0]}`);
  }
}

/** A check that trips over the data, as `data.level` does over `null`, has refused it. */
function accepts(isValid: (data: unknown) => boolean, data: unknown): boolean {
  try {
    return isValid(data);
  } catch {
    return false;
  }
}

/** Data past the limits could be written, but the next run would take it for damaged. */
function whyUnreadable(text: string): string | undefined {
  try {
    parseSave(text);
    return undefined;
  } catch (error) {
    if (error instanceof NuruError) return error.reason;
    throw error;
  }
}

function checkName(name: string): void {
  if (!/^[\p{L}\p{N}_-]{1,60}$/u.test(name)) {
    throw new NuruError(`a save's name is up to 60 letters, digits, - and _, not '${name.slice(0, 80)}'`);
  }
}
