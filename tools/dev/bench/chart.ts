import { wholeNumber } from './table.ts';

/** One contender's figures for a frame of one workload. */
export interface Result {
  workload: string;
  contender: string;
  ms: number;
  bytes: number;
  parseMs: number;
  wrongCells: number;
}

const COLORS = ['#e8890c', '#4c78a8', '#54a24b', '#9d7bb8'];
const PANELS = [
  { title: 'microseconds a frame', left: 90, figure: (result: Result): number => 1000 * result.ms },
  { title: 'bytes a frame', left: 500, figure: (result: Result): number => result.bytes },
];
const WIDTH = 900;
const LONGEST_BAR = 330;
const BAR = 12;
const TOP = 72;

function label(x: number, y: number, text: string, attributes = ''): string {
  return `<text x="${Math.round(x)}" y="${y}"${attributes}>${text}</text>`;
}

/** Bars of time and bytes. Each workload has its own scale, on which the longest bar is full length. */
export function drawChart(results: Result[]): string {
  const contenders = [...new Set(results.map((result) => result.contender))];
  const parts = contenders.flatMap((name, index) => [
    `<rect x="${90 + 130 * index}" y="16" width="12" height="12" fill="${COLORS[index]}"/>`,
    label(108 + 130 * index, 26, name, ' font-size="13"'),
  ]);
  parts.push(
    ...PANELS.map(({ left, title }) => label(left, TOP - 12, `${title}: shorter is better`, ' font-size="13"')),
  );
  let y = TOP;
  for (const workload of new Set(results.map((result) => result.workload))) {
    const group = results.filter((result) => result.workload === workload);
    parts.push(label(80, y + (group.length * BAR) / 2 + 4, workload, ' text-anchor="end" font-size="13"'));
    for (const result of group) {
      for (const { left, figure } of PANELS) {
        const length = (LONGEST_BAR * figure(result)) / Math.max(1, ...group.map(figure));
        const fill = COLORS[contenders.indexOf(result.contender)];
        parts.push(`<rect x="${left}" y="${y}" width="${length.toFixed(1)}" height="${BAR - 2}" fill="${fill}"/>`);
        parts.push(label(left + length + 5, y + BAR - 3, wholeNumber(figure(result))));
      }
      y += BAR;
    }
    y += BAR;
  }
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${y}" font-family="sans-serif" font-size="10">`,
    '<title>Time and bytes a frame, by workload and renderer</title>',
    `<rect width="${WIDTH}" height="${y}" fill="#fff"/>`,
    ...parts,
    '</svg>\n',
  ].join('\n');
}
