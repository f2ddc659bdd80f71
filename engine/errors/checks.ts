// Games in plain JavaScript have no compiler, so arguments are checked where they are given, and the error has their line.
import { NuruError, unknownName } from './errors.ts';

function describe(value: unknown): string {
  if (typeof value === 'function') return /^class\b/.test(String(value)) ? 'a class' : 'a function';
  if (Array.isArray(value)) return 'a list';
  if (typeof value === 'object' && value !== null) return 'an object';
  return typeof value === 'string' ? `'${value.slice(0, 40)}'` : String(value);
}

/** Throws `WHAT must be WANTED, not VALUE` unless `isRight`. */
export function check(isRight: boolean, what: string, wanted: string, value: unknown): void {
  if (!isRight) throw new NuruError(`${what} must be ${wanted}, not ${describe(value)}`);
}

export function checkFunction(what: string, value: unknown): void {
  check(typeof value === 'function', what, 'a function', value);
}

export function checkNumber(what: string, value: unknown): void {
  check(typeof value === 'number' && !Number.isNaN(value), what, 'a number', value);
}

export function checkPoint(what: string, value: { x: number; y: number }): void {
  check(typeof value?.x === 'number' && typeof value.y === 'number', what, '{ x, y }', value);
}

/** `undefined` passes, as a choice that was left out. */
export function checkChoice(what: string, value: unknown, choices: readonly string[]): void {
  if (value !== undefined && !choices.includes(value as string))
    throw new NuruError(unknownName(what, String(value), choices));
}

export function checkRect(what: string, value: { x: number; y: number; cols: number; rows: number }): void {
  const hasSize = typeof value?.cols === 'number' && typeof value.rows === 'number';
  check(hasSize && typeof value.x === 'number' && typeof value.y === 'number', what, '{ x, y, cols, rows }', value);
}

/** The keys of a type, so that the compiler sees to it that none is forgotten. */
export type Names<Options> = Readonly<Record<keyof Options, true>>;

/** What other engines call things, and our words for them. */
const OUR_WORDS = new Map(
  Object.entries({
    x: ['at'],
    y: ['at'],
    position: ['at'],
    color: ['fg', 'ink'],
    background: ['bg'],
    width: ['cols'],
    height: ['rows'],
    tag: ['tags', 'who'],
    duration: ['seconds'],
    onSelect: ['action'],
  }),
);

/** An option that means nothing is most likely misspelt, and would otherwise do nothing without a word. */
export function checkOptions(options: object, known: object, what = 'option'): void {
  for (const name in options) {
    if (Object.hasOwn(known, name)) continue;
    const ours = OUR_WORDS.get(name)?.find((word) => Object.hasOwn(known, word));
    throw new NuruError(
      ours ? `unknown ${what} '${name}'; did you mean '${ours}'?` : unknownName(what, name, Object.keys(known)),
    );
  }
}
