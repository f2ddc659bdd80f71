import { type Kind, type Legend, lookOf, textWidth } from 'nuru-engine';
import type { Change } from './drawing.ts';
import type { Looks } from './looks.ts';

/** A kind as the palette offers it. */
export interface KindEntry {
  name: string;
  value: number;
  /** One column wide, for the overlay. */
  symbol: string;
  look: Change;
  /** Its properties, in words. */
  summary: string;
  isStray: boolean;
}

function summarize(kind: Kind): string {
  const traits = {
    solid: kind.solid,
    'one-way': kind.oneWay,
    ladder: kind.ladder,
    'blocks sight': kind.blocksSight,
    light: kind.light,
    'spawn point': kind.spawn,
    [`cost ${kind.cost}`]: kind.cost !== undefined,
  };
  return [`value ${kind.value}`, ...Object.keys(traits).filter((trait) => traits[trait])].join(', ');
}

function stray(value: number): KindEntry {
  return { name: `value ${value}`, value, symbol: '?', look: {}, summary: 'not in the legend', isStray: true };
}

/** A sprite is offered this many hit boxes before it uses any. */
const FIRST_HIT_BOXES = [1, 2, 3];

/** Like a stray value, it has no look for the brush to take. */
function hitBox(value: number): KindEntry {
  const symbol = value < 10 ? String(value) : '#';
  return { ...stray(value), name: `hit box ${value}`, symbol, summary: 'the tools paint only this, until 0' };
}

/** The legend's kinds, and then any values in the level that it lacks; or a sprite's hit boxes. */
export class Kinds {
  readonly entries: KindEntry[];

  constructor(
    readonly legend: Legend,
    readonly looks: Looks,
    marksInUse: Iterable<number>,
    readonly areHitBoxes = false,
  ) {
    this.entries = Object.entries(legend).map(([name, kind]) => {
      const symbol = [kind.char ?? '', ...name].find((character) => textWidth(character) === 1) ?? '?';
      const look = lookOf(kind.lookRules ? kind : { char: symbol, ...kind });
      return { name, value: kind.value, symbol, look, summary: summarize(kind), isStray: false };
    });
    const values = new Set([...(areHitBoxes ? FIRST_HIT_BOXES : []), ...marksInUse].map((meta) => meta & 255));
    for (const value of [...values].sort((one, other) => one - other)) this.include(value);
  }

  /** What choosing no kind means. */
  get withoutKind(): string {
    return this.areHitBoxes
      ? 'The tools paint the picture, and leave its hit boxes alone.'
      : 'No mark: the brush paints scenery, and takes marks away.';
  }

  /** The kind of some metadata, which must not be 0. */
  of(meta: number): KindEntry {
    return this.entries.find(({ value }) => value === (meta & 255)) ?? this.unnamed(meta & 255);
  }

  include(value: number): void {
    if (value > 0 && !this.entries.some((entry) => entry.value === value)) this.entries.push(this.unnamed(value));
  }

  /** For example `door 3`. */
  describe(meta: number): string {
    if (this.areHitBoxes) return meta === 0 ? 'no hit box' : `hit box ${meta}`;
    return meta === 0 ? 'no mark' : `${this.of(meta).name}${meta > 255 ? `, channel ${meta >> 8}` : ''}`;
  }

  private unnamed(value: number): KindEntry {
    return this.areHitBoxes ? hitBox(value) : stray(value);
  }
}
