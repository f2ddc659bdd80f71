import type { Surface } from '../../../engine/cells/surface.ts';
import { noise } from '../../../engine/world/looks/noise.ts';
import { HORIZON_ROW } from '../../../game/scenery/backdrop.ts';
import { SLOT } from '../../../game/scenery/slots.ts';
import { paintPixels, wave } from './canvas.ts';
import { sourceLines } from './source.ts';

const [COLS, ROWS] = [200, 60];
const HORIZON = 2 * HORIZON_ROW;
const MOON = { x: 59, y: HORIZON - 9, radius: 3.3 };
/** How many pixels above the horizon each band of the sky ends, from the lowest. */
const SKY_BANDS = [
  [2, SLOT.sky6],
  [6, SLOT.sky5],
  [11, SLOT.sky4],
  [18, SLOT.sky3],
  [28, SLOT.sky2],
  [999, SLOT.sky1],
];

export function sky(): Surface {
  const surface = paintPixels(COLS, ROWS, (x, y) => {
    if (y >= HORIZON) return SLOT.sea;
    const fromMoon = (aside: number): number => Math.hypot(x - MOON.x + aside, y - MOON.y + aside / 3);
    if (fromMoon(0) <= MOON.radius && fromMoon(2) > MOON.radius - 0.3) return SLOT.moon;
    const height = HORIZON - y;
    // The bands' edges drift, like layers of cloud.
    return SKY_BANDS.find(([top], band) => height <= top + (wave(x, 25, COLS, band) - 0.5) * band * 2.2)?.[1] ?? 0;
  });
  for (let y = 0; y < ROWS; y++) {
    for (let x = 0; x < COLS; x++) {
      const { glyph, bg } = surface.get(x, y);
      const chance = noise(x, y, 1);
      const below = y - HORIZON_ROW;
      if (below >= 0) {
        const isMoonPath = Math.abs(x - MOON.x) < 2 + below * 0.8;
        if (noise((x + y) >> 1, y, 2) < (isMoonPath ? 0.55 : 0.04))
          surface.set(x, y, { glyph: '─', fg: SLOT.seaLight, bg });
      } else if (!glyph && below < -5 && chance < 0.018 && bg !== SLOT.moon) {
        surface.set(x, y, { glyph: chance < 0.002 ? '+' : chance < 0.01 ? '·' : '.', fg: SLOT.star, bg });
      }
    }
  }
  return surface;
}

/** Low islands on the horizon, and the dark lighthouse on one of them. */
export function isles(): Surface {
  const towerX = 46;
  return paintPixels(COLS, ROWS, (x, y) => {
    const height = HORIZON - y;
    const land = Math.max(14 * wave(x, 22, COLS, 3) + 3 * wave(x, 6, COLS, 4) - 9, 4 - Math.abs(x - towerX) / 3.5);
    const aside = Math.abs(x - towerX);
    const isTower =
      (height <= 11 && aside <= 1) ||
      (height === 12 && aside <= 2) ||
      (height <= 14 && aside === 1) ||
      (height === 15 && aside <= 1) ||
      (height === 16 && aside === 0);
    return height > 0 && (height <= land || isTower) ? SLOT.far : 0;
  });
}

/** Rocks that stand in the sea. */
export function stacks(): Surface {
  const foot = HORIZON + 6;
  return paintPixels(COLS, ROWS, (x, y) => {
    const height = 34 * wave(x, 13, COLS, 15) + 5 * wave(x, 3, COLS, 6) - 24;
    return y < foot && foot - y <= height ? SLOT.near : 0;
  });
}

/** Dripstone that hangs and stands, and repeats in every direction. */
export function cavern(slot: number, period: number): Surface {
  const rows = 24;
  return paintPixels(COLS, rows, (x, y) => {
    const fromSeam = Math.min(y, 2 * rows - y);
    const spike = wave(x, period, COLS, slot + (y < rows ? 0 : 1)) ** 3;
    const pillar = wave(x, 2 * period, COLS, slot + 2) ** 6;
    return fromSeam < 2 + 15 * spike + 34 * pillar + 2 * noise(x, 0, slot) ? slot : 0;
  });
}

const LIGHTHOUSE_SLOTS: Record<string, number> = {
  h: SLOT.hazard,
  r: SLOT.rockDark,
  w: SLOT.accent,
  s: SLOT.moonDark,
  m: SLOT.rockDark,
  g: SLOT.sky3,
  d: SLOT.rockDeep,
};

export function lighthouse(file: string): Surface {
  const pixels = sourceLines(file).map(({ words }) => words[0]);
  return paintPixels(pixels[0].length, pixels.length / 2, (x, y) => LIGHTHOUSE_SLOTS[pixels[y][x]] ?? 0);
}
