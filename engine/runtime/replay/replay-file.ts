// A replay is JSON Lines: a header, and then one entry a line in the order of their steps. It is written as the game
// runs, so one that is cut short is still good up to its last whole line.
import { NuruError } from '../../errors/errors.ts';
import { checkLimit, type Limits, resolveLimits } from '../../formats/limits.ts';
import { checkVersion, type JsonValue, parseJson } from '../../formats/syntax/json.ts';
import { JsonReader } from '../../formats/syntax/json-reader.ts';
import { counted, decodeText, utf16Order } from '../../formats/syntax/text.ts';
import type { InputEvent } from '../../input/events.ts';
import { INPUT_RULES, type InputRules } from '../../input/input.ts';
import { COLOR_DEPTHS } from '../../render/color-depth.ts';
import { STEPS_PER_SECOND } from '../program.ts';
import { DEFAULT_HOURS, LARGEST_SEED, LARGEST_WINDOW, type ReplayLimits } from './replay-limits.ts';

const FORMAT = 'nuru-replay';
const VERSION = 1;
const IGNORED_LINE = /^\s*(\/\/|$)/;
/** A replay with more lines takes long enough to check that its limits are looked at first. */
const MANY_LINES = 100_000;

const STORE_CALLS = ['read', 'write', 'remove', 'setAside'] as const;
export type StoreCall = (typeof STORE_CALLS)[number];

/** What reaches a game from outside. */
export type ReplayEvent =
  | InputEvent
  /** What a save holds from this step on; without `text` there is none. */
  | { type: 'save'; name: string; text?: string }
  /** An `onDemand` game was asked for this step by something else than its input. */
  | { type: 'wake' }
  /** One call on a save failed in this step. */
  | { type: 'fault'; name: string; call: StoreCall; reason: string }
  | ({ type: 'end' } & ReplayEnd);

export interface ReplayEnd {
  /** A checksum of the last screen. */
  screen?: number;
  /** Whether that screen has letters with marks or joined emoji, which release 0.1.0 drew otherwise. */
  clusters?: boolean;
  /** Whether a camera or a rider on it is drawn in step with something, which release 0.1.0 did not do. */
  steadied?: boolean;
}

/** `step` is the number of steps that were over when it happened. */
export type ReplayEntry = ReplayEvent & { step: number };

export interface Replay {
  /** The game's id. */
  game: string;
  seed: number;
  /** How its events become actions. The first replays do not say. */
  input: InputRules;
  entries: ReplayEntry[];
  /** How many steps the run began. */
  steps: number;
  /** Missing where the file was cut short. */
  end?: ReplayEnd;
}

type Check = (field: JsonValue) => unknown;

const text: Check = (field) => field.string();
const flag: Check = (field) => field.boolean();
const whole: Check = (field) => field.integer();
const extent: Check = (field) => field.integer(0, LARGEST_WINDOW);
const optional =
  (check: Check): Check =>
  (field) =>
    field.exists && check(field);
const oneOf =
  (...names: string[]): Check =>
  (field) =>
    field.choice(String(field.path[0]), names);
const modifiers = { shift: optional(flag), alt: optional(flag), ctrl: optional(flag) };

// The type makes a new kind of event, or a new member of one, a compile error until it is listed here.
const FIELDS: { [Entry in ReplayEvent as Entry['type']]: Record<Exclude<keyof Entry, 'type'>, Check> } = {
  key: {
    key: text,
    phase: oneOf('press', 'repeat', 'release'),
    text: optional(text),
    base: optional(text),
    ...modifiers,
  },
  mouse: {
    phase: oneOf('press', 'release', 'move', 'wheel'),
    x: whole,
    y: whole,
    button: optional(oneOf('left', 'middle', 'right')),
    wheel: optional(oneOf('up', 'down', 'left', 'right')),
    ...modifiers,
  },
  paste: { text },
  focus: { focused: flag },
  resize: { cols: extent, rows: extent },
  wake: {},
  capabilities: {
    keyReleases: optional(flag),
    lendsTerminal: optional(flag),
    colors: optional(oneOf(...COLOR_DEPTHS)),
  },
  save: { name: text, text: optional(text) },
  fault: { name: text, call: oneOf(...STORE_CALLS), reason: text },
  end: { screen: optional(whole), clusters: optional(flag), steadied: optional(flag) },
};
const TYPES = Object.keys(FIELDS) as ReplayEvent['type'][];

