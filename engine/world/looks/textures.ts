// Patterns of pixels, two to a cell. They darken inwards, so that the edge, where one stands, catches the eye.
import { DEEPEST, type Mass } from './mass.ts';
import { noise, wrap } from './noise.ts';

/** Gives a pixel's shade. `depth` is that of the pixel's cell. */
type Texture = (x: number, y: number, depth: number, seed: number, mass: Mass) => number;

const [LIGHT, MIDDLE, DARK, DEEP] = [0, 1, 2, 3];
const STONE = { width: 7, height: 4 };

/** How far from a cell a change can alter its texture: a stone is shaded by the depth of its centre. */
export const TEXTURE_REACH = { x: DEEPEST + STONE.width + 1, y: 8 };

/** The stone that a pixel belongs to: the nearest of scattered centres. */
function stoneAt(x: number, y: number, seed: number): { id: number; x: number; y: number } {
  const nearest = { id: 0, x, y };
  let least = Number.POSITIVE_INFINITY;
  const ownCol = Math.floor(x / STONE.width);
  const ownRow = Math.floor(y / STONE.height);
  for (let row = ownRow - 1; row <= ownRow + 1; row++) {
    for (let col = ownCol - 1; col <= ownCol + 1; col++) {
      const centreX = Math.round(STONE.width * (col + noise(col, row, seed + 1)));
      const centreY = Math.round(STONE.height * (row + noise(col, row, seed + 2)));
      const across = centreX - x;
      const down = 1.6 * (centreY - y);
      const distance = across * across + down * down;
      if (distance >= least) continue;
      least = distance;
      nearest.id = col + 1000 * row;
      nearest.x = centreX;
      nearest.y = centreY;
    }
  }
  return nearest;
}

const stones: Texture = (x, y, ownDepth, seed, mass) => {
  const stone = stoneAt(x, y, seed);
  const depth = Math.min(mass.depthAt(stone.x, stone.y >> 1), ownDepth + 2) + 2 * noise(stone.id, 0, seed + 3);
  if (depth > 9.3) return DEEP;
  const isSeam = stoneAt(x, y + 1, seed).id !== stone.id || stoneAt(x + 1, y, seed).id !== stone.id;
  if (depth > 6) return isSeam ? DEEP : DARK;
  if (isSeam) return DARK;
  return depth < 4.5 && stoneAt(x, y - 1, seed).id !== stone.id ? LIGHT : MIDDLE;
};

const bricks: Texture = (x, y, depth, seed) => {
  const course = Math.floor(y / 3);
  const along = x + 4 * (course & 1);
  const tone = noise(along >> 3, course, seed + 4);
  const isMortar = wrap(y, 3) === 2 || (along & 7) === 0;
  if (depth + 3 * tone > 8) return isMortar || tone < 0.6 ? DEEP : DARK;
  return isMortar ? DARK : tone < 0.3 ? LIGHT : MIDDLE;
};

/** Layers of soil with wavy borders, and pebbles in them. */
const earth: Texture = (x, y, depth, seed) => {
  const wavy = depth + Math.sin(x / 2.3 + seed) * 0.6 + Math.sin(x / 5.1 + y / 3) * 0.8 + 0.7 * noise(x, y, seed);
  const layer = wavy > 8.3 ? DEEP : wavy > 5.2 ? DARK : MIDDLE;
  const isPebble = noise((x + y) >> 1, y, seed + 5) < (layer === DEEP ? 0.04 : 0.08);
  return isPebble ? layer - 1 : layer;
};

export const TEXTURES = { stones, bricks, earth };

/** The shades of a cell's upper and lower pixel, from 0 to 3. An outline is never dark, so that it shows on any sky. */
export function shadesAt(texture: Texture, mass: Mass, x: number, y: number, seed: number): [number, number] {
  const depth = mass.depthAt(x, y);
  const [upper, lower] = [texture(x, 2 * y, depth, seed, mass), texture(x, 2 * y + 1, depth, seed, mass)];
  const isSide = !mass.has(x - 1, y) || !mass.has(x + 1, y);
  return [isSide ? Math.min(upper, MIDDLE) : upper, isSide || !mass.has(x, y + 1) ? Math.min(lower, MIDDLE) : lower];
}
