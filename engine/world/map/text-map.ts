import type { Size } from '../../cells/geometry.ts';
import { Surface } from '../../cells/surface.ts';
import { NuruError } from '../../errors/errors.ts';
import { checkExtent, checkLimit, type Limits, resolveLimits } from '../../formats/limits.ts';
import { MAX_NUI_SIDE } from '../../formats/nuru/nui.ts';
import { counted, decodeText } from '../../formats/syntax/text.ts';
import type { Legend } from '../level/legend.ts';
import { drawLooks } from '../looks/draw-looks.ts';
import { type MapChar, mapChars } from './map-chars.ts';
import { type ChannelList, type Note, noteStart, parseNote, runsOf } from './map-notes.ts';
import { touching } from './touching.ts';

export interface BuildOptions {
  /** A picture to lay the marks over. It keeps its glyphs and colours; the level grows if the map is larger. */
  art?: Surface;
  /** Draws the kinds' looks over the art too. */
  looks?: boolean;
  limits?: Partial<Limits>;
}

interface Row {
  metas: Uint16Array;
  /** 1 for each cell whose channel the row's note gives. */
  noted?: Uint8Array;
  size?: Note['size'];
}

/** Room for the widest row with a channel for each cell. */
const LONGEST_LINE = 8 * MAX_NUI_SIDE;
/** An emoji may or may not be followed by this selector, depending on where it was typed. */
const EMOJI_STYLE = 0xfe0f;
const SPACE = 0x20;