export function replayHeader(game: string, seed: number): string {
  return `${JSON.stringify({ format: FORMAT, version: VERSION, game, seed, input: INPUT_RULES })}\n`;
}

export function replayLine(step: number, happening: ReplayEvent): string {
  return `${JSON.stringify({ step, ...happening })}\n`;
}

/** Whether a file that starts with this text is meant as a replay. */
export function startsAsReplay(start: string): boolean {
  return start.startsWith('{') && start.split('\n', 1)[0].includes(`"${FORMAT}"`);
}

function readHeader(header: JsonValue): Replay {
  checkVersion(header, 'replay', VERSION);
  header.object(['format', 'version', 'game', 'seed', 'input']);
  const seed = header.get('seed').integer(0, LARGEST_SEED);
  const input = (header.get('input').exists ? header.get('input').integer(1, INPUT_RULES) : 1) as InputRules;
  return { game: header.get('game').string(), seed, input, entries: [], steps: 1 };
}

function lengthRefusal(step: number, hours: number): string | undefined {
  if (step <= hours * 3600 * STEPS_PER_SECOND) return undefined;
  return `has more than ${counted(hours, 'hour')} of game time (the 'hours' limit)`;
}

function addEntry(replay: Replay, line: JsonValue, hours: number): void {
  if (replay.end) line.fail('the replay goes on after its end');
  const fields = FIELDS[line.object().get('type').choice('type', TYPES)];
  line.object(['step', 'type', ...Object.keys(fields)]);
  for (const [name, check] of Object.entries(fields)) check(line.get(name));
  const step = line.get('step').integer(replay.entries.at(-1)?.step ?? 0);
  const refusal = lengthRefusal(step, hours);
  if (refusal) line.get('step').fail(refusal);
  const entry = line.value as ReplayEntry;
  replay.steps = entry.type === 'end' ? step : step + 1;
  if (entry.type === 'end') replay.end = { screen: entry.screen, clusters: entry.clusters, steadied: entry.steadied };
  else replay.entries.push(entry);
}

/** Refuses a line that is past a limit, or is no JSON, before the events of all the lines above it are checked. */
function checkLimitsFirst(lines: readonly string[], limits: Limits, hours: number): void {
  const lastEntries = lines.length - 3;
  // The last line may be torn.
  for (const [index, line] of lines.slice(0, -1).entries()) {
    // Steps only grow, and only a list or an inner object can be too deep or too large.
    if ((index < lastEntries && !/.[[{]/.test(line)) || IGNORED_LINE.test(line)) continue;
    try {
      const refusal = lengthRefusal(Number(Object(new JsonReader(line, limits).document()).step) || 0, hours);
      if (refusal) throw new NuruError(refusal);
    } catch (error) {
      throw error instanceof NuruError ? new NuruError(error.reason, { ...error.place, line: index + 1 }) : error;
    }
  }
}

/** The text, without a last character that was cut in two. */
function decodeCut(bytes: Uint8Array): string {
  let end = bytes.length;
  if (!utf16Order(bytes)) while (end > 0 && bytes[end - 1] >= 0x80) end--;
  return decodeText(bytes.subarray(0, end));
}

export function parseReplay(
  bytes: Uint8Array,
  { hours = DEFAULT_HOURS, ...limits }: Partial<ReplayLimits> = {},
): Replay {
  const allowed = resolveLimits(limits);
  checkLimit(allowed, 'fileBytes', bytes.length);
  const lines = decodeCut(bytes).split('\n', Math.min(allowed.values + 1, 2 ** 32 - 1));
  checkLimit(allowed, 'values', lines.length);
  if (lines.length > MANY_LINES && startsAsReplay(lines[0])) checkLimitsFirst(lines, allowed, hours);
  let replay: Replay | undefined;
  for (const [index, line] of lines.entries()) {
    if (IGNORED_LINE.test(line)) continue;
    if (!replay && !startsAsReplay(line.trimStart())) break;
    let json: JsonValue | undefined;
    try {
      json = parseJson(line, allowed);
      if (replay) addEntry(replay, json, hours);
      else replay = readHeader(json);
    } catch (error) {
      if (!(error instanceof NuruError)) throw error;
      const isTorn = !json && replay && !replay.end && index === lines.length - 1;
      if (!isTorn) throw new NuruError(error.reason, { ...error.place, line: index + 1 });
    }
  }
  if (!replay) throw new NuruError('is not a replay; make one with --record');
  return replay;
}
