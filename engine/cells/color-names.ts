/** The xterm index of each name. The first 16 follow the terminal's theme, and the others are the same everywhere. */
export const COLOR_NAMES: Readonly<Record<string, number>> = {
  black: 0,
  red: 1,
  green: 2,
  yellow: 3,
  blue: 4,
  magenta: 5,
  cyan: 6,
  white: 7,
  gray: 8,
  grey: 8,
  brightBlack: 8,
  brightRed: 9,
  brightGreen: 10,
  brightYellow: 11,
  brightBlue: 12,
  brightMagenta: 13,
  brightCyan: 14,
  brightWhite: 15,
  brown: 130,
  gold: 220,
  lime: 118,
  navy: 18,
  orange: 208,
  pink: 218,
  purple: 93,
  silver: 250,
  teal: 30,
};

/** The xterm index of a colour's name, such as `'red'`; `undefined` for any other text. */
export function namedColor(name: string): number | undefined {
  return Object.hasOwn(COLOR_NAMES, name) ? COLOR_NAMES[name] : undefined;
}
