/** A colour in Oklab, where equal steps look equal: lightness from 0 to 1, and chroma along two axes. */
interface Lab {
  lightness: number;
  a: number;
  b: number;
  chroma: number;
}

function linear(channel: number): number {
  const value = (channel & 255) / 255;
  return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
}

/** By Björn Ottosson's definition of Oklab. */
function toLab(rgb: number): Lab {
  const [red, green, blue] = [linear(rgb >> 16), linear(rgb >> 8), linear(rgb)];
  const long = Math.cbrt(0.4122214708 * red + 0.5363325363 * green + 0.0514459929 * blue);
  const medium = Math.cbrt(0.2119034982 * red + 0.6806995451 * green + 0.1073969566 * blue);
  const short = Math.cbrt(0.0883024619 * red + 0.2817188376 * green + 0.6299787005 * blue);
  const a = 1.9779984951 * long - 2.428592205 * medium + 0.4505937099 * short;
  const b = 0.0259040371 * long + 0.7827717662 * medium - 0.808675766 * short;
  // Oklab's steps near black are larger than a screen shows, so they are pressed together.
  const lightness = Math.hypot(0.2104542553 * long + 0.793617785 * medium - 0.0040720468 * short, 0.2);
  return { lightness, a, b, chroma: Math.hypot(a, b) };
}

/** Roughly how bright 0xrrggbb looks, from 0 to 255. */
export function brightness(rgb: number): number {
  return (((rgb >> 16) & 255) * 70 + ((rgb >> 8) & 255) * 150 + (rgb & 255) * 36) >> 8;
}

// How much each difference counts against one in lightness. Palettes have few dark colours that are not grey, so a
// colour that is too strong is forgiven sooner than one that is too weak.
const TOO_STRONG = 1;
const TOO_WEAK = 2.2;
const WRONG_HUE = 3;

const NEAREST = 0;
const LIGHTER = 1;
const DARKER = 2;
/** The least step in lightness at which a glyph can be made out. */
const VISIBLE_STEP = 0.03;

/** Finds the entry of a palette that looks most like a colour. It would rather be too strong than lose the hue. */
export class PaletteMatch {
  private readonly entries: (Lab & { index: number })[];
  /** Answers so far, plus one, by the top six bits of each channel. */
  private readonly known = new Uint16Array(3 << 18);

  /** An index may be listed more than once, with each of the colours that it stands for. */
  constructor(palette: readonly (readonly [index: number, rgb: number])[]) {
    this.entries = palette.map(([index, rgb]) => ({ index, ...toLab(rgb) }));
  }

  nearest(rgb: number): number {
    return this.lookUp(rgb, NEAREST);
  }

  /** The best entry that can be told from the nearest one, on the lighter or the darker side if there is any. */
  beside(rgb: number, isLighter: boolean): number {
    return this.lookUp(rgb, isLighter ? LIGHTER : DARKER);
  }

  private lookUp(rgb: number, side: number): number {
    const key = (side << 18) | ((rgb >> 6) & 0x3f000) | ((rgb >> 4) & 0xfc0) | ((rgb >> 2) & 0x3f);
    if (this.known[key] === 0) {
      // One colour speaks for all that share its key, or the answer would depend on which was asked first.
      const typical = (rgb & 0xfcfcfc) | ((rgb >> 6) & 0x030303);
      this.known[key] = 1 + this.search(toLab(typical), side, side === NEAREST ? -1 : this.nearest(rgb));
    }
    return this.known[key] - 1;
  }

  private search(color: Lab, side: number, taken: number): number {
    const { entries } = this;
    const takenLightness = entries.find((entry) => entry.index === taken)?.lightness ?? 0;
    let best = 0;
    let least = Infinity;
    for (const entry of entries) {
      if (entry.index === taken) continue;
      const chroma = (entry.chroma - color.chroma) ** 2;
      const hue = (entry.a - color.a) ** 2 + (entry.b - color.b) ** 2 - chroma;
      const step = (entry.lightness - takenLightness) * (side === LIGHTER ? 1 : -1);
      const penalty = side !== NEAREST && step < VISIBLE_STEP ? 10 : 0;
      const tint = (entry.chroma > color.chroma ? TOO_STRONG : TOO_WEAK) * chroma + WRONG_HUE * hue;
      const distance = (entry.lightness - color.lightness) ** 2 + tint + penalty;
      if (distance < least) {
        least = distance;
        best = entry.index;
      }
    }
    return best;
  }
}
