import { Actor, Random, Surface } from 'nuru-engine';

export const actor = (art, x, y, body, options) =>
  new Actor(art instanceof Surface ? art : Surface.fromText(art), { at: { x, y }, body, ...options });

/** An empty room with walls round it. */
export const room = (cols, rows) => [
  '#'.repeat(cols),
  ...Array(rows - 2).fill(`#${' '.repeat(cols - 2)}#`),
  '#'.repeat(cols),
];

/** Runs a check with each of some seeds, and names the one that fails. `NURU_SEEDS=20` runs 20 times as many. */
export function forSeeds(count, check) {
  for (let seed = 1; seed <= count * Number(process.env.NURU_SEEDS ?? 1); seed++) {
    try {
      check(new Random(seed * 7919), seed);
    } catch (error) {
      error.message = `seed ${seed}: ${error.message}`;
      throw error;
    }
  }
}

/** The directions in which a list of numbers changes, each run of one direction counted once. */
export function directions(values) {
  const signs = values.slice(1).map((value, index) => Math.sign(value - values[index]));
  return signs.filter(Boolean).filter((sign, index, all) => sign !== all[index - 1]);
}

/** The events of one type on a node, as they come. */
export function heard(node, type, options) {
  const events = [];
  node.on(type, (event) => events.push(event), options);
  return events;
}
