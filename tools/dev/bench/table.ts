/** Prints a Markdown table, with figures set to the right. */
export function printTable(head: string[], body: string[][]): void {
  const widths = head.map((title, column) => Math.max(3, title.length, ...body.map((row) => row[column].length)));
  const isFigure = head.map((_, column) => body.every((row) => /^([\d-]|$)/.test(row[column])));
  const line = (cells: string[]): string =>
    `| ${cells.map((cell, column) => cell[isFigure[column] ? 'padStart' : 'padEnd'](widths[column])).join(' | ')} |`;
  const rule = widths.map((width, column) => '-'.repeat(width - 1) + (isFigure[column] ? ':' : '-'));
  console.log(`${[head, rule, ...body].map(line).join('\n')}\n`);
}

export function wholeNumber(value: number): string {
  return Math.round(value).toLocaleString('en-US');
}

export function microseconds(milliseconds: number): string {
  return wholeNumber(1000 * milliseconds);
}

export function ratio(value: number): string {
  return `${value.toFixed(value < 3 ? 2 : value < 30 ? 1 : 0)}×`;
}
