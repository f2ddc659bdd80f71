// The note that may end a row of a text map, as in `#  L   D  #  // L=1 D=1`. It names no coordinates, so rows and
// columns can be inserted, and a diff shows a changed channel on the row that it belongs to.

import type { Size } from '../../cells/geometry.ts';
import { type FilePlace, NuruError } from '../../errors/errors.ts';

/** The channels that a note gives to one character of its row. */
export interface ChannelList {
  char: string;
  channels: number[];
  place: FilePlace;
}

export interface Note {
  lists: ChannelList[];
  size?: Size & { place: FilePlace };
}

const NOTE_START = /(?<![^ ])\/\/(?= *(?:[^ ]|size)=\d)/gu;

/** Where a line's note starts, or -1. The last match counts, since `/` may also stand for a kind. */
export function noteStart(line: string, slashIsKind: boolean): number {
  if (!slashIsKind) return line.indexOf('//');
  let start = -1;
  for (const match of line.matchAll(NOTE_START)) start = match.index;
  return start;
}

/** Reads the note whose `//` is at `start`. */
export function parseNote(text: string, start: number, line: number): Note {
  const note: Note = { lists: [] };
  const given = new Set<string>();
  // A space may follow a comma, unless it leads to an entry for a digit.
  const entries = /\S(?:, (?=\d+(?![\d=]))|\S)*/gu;
  entries.lastIndex = start + 2;
  let [column, counted] = [1, 0];
  for (const { 0: entry, index } of text.matchAll(entries)) {
    column += [...text.slice(counted, index)].length;
    counted = index;
    const place = { line, column };
    const size = /^size=(\d+)[x×](\d+),?$/.exec(entry);
    const [, name, numbers = ''] = /^(.)=(\d[\d, ]*)$/u.exec(entry) ?? (size ? ['', 'size'] : []);
    if (name === undefined) {
      throw new NuruError(`a note holds entries such as L=1, D=2,3 or size=80x24, not '${entry.slice(0, 40)}'`, place);
    }
    if (given.has(name)) throw new NuruError(`'${name}' is given twice in this note`, place);
    given.add(name);
    if (size) {
      note.size = { cols: Number(size[1]), rows: Number(size[2]), place };
      continue;
    }
    const channels = (numbers.match(/\d+/g) ?? []).map(Number);
    const wrong = channels.find((channel) => channel > 255);
    if (wrong !== undefined) throw new NuruError(`a channel is a number from 0 to 255, not ${wrong}`, place);
    note.lists.push({ char: name, channels, place });
    // Any more entries cannot all name kinds, and the caller reports the first that does not.
    if (note.lists.length > 255) break;
  }
  return note;
}

/** The columns of a row that hold `value`, grouped where they are side by side. */
export function runsOf(row: Uint16Array, value: number): number[][] {
  const runs: number[][] = [];
  for (let x = 0; x < row.length; x++) {
    if ((row[x] & 255) !== value) continue;
    if (x > 0 && (row[x - 1] & 255) === value) runs[runs.length - 1].push(x);
    else runs.push([x]);
  }
  return runs;
}
