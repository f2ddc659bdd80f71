import { defineLegend, type Kind, type Legend } from 'nuru-engine';

/** What the marks in a level mean. The looks are for editors: in play, scenery/looks.ts replaces them. */
export const legend = defineLegend({
  wall: { value: 1, char: '#', solid: true, look: { glyph: '▓', fg: '#a08c7c', bg: '#5e4c52' } },
  ember: { value: 2, char: 'o', light: { color: '#a06010', radius: 5 }, look: { glyph: '♦', fg: '#ffc040' } },
  start: { value: 3, char: '@', spawn: true },
  exit: { value: 4, char: '>', spawn: true },
  ledge: { value: 5, char: '=', oneWay: true, look: { glyph: '▀', fg: '#d8a060' } },
  ladder: { value: 6, char: 'H', ladder: true, look: { glyph: '╪', fg: '#d8a060' } },
  spikes: { value: 7, char: '^', light: { color: '#801010', radius: 3 }, look: { glyph: '▲', fg: '#ff4858' } },
  water: { value: 8, char: '~', look: { glyph: '~', fg: '#c8f0ff', bg: '#1c4488' } },
  brazier: { value: 9, char: 'B', spawn: true },
  sign: { value: 10, char: 'S', spawn: true, numbered: true },
  gull: { value: 11, char: 'G', spawn: true, numbered: true },
  lever: { value: 12, char: 'L', spawn: true },
  door: { value: 13, char: 'D', solid: true, look: { glyph: '╫', fg: '#b8c8dc', bg: '#3a3040' } },
  platform: { value: 14, char: 'P', spawn: true },
  platformEnd: { value: 15, char: 'p', spawn: true },
  crumbling: { value: 16, char: 'x', oneWay: true, look: { glyph: '▚', fg: '#d8a060', bg: '#7a5238' } },
  spring: { value: 17, char: 'T', spawn: true },
  veil: { value: 18, char: ':', spawn: true },
  litVeil: { value: 19, oneWay: true },
  secret: { value: 20, char: '%', blocksSight: true, look: { glyph: '▒', fg: '#a08c7c', bg: '#5e4c52' } },
  pearl: { value: 21, char: '*', look: { glyph: null } },
  crab: { value: 22, char: 'c', spawn: true },
  moth: { value: 23, char: 'm', spawn: true },
  gloom: { value: 24, char: 'g', spawn: true },
  torch: { value: 25, char: 'i', light: { color: '#a05818', radius: 15 }, look: { glyph: '♠', fg: '#ff8830' } },
  crystal: { value: 26, char: 'j', light: { color: '#206088', radius: 13 }, look: { glyph: '▐', fg: '#90f0ff' } },
  flood: { value: 27, char: 'F', spawn: true },
  lamp: { value: 28, char: '!', spawn: true },
});

export type Kinds = Readonly<Record<keyof typeof legend, Kind>>;

/** A level's own legend with the kinds that it leaves out, so that every rule of the game has its kind. */
export function completeLegend(own: Legend = {}): Kinds {
  const kinds: Record<string, Kind> = { ...own };
  const taken = new Set(Object.values(own).map(({ value }) => value));
  for (const [name, kind] of Object.entries(legend)) {
    let value: number = kind.value;
    if (!Object.hasOwn(own, name) && taken.has(value)) for (value = 255; taken.has(value); ) value--;
    kinds[name] = Object.hasOwn(own, name) ? { ...kind, ...own[name] } : { ...kind, value };
    taken.add(kinds[name].value);
  }
  return kinds as Kinds;
}

/** A kind that does nothing and has the value and character of one of ours, and that one's name: most likely a slip. */
export function renamedKind(own: Legend = {}): [string, string] | undefined {
  const missing = Object.entries<Kind>(legend).filter(([name]) => !Object.hasOwn(own, name));
  for (const [name, { value, char, solid, oneWay, ladder }] of Object.entries(own)) {
    const twin = missing.find(([, ours]) => ours.value === value && ours.char === char);
    if (twin && !Object.hasOwn(legend, name) && !(solid || oneWay || ladder)) return [name, twin[0]];
  }
  return undefined;
}

/** The strings that a kind's `data` holds under a key: a level's title, or a sign's text by its channel. */
export function textsOf({ data }: Pick<Kind, 'data'>, key: string | number): string[] {
  const value: unknown = typeof data === 'object' && data !== null ? Reflect.get(data, key) : data;
  return [value].flat().filter((text) => typeof text === 'string');
}
