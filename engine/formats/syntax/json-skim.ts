// A first look at a large JSON file, which decodes and builds nothing, so that one past a limit is refused at the speed
// of reading it. It never counts more than the reader would, and leaves every mistake to the reader.
import { NuruError } from '../../errors/errors.ts';
import { LEAST_SKIMMED_BYTES, type Limits, overLimit } from '../limits.ts';
import { closingQuote, placeInUnits, textUnits, type Units } from './text.ts';

const SHORT_STRING = 128;
const LONGEST_NUMBER = 32;

const [BLANK, OPENING, CLOSING, COMMA, COLON, QUOTE, SLASH, OTHER] = [0, 1, 2, 3, 4, 5, 6, 7];
const KINDS = Uint8Array.from({ length: 128 }, (_, unit) => {
  const kind = ['', '[{', ']}', ',', ':', '"', '/'].findIndex((some) => some.includes(String.fromCharCode(unit)));
  return unit <= 32 ? BLANK : kind < 0 ? OTHER : kind;
});

/** What a format wants to know of its file before it is read. */
export interface SkimPlan {
  /** The names that lead from the top to an object, and its members whose items to count or whose number to read. */
  path?: readonly string[];
  lists?: readonly string[];
  numbers?: readonly string[];
  /** A member whose items count as values, while what they hold does not. */
  bulk?: string;
  /** Whether the file is JSON Lines, in which each document has the limits to itself. */
  isLines?: boolean;
}

/** Where a string's closing quote stands, or -1 if its line ends first. */
function stringEnd(units: Units, start: number): number {
  let at = start + 1;
  for (const most = Math.min(units.length, at + SHORT_STRING); at < most; at++) {
    const unit = units[at];
    if (unit === 0x22) return at;
    if (unit === 0x5c) at++;
    else if (unit === 10) return -1;
  }
  const end = closingQuote(units, at, 0x22);
  return end < 0 || units.subarray(at, end).includes(10) ? -1 : end;
}

/** Where a comment's last character stands, or -1 if it is none or never ends. */
function commentEnd(units: Units, start: number): number {
  let at = start + 2;
  if (units[start + 1] === 0x2f) {
    while (at < units.length && units[at] !== 10 && units[at] !== 13) at++;
    return at - 1;
  }
  if (units[start + 1] !== 0x2a) return -1;
  for (; at + 1 < units.length; at++) if (units[at] === 0x2a && units[at + 1] === 0x2f) return at + 1;
  return -1;
}

function isName(units: Units, start: number, end: number, name: string | undefined): boolean {
  if (end - start - 1 !== name?.length) return false;
  for (let at = 0; at < name.length; at++) if (units[start + 1 + at] !== name.charCodeAt(at)) return false;
  return true;
}

function nameAmong(units: Units, start: number, end: number, names: readonly string[]): string | undefined {
  for (const name of names) if (isName(units, start, end, name)) return name;
  return undefined;
}

function numberAt(units: Units, start: number): number {
  return Number.parseFloat(String.fromCharCode(...units.subarray(start, start + LONGEST_NUMBER)));
}

/** Where the list that holds `start` closes, or one inside it opens that is more than `room` levels down. */
function bulkEnd(units: Units, start: number, room: number): number {
  let depth = 0;
  let at = start;
  for (; at < units.length; at++) {
    const unit = units[at];
    if (unit === 0x5b ? ++depth > room : unit === 0x5d && --depth < 0) break;
    if (unit === 0x2f || unit === 0x22) {
      at = unit === 0x2f ? commentEnd(units, at) : stringEnd(units, at);
      if (at < 0) return units.length;
    }
  }
  return at;
}

/**
 * Refuses a large file that nests too deep or has too many values. Gives what the plan asks for, by name, or nothing
 * for a file that is small or plainly broken.
 */
export function skimJson(
  bytes: Uint8Array,
  limits: Limits,
  plan: SkimPlan = {},
  leastBytes = LEAST_SKIMMED_BYTES,
): Map<string, number> {
  const measures = new Map<string, number>();
  if (bytes.length < leastBytes) return measures;
  const units = textUnits(bytes);
  const { path = [], lists = [], numbers = [], bulk, isLines } = plan;
  const measured = [...lists, ...numbers];
  const readsNames = measured.length > 0 || bulk !== undefined;
  const refuse = (name: 'nesting' | 'values', at: number): never => {
    throw new NuruError(overLimit(name, limits[name]), placeInUnits(units, at));
  };
  let [depth, values, items, nameStart, nameEnd] = [0, 0, 0, 0, 0];
  /** How many names of the path have been followed, and the depth of the bulk member that we are in, or 0. */
  let [followed, bulkDepth] = [0, 0];
  /** The measured member that we are in. */
  let member: string | undefined;
  let startsItem = true;
  const numberStarts = new Map<string, number>();

  for (let at = 0; at < units.length; at++) {
    const unit = units[at];
    // Outside strings, only blanks are above 127.
    const kind = unit > 32 && unit < 128 ? KINDS[unit] : BLANK;
    if (kind === BLANK) continue;
    if (kind === SLASH) {
      at = commentEnd(units, at);
      if (at < 0) return new Map();
    } else if (kind === COMMA || kind === CLOSING) {
      if (depth === bulkDepth) bulkDepth = 0;
      if (depth === followed + 1) member = undefined;
      if (kind === CLOSING && --depth === followed + 1 && member && lists.includes(member)) measures.set(member, items);
      if (depth > 0 && depth <= followed) followed = depth - 1;
      if (depth === 0 && !isLines) break;
      if (depth === 0) values = 0;
      startsItem = kind === COMMA;
    } else if (kind === COLON) {
      if (!readsNames) continue;
      if (bulkDepth === 0 && isName(units, nameStart, nameEnd, bulk)) [bulkDepth, values] = [depth, values - 1];
      if (depth !== followed + 1) continue;
      if (followed === path.length) member = nameAmong(units, nameStart, nameEnd, measured);
      else if (isName(units, nameStart, nameEnd, path[followed])) followed++;
      items = 0;
    } else {
      if (startsItem) {
        if (depth > limits.nesting) refuse('nesting', at);
        if (++values > limits.values) refuse('values', at);
        if (depth === followed + 2) items++;
      }
      startsItem = kind === OPENING;
      if (kind === QUOTE) {
        nameStart = at;
        nameEnd = at = stringEnd(units, at);
        if (at < 0) return new Map();
      } else if (kind === OPENING) {
        depth++;
        if (bulkDepth === 0 || depth < bulkDepth + 2 || unit !== 0x5b) continue;
        // An empty list may stand one level past the limit.
        at = bulkEnd(units, at + 1, limits.nesting + 1 - depth) - 1;
        if (units[at + 1] === 0x5b) refuse('nesting', at + 1);
      } else if (member && depth === followed + 1) {
        if (numbers.includes(member)) numberStarts.set(member, at);
        member = undefined;
      }
    }
  }
  for (const [name, start] of numberStarts) measures.set(name, numberAt(units, start));
  return measures;
}
