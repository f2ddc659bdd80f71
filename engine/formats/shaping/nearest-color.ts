import { rgbOf } from '../../cells/color.ts';

/** How unlike two 0xrrggbb look, squared. The eye weighs green most and blue least. */
export function colorDistance(one: number, other: number): number {
  const red = (one >> 16) - (other >> 16);
  const green = ((one >> 8) & 255) - ((other >> 8) & 255);
  const blue = (one & 255) - (other & 255);
  return 3 * red * red + 4 * green * green + 2 * blue * blue;
}

/** A function that gives the nearest of `choices` to a colour. All are packed colours. */
export function nearestOf(choices: readonly number[]): (color: number) => number {
  const rgbs = Int32Array.from(choices, (choice) => rgbOf(choice));
  const known = new Map(choices.map((choice) => [choice, choice]));
  return (color) => {
    const remembered = known.get(color);
    if (remembered !== undefined) return remembered;
    const rgb = rgbOf(color);
    let best = 0;
    for (let index = 0, least = Number.POSITIVE_INFINITY; index < rgbs.length; index++) {
      const distance = colorDistance(rgb, rgbs[index]);
      if (distance >= least) continue;
      best = index;
      least = distance;
    }
    if (known.size < 1 << 18) known.set(color, choices[best]);
    return choices[best];
  };
}
