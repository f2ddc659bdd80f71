// The limits on a text map, and a first look at a large one that decodes and builds nothing.

import { codePointWidth } from '../../cells/glyph.ts';
import { NuruError } from '../../errors/errors.ts';
import { checkExtent, LEAST_SKIMMED_BYTES, type Limits } from '../../formats/limits.ts';
import { MAX_NUI_SIDE } from '../../formats/nuru/nui.ts';
import { textUnits, type Units } from '../../formats/syntax/text.ts';

/** Room for the widest row with a channel for each cell. */
export const LONGEST_LINE = 8 * MAX_NUI_SIDE;
export const LINE_REFUSAL = `a line has at most ${LONGEST_LINE} characters`;
export const COLUMNS_REFUSAL = `a level has at most ${MAX_NUI_SIDE} columns`;
export const ROWS_REFUSAL = `a level has at most ${MAX_NUI_SIDE} rows`;

const [LF, CR, SPACE, SLASH, EQUALS, E] = [...'\n\r /=e'].map((character) => character.charCodeAt(0));
/** Marks, and Hangul's vowels and endings, may become one character with what is before them. */
const JOINS = /[\p{M}\u1160-\u11ff]/u;

/** Finds, line by line, the least size that a map can have. */
class Ruler {
  /** Where the next line starts. */
  at = 0;
  /** Of the last line: its characters, its cells up to the last that is marked, and where it has `size=`, if it does. */
  length = 0;
  cols = 0;
  sizeAt = 0;
  /** One more than the width of each character that has been met. */
  private readonly widths = new Uint8Array(0x10000);

  constructor(
    private readonly units: Units,
    private readonly slashIsKind: boolean,
  ) {}

  readLine(): void {
    const { units, widths } = this;
    const isUtf8 = units instanceof Uint8Array;
    let { at } = this;
    let length = 0;
    let width = 0;
    let cols = 0;
    let beforeNote = -1;
    let hasEntry = false;
    this.sizeAt = 0;
    for (; at < units.length && length <= LONGEST_LINE; length++) {
      let code = units[at++];
      if (code === LF || code === CR) {
        if (code === CR && units[at] === LF) at++;
        break;
      }
      if (code < 0x80) {
        if (code === SLASH && beforeNote < 0 && units[at] === SLASH) beforeNote = cols;
        if (code === EQUALS && beforeNote >= 0) {
          hasEntry = true;
          if (units[at - 2] === E && units[at - 3] !== SPACE) this.sizeAt = at - 'size='.length;
        }
        width++;
        if (code !== SPACE) cols = width;
        continue;
      }
      // What is above U+FFFF counts as one cell, by its first unit.
      if (!isUtf8) at += Number(code >> 10 === 0x36);
      else if (code < 0xe0) code = ((code & 31) << 6) | (units[at++] & 63);
      else if (code < 0xf0) code = ((code & 15) << 12) | ((units[at++] & 63) << 6) | (units[at++] & 63);
      else {
        code = 0xd800;
        at += 3;
      }
      if (widths[code] === 0) widths[code] = 1 + leastWidth(code);
      if (widths[code] === 1) length--;
      else cols = width += widths[code] - 1;
    }
    this.at = at;
    this.length = length;
    this.cols = beforeNote >= 0 && (hasEntry || !this.slashIsKind) ? beforeNote : cols;
  }
}

function leastWidth(unit: number): number {
  if (unit >> 10 === 0x36) return 1;
  return JOINS.test(String.fromCharCode(unit)) ? 0 : codePointWidth(unit);
}

/** Refuses a large map that is certain to be past a limit. Every other fault is left to the builder. */
export function skimMap(
  bytes: Uint8Array,
  slashIsKind: boolean,
  limits: Limits,
  leastBytes = LEAST_SKIMMED_BYTES,
): void {
  if (bytes.length < leastBytes) return;
  const units = textUnits(bytes);
  const ruler = new Ruler(units, slashIsKind);
  let [cols, rows] = [0, 0];
  for (let line = 1; line <= MAX_NUI_SIDE && ruler.at < units.length; line++) {
    ruler.readLine();
    if (ruler.length > LONGEST_LINE) throw new NuruError(LINE_REFUSAL, { line });
    if (ruler.cols > MAX_NUI_SIDE) throw new NuruError(COLUMNS_REFUSAL, { line });
    const note = ruler.sizeAt > 0 ? String.fromCharCode(...units.subarray(ruler.sizeAt, ruler.sizeAt + 32)) : '';
    const [, askedCols = 0, askedRows = 0] = /^size=(\d+)\D{1,2}(\d+)/.exec(note)?.map(Number) ?? [];
    cols = Math.max(cols, ruler.cols, askedCols);
    rows = Math.max(rows, ruler.cols > 0 ? line : 0, askedRows);
    checkExtent(limits, 'cells', cols, rows);
  }
  for (let { at } = ruler; at < units.length; at++) {
    const unit = units[at];
    if (unit !== SPACE && unit !== LF && unit !== CR) throw new NuruError(ROWS_REFUSAL, { line: MAX_NUI_SIDE + 1 });
  }
}
