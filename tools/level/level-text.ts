import { type Surface, textWidth } from '../../engine/cells/index.ts';
import { NuruError } from '../../engine/errors/index.ts';
import {
  groupsWithChannels,
  type Legend,
  mapChars,
  namesByValue,
  noteStart,
  runsOf,
} from '../../engine/world/index.ts';

/** In a wider map, notes that stood in one column would be far out of sight of their rows. */
const WIDEST_ALIGNED = 100;

/** The kinds that need a note, by row: the top row of a group with one channel, and every row of one with several. */
function kindsToNote(level: Surface): Map<number, Set<number>> {
  const { metas, cols } = level;
  const byRow = new Map<number, Set<number>>();
  for (const group of groupsWithChannels(level, 255)) {
    const [first] = group;
    for (const cell of group.every((other) => metas[other] === metas[first]) ? [first] : group) {
      const y = Math.floor(cell / cols);
      byRow.set(y, (byRow.get(y) ?? new Set()).add(metas[cell] & 255));
    }
  }
  return byRow;
}

/** The shortest list that gives a kind's cells their channels: one for the row, for each run, or for each cell. */
function channelList(row: Uint16Array, value: number): number[] {
  const runs = runsOf(row, value).map((run) => run.map((x) => row[x] >> 8));
  const isEven = (channels: number[]): boolean => channels.every((channel) => channel === channels[0]);
  if (isEven(runs.flat())) return [runs[0][0]];
  return runs.every(isEven) ? runs.map(([channel]) => channel) : runs.flat();
}

function unwritable(meta: number, legend: Legend): string {
  const name = namesByValue(legend)[meta & 255];
  if ((meta & 255) === 0) return `has the channel ${meta >> 8} but no kind`;
  if (name === undefined) return `has the value ${meta & 255}, which the legend lacks`;
  const { char } = legend[name];
  return char ? `is a lone '${name}', whose wide '${char}' stands for two` : `is a '${name}', which has no "char"`;
}

/** The text map of a level's marks. Building it gives the same size and metadata. */
export function levelText(level: Surface, legend: Legend): string {
  const chars = mapChars(legend);
  const byValue = new Map([...chars].map(([char, { kind, width }]) => [kind.value, { char, width }]));
  const rows = Array.from({ length: level.rows }, (_, y) => level.metas.subarray(y * level.cols, (y + 1) * level.cols));
  const lines = rows.map((row, y) => {
    const cells: string[] = [];
    for (let x = 0; x < row.length; ) {
      const known = row[x] === 0 ? { char: ' ', width: 1 } : byValue.get(row[x] & 255);
      if (!known || (row[x + known.width - 1] & 255) !== (row[x] & 255)) {
        throw new NuruError(`the cell at x ${x}, y ${y} ${unwritable(row[x], legend)}`);
      }
      cells.push(known.char);
      x += known.width;
    }
    return cells.join('').trimEnd();
  });
  while (lines.length > 1 && lines.at(-1) === '') lines.pop();
  const widths = lines.map(textWidth);
  const widest = widths.reduce((most, width) => Math.max(most, width), 0);
  const noteColumn = widest <= WIDEST_ALIGNED ? widest : 0;
  const toNote = kindsToNote(level);
  const hasMargin = widest < level.cols || lines.length < level.rows;

  const noted = lines.map((line, y) => {
    const first = (value: number): number => rows[y].findIndex((meta) => (meta & 255) === value);
    const entries = [...(toNote.get(y) ?? [])]
      .sort((one, other) => first(one) - first(other))
      .map((value) => `${byValue.get(value)?.char}=${channelList(rows[y], value).join(',')}`);
    // Cells that happen to spell a note are told apart by a real one after them.
    const looksNoted = entries.length === 0 && noteStart(line, true) >= 0;
    if (looksNoted || (y === 0 && hasMargin)) entries.push(`size=${level.cols}x${level.rows}`);
    return entries.length === 0
      ? line
      : `${line}${' '.repeat(Math.max(0, noteColumn - widths[y]))}  // ${entries.join(' ')}`;
  });
  return `${noted.join('\n')}\n`;
}
