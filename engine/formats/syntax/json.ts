import { type FilePlace, NuruError, unknownName } from '../../errors/errors.ts';
import { checkLimit, type Limits, resolveLimits } from '../limits.ts';
import { JsonReader } from './json-reader.ts';
import { decodeText } from './text.ts';

/** The names and indexes that lead from the top of a file to a value. */
export type JsonPath = readonly (string | number)[];

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A value in a JSON file. Its checks throw a `NuruError` with the value's line and column. */
export class JsonValue {
  constructor(
    /** As `JSON.parse` would give it; `undefined` for a member that is not there. */
    readonly value: unknown,
    private readonly locate: (path: JsonPath) => FilePlace,
    readonly path: JsonPath = [],
  ) {}

  get exists(): boolean {
    return this.value !== undefined;
  }

  /** Where this value stands, or the one that `path` leads to from it; failing that, the nearest one around it. */
  place(path: JsonPath = []): FilePlace {
    return this.locate([...this.path, ...path]);
  }

  fail(reason: string): never {
    throw new NuruError(reason, this.place());
  }

  /** A member or an item, which need not exist. */
  get(key: string | number): JsonValue {
    const { value } = this;
    const isOwn = typeof value === 'object' && value !== null && Object.hasOwn(value, key);
    return new JsonValue(isOwn ? Reflect.get(value, key) : undefined, this.locate, [...this.path, key]);
  }

  /** Requires an object and, if `names` are given, that it has no other members. */
  object(names?: readonly string[]): this {
    if (!isRecord(this.value)) this.mustBe('an object');
    const stranger = names && Object.keys(this.value).find((name) => !names.includes(name));
    if (names && stranger !== undefined) this.get(stranger).fail(unknownName('property', stranger, names));
    return this;
  }

  entries(): [string, JsonValue][] {
    return Object.keys(this.object().value as object).map((name) => [name, this.get(name)]);
  }

  items(): JsonValue[] {
    return Array.isArray(this.value) ? this.value.map((_, index) => this.get(index)) : this.mustBe('a list');
  }

  string(): string {
    return typeof this.value === 'string' ? this.value : this.mustBe('a string');
  }

  boolean(): boolean {
    return typeof this.value === 'boolean' ? this.value : this.mustBe('true or false');
  }

  number(least = -Number.MAX_VALUE, most = Number.MAX_VALUE, kind = 'a number'): number {
    const { value } = this;
    if (typeof value === 'number' && value >= least && value <= most) return value || 0; // Never -0.
    if (least === -Number.MAX_VALUE) return this.mustBe(kind);
    return this.mustBe(most === Number.MAX_VALUE ? `${kind}, at least ${least}` : `${kind} from ${least} to ${most}`);
  }

  integer(least?: number, most?: number): number {
    const value = this.number(least, most, 'a whole number');
    return Number.isInteger(value) ? value : this.mustBe('a whole number');
  }

  /** One of `names`; a misspelt one is reported with the nearest. */
  choice<Name extends string>(what: string, names: readonly Name[]): Name {
    const name = this.string() as Name;
    return names.includes(name) ? name : this.fail(unknownName(what, name, names));
  }

  /** Fails, saying what the value should be and what it is. */
  mustBe(wanted: string): never {
    const steps = this.path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${key.slice(0, 60)}`));
    const name = steps.join('').replace(/^\./, '') || 'the file';
    if (!this.exists) this.fail(`${name} is missing; it must be ${wanted}`);
    const { value } = this;
    const shown = typeof value === 'string' ? JSON.stringify(value.slice(0, 40)) : undefined;
    const found = Array.isArray(value) ? 'a list' : isRecord(value) ? 'an object' : (shown ?? String(value));
    return this.fail(`${name} must be ${wanted}, not ${found}`);
  }
}

/** Moves the reader from the start of a list or an object to the value at `key`, if there is one. */
function descend(reader: JsonReader, key: string | number): boolean {
  const start = reader.peek();
  if (start !== '[' && start !== '{') return false;
  const end = start === '[' ? ']' : '}';
  for (let more = reader.open(start, end), index = 0; more; more = reader.next(end), index++) {
    if ((start === '{' ? reader.key() : String(index)) === String(key)) return true;
    reader.value();
  }
  return false;
}

/** Where the value at `path` stands. It reads the text again, so that a good file pays nothing for places. */
export function locate(finder: JsonReader, path: JsonPath): FilePlace {
  finder.peek();
  let offset = finder.at;
  for (const key of path) {
    if (!descend(finder, key)) break;
    finder.peek();
    offset = finder.at;
  }
  return finder.placeOf(offset);
}

/**
 * Reads JSON that people type: any encoding that `decodeText` knows, comments and trailing commas. `__proto__` is a
 * name like any other. A name given twice is refused, since one of the two would be lost.
 */
export function parseJson(source: Uint8Array | string, limits?: Partial<Limits>): JsonValue {
  const allowed = resolveLimits(limits);
  checkLimit(allowed, 'fileBytes', source.length);
  const text = typeof source === 'string' ? source : decodeText(source);
  const reader = new JsonReader(text, allowed);
  reader.readMember = (key, object) => {
    if (Object.hasOwn(object, key)) reader.fail(`'${key.slice(0, 60)}' is given twice`);
  };
  return new JsonValue(reader.document(), (path) => locate(new JsonReader(text, allowed), path));
}

/** Why a file from a later release is refused. */
export function newerVersion(what: string, version: number, newest: number): string {
  return `is a version ${version} ${what}, from a newer version than this one, which reads up to ${newest}; update nuru-engine`;
}

/** A file's `version`, 1 if it has none. Call it before other checks, so that a newer file says just that. */
export function checkVersion(file: JsonValue, what: string, newest: number): number {
  const field = file.object().get('version');
  const version = field.exists ? field.integer(1) : 1;
  return version > newest ? field.fail(newerVersion(what, version, newest)) : version;
}

/** `JSON.stringify`, also escaping the characters that it leaves alone and a terminal acts on. */
export function safeJson(value: unknown): string {
  const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(value).replace(/[\u007f-\u009f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g, escaped);
}
