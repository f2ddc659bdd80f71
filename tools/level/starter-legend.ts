import { LEGEND_VERSION, type Legend, type ThemeName } from '../../engine/world/index.ts';

/** What the editor offers for a level that has neither a legend nor marks. */
export const STARTER_LEGEND: Legend = {
  wall: { value: 1, char: '#', solid: true, look: { glyph: '▓', fg: 102, bg: 238 } },
  ledge: { value: 2, char: '=', oneWay: true, look: { glyph: '▀', fg: 137 } },
  ladder: { value: 3, char: 'H', ladder: true, look: { glyph: '╫', fg: 179 } },
  start: { value: 4, char: '@', spawn: true, look: { fg: 117 } },
  coin: { value: 5, char: '*', look: { fg: 220 } },
  spikes: { value: 6, char: '^', look: { glyph: '▲', fg: 203 } },
  lever: { value: 7, char: 'L', look: { glyph: '/', fg: 114 } },
  door: { value: 8, char: 'D', solid: true, look: { glyph: '▒', fg: 173 } },
};

/** A legend as a file to edit, with a line for each kind. */
export function legendJson(legend: Legend, theme?: ThemeName): string {
  const oneLine = (value: unknown): string => JSON.stringify(value, null, 1).replace(/\n */g, ' ');
  const members = Object.entries({ version: LEGEND_VERSION, ...(theme && { theme }), ...legend });
  return `{\n${members.map(([name, value]) => `  ${JSON.stringify(name)}: ${oneLine(value)}`).join(',\n')}\n}\n`;
}
