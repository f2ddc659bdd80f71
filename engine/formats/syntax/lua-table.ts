/** `undefined` is nil, and a string is its bytes. */
export type LuaValue = LuaTable | DottedName | Uint8Array | number | boolean | undefined;

/** As a key, a string has one character for each byte. */
export type LuaKey = LuaValue | string;
export type LuaField = readonly [LuaKey, LuaValue];

/** A name such as `colors.red`, which only the reader of the table can give a meaning. */
export class DottedName {
  constructor(
    readonly offset: number,
    readonly end: number,
  ) {}
}

export class LuaTable {
  /**
   * @param listed The values without a key. They count from 1, and win over those with one.
   * @param keyed Keys and values in turn; a million pairs would not fit a small heap.
   * @param offset Where the table starts in the text.
   */
  constructor(
    private readonly listed: readonly LuaValue[],
    private readonly keyed: readonly LuaKey[],
    readonly offset: number,
  ) {}

  get(key: string | number): LuaValue {
    let value: LuaKey;
    for (let at = 0; at < this.keyed.length; at += 2) if (this.keyed[at] === key) value = this.keyed[at + 1];
    return (typeof key === 'number' ? this.listed[key - 1] : undefined) ?? (value as LuaValue);
  }

  /** The values at 1, 2, 3 and so on, however they were written, up to the first nil. */
  items(): LuaValue[] {
    const { keyed } = this;
    let numbered: Map<LuaKey, LuaKey> | undefined;
    for (let at = 0; at < keyed.length; at += 2) {
      if (typeof keyed[at] === 'number') numbered = (numbered ?? new Map()).set(keyed[at], keyed[at + 1]);
    }
    const items: LuaValue[] = [];
    for (;;) {
      const item = this.listed[items.length] ?? (numbered?.get(items.length + 1) as LuaValue);
      if (item === undefined) return items;
      items.push(item);
    }
  }

  entries(): LuaField[] {
    const fields: LuaField[] = [];
    for (let at = 0; at < this.keyed.length; at += 2) fields.push([this.keyed[at], this.keyed[at + 1] as LuaValue]);
    for (const [index, value] of this.listed.entries()) fields.push([index + 1, value]);
    return fields.filter(([, value]) => value !== undefined);
  }
}