function unknownCharacter(character: string, chars: Map<string, MapChar>): string {
  if (character === '\t') return 'a tab has no fixed width; use spaces';
  const code = `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
  const shown = `'${character}'${/[!-~]/.test(character) ? '' : ` (${code})`}`;
  const twin = [character.toUpperCase(), character.toLowerCase()].find((other) => chars.has(other));
  const advice = twin ? `did you mean '${twin}'?` : `the legend has ${[...chars.keys()].join(' ') || 'no "char"'}`;
  return `unknown character ${shown}; ${advice}`;
}

/** The row that is being read. */
const rowValues = new Uint16Array(MAX_NUI_SIDE);

/** `byCode` is `chars` by code point, since making a string of each of millions of characters is slow. */
function readRow(text: string, line: number, chars: Map<string, MapChar>, byCode: Map<number, MapChar>): Row {
  if (text.length > LONGEST_LINE) throw new NuruError(`a line has at most ${LONGEST_LINE} characters`, { line });
  const start = noteStart(text, chars.has('/'));
  let [column, width, end] = [0, 0, 0];
  const length = start < 0 ? text.length : start;
  for (let at = 0; at < length; at++) {
    const code = text.codePointAt(at) ?? SPACE;
    if (code > 0xffff) at++;
    column++;
    if (code === SPACE) width++;
    if (code === SPACE || code === EMOJI_STYLE) continue;
    const known = byCode.get(code);
    if (!known) throw new NuruError(unknownCharacter(String.fromCodePoint(code), chars), { line, column });
    if (width + known.width > MAX_NUI_SIDE) {
      throw new NuruError(`a level has at most ${MAX_NUI_SIDE} columns`, { line, column });
    }
    while (end < width) rowValues[end++] = 0;
    for (let cell = 0; cell < known.width; cell++) rowValues[end++] = known.kind.value;
    width = end;
  }
  const metas = rowValues.slice(0, end);
  if (start < 0) return { metas };
  const { lists, size } = parseNote(text, start, line);
  const noted = new Uint8Array(metas.length);
  for (const list of lists) for (const x of applyChannels(metas, list, chars)) noted[x] = 1;
  return { metas, noted, size };
}

/** The rows that hold anything, by number, and the size that they need or a note asks for. */
function readRows(text: string, chars: Map<string, MapChar>, limits: Limits): { rows: Map<number, Row>; size: Size } {
  const byCode = new Map([...chars].map(([char, known]) => [char.codePointAt(0) ?? SPACE, known]));
  const rows = new Map<number, Row>();
  const size = { cols: 0, rows: 0 };
  for (let at = 0, y = 0; at < text.length; y++) {
    if (y === MAX_NUI_SIDE) {
      if (/[^ \n]/.test(text.slice(at)))
        throw new NuruError(`a level has at most ${MAX_NUI_SIDE} rows`, { line: y + 1 });
      break;
    }
    const found = text.indexOf('\n', at);
    const end = found < 0 ? text.length : found;
    const row = end > at ? readRow(text.slice(at, end), y + 1, chars, byCode) : undefined;
    at = end + 1;
    if (!row) continue;
    const asked = row.size;
    size.cols = Math.max(size.cols, row.metas.length, asked?.cols ?? 0);
    size.rows = Math.max(size.rows, row.metas.length > 0 ? y + 1 : 0, asked?.rows ?? 0);
    if (Math.max(size.cols, size.rows) > MAX_NUI_SIDE) {
      throw new NuruError(`a level has at most ${MAX_NUI_SIDE} columns and rows`, asked?.place);
    }
    checkExtent(limits, 'cells', size.cols, size.rows);
    if (row.metas.length > 0) rows.set(y, row);
  }
  return { rows, size };
}

/** Gives the cells of one character in a row their channels, and returns their columns. */
function applyChannels(
  row: Uint16Array,
  { char, channels, place }: ChannelList,
  chars: Map<string, MapChar>,
): number[] {
  const known = chars.get(char);
  if (!known) throw new NuruError(unknownCharacter(char, chars), place);
  const runs = runsOf(row, known.kind.value);
  const columns = runs.flat();
  if (runs.length === 0) throw new NuruError(`this row has no '${char}' to give a channel to`, place);
  const groups = [[columns], runs, columns.map((x) => [x])].find(({ length }) => length === channels.length);
  if (!groups) {
    const cells = columns.length > runs.length ? ` (${counted(columns.length, 'cell')})` : '';
    const found = `${counted(runs.length, 'run')} of '${char}'${cells}`;
    throw new NuruError(`${channels.length} channels are given, but this row has ${found}`, place);
  }
  for (const [index, group] of groups.entries()) for (const x of group) row[x] |= channels[index] << 8;
  return columns;
}

/** A channel runs on through touching cells of its kind that have no note, so a tall door needs only one. */
function spreadChannels(level: Surface, noted: number[]): void {
  const { metas } = level;
  const isSettled = new Uint8Array(metas.length);
  for (const cell of noted) isSettled[cell] = 1;
  for (const cell of noted) {
    for (const next of touching(level, cell)) {
      if (isSettled[next] || (metas[next] & 255) !== (metas[cell] & 255)) continue;
      isSettled[next] = 1;
      metas[next] = metas[cell];
      noted.push(next);
    }
  }
}

/** What `buildLevel` would give for a map of these marks. */
export function redrawLevel(marks: Surface, legend: Legend, { art, looks = !art }: BuildOptions = {}): Surface {
  const level = art?.crop({ x: 0, y: 0, cols: marks.cols, rows: marks.rows }) ?? new Surface(marks.cols, marks.rows);
  level.metas.set(marks.metas);
  if (looks) drawLooks(level, legend);
  return level;
}

/** The level that a text map describes: each character marks its cell with a kind, and shows as the kind's look. */
export function buildLevel(map: Uint8Array | string, legend: Legend, options: BuildOptions = {}): Surface {
  const { art, looks = !art } = options;
  const limits = resolveLimits(options.limits);
  checkLimit(limits, 'fileBytes', map.length);
  const chars = mapChars(legend);
  const text = typeof map === 'string' ? map.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n') : decodeText(map);
  const { rows, size } = readRows(text.normalize(), chars, limits);
  const area = { x: 0, y: 0, cols: Math.max(size.cols, art?.cols ?? 0), rows: Math.max(size.rows, art?.rows ?? 0) };
  if (area.cols === 0 || area.rows === 0) throw new NuruError('is empty: a map needs at least one marked cell');
  checkExtent(limits, 'cells', area.cols, area.rows);

  const level = art?.crop(area) ?? new Surface(area.cols, area.rows);
  level.metas.fill(0);
  const noted: number[] = [];
  for (const [y, row] of rows) {
    level.metas.set(row.metas, y * level.cols);
    for (const [x, isNoted] of row.noted?.entries() ?? []) if (isNoted) noted.push(y * level.cols + x);
  }
  spreadChannels(level, noted);
  if (looks) drawLooks(level, legend);
  return level;
}
