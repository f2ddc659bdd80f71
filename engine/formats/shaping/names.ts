// What the names of files and frames say about their order.

/** Compares names as people do, `run2` before `run10`, and alike in every locale. */
export function compareNames(one: string, other: string): number {
  const [first, second] = [one, other].map((name) =>
    name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(20, '0')),
  );
  return first < second ? -1 : first > second ? 1 : one < other ? -1 : Number(one > other);
}

/** `run_07` and `run (7)` are number 7 of `run`. */
export function splitNumber(name: string): { stem: string; number?: number } {
  const [, before, bracketed, bare] = /^(.*?)(?:\((\d{1,15})\)|(\d{1,15}))$/s.exec(name) ?? [];
  if (before === undefined) return { stem: name };
  return { stem: withoutSeparators(before), number: Number(bracketed ?? bare) };
}

/** Without the marks at its end that set it off from what followed. */
export function withoutSeparators(text: string): string {
  let end = text.length;
  while (end > 0 && '-_ .:/'.includes(text[end - 1])) end--;
  return text.slice(0, end);
}

/** A name that is not taken: `wanted`, or that with a number. */
export function freeName(wanted: string, isTaken: (name: string) => boolean): string {
  let name = wanted;
  for (let number = 2; isTaken(name); number++) name = `${wanted}-${number}`;
  return name;
}

/** Lists of the items that share a key, in the order in which each key first comes. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)?.push(item);
  }
  return groups;
}

/** The first few names, for a note. */
export function someOf(names: readonly string[], most = 6): string {
  const shown = names.slice(0, most).map((name) => name.slice(0, 60));
  return shown.join(', ') + (names.length > most ? ` and ${names.length - most} more` : '');
}
