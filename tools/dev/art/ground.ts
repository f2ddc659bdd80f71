import type { Place } from '../../../game/places.ts';
import { noise } from './canvas.ts';
import { SLOT } from './palettes.ts';

/** Whether the pixel at (x, y) is rock. There are two to a cell. */
export type IsRock = (x: number, y: number) => boolean;

const DEEPEST = 9;

function depthAt(isRock: IsRock, x: number, y: number): number {
  let depth = DEEPEST;
  for (let dy = -DEEPEST; dy <= DEEPEST; dy++) {
    for (let dx = -DEEPEST; dx <= DEEPEST; dx++)
      if (!isRock(x + dx, y + dy)) depth = Math.min(depth, Math.hypot(dx, dy));
  }
  return depth;
}

/** The stone that a pixel belongs to: the nearest of scattered centres. */
function stoneAt(x: number, y: number): { id: number; x: number; y: number } {
  let [nearest, least] = [{ id: 0, x, y }, Number.POSITIVE_INFINITY];
  for (let row = Math.floor(y / 4) - 1; row <= Math.floor(y / 4) + 1; row++) {
    for (let col = Math.floor(x / 7) - 1; col <= Math.floor(x / 7) + 1; col++) {
      const centre = {
        id: col + 1000 * row,
        x: Math.round(7 * (col + noise(col, row, 1))),
        y: Math.round(4 * (row + noise(col, row, 2))),
      };
      const distance = Math.hypot(centre.x - x, 1.6 * (centre.y - y));
      if (distance < least) [nearest, least] = [centre, distance];
    }
  }
  return nearest;
}

/** Stones get darker inwards, so that the edge, where one stands, is what catches the eye. */
function stone(isRock: IsRock, x: number, y: number): number {
  const { id, ...centre } = stoneAt(x, y);
  const depth = Math.min(depthAt(isRock, centre.x, centre.y), depthAt(isRock, x, y) + 2) + 2 * noise(id, 0, 3);
  const isSeam = stoneAt(x, y + 1).id !== id || stoneAt(x + 1, y).id !== id;
  if (depth > 9.3) return SLOT.rockDeep;
  if (depth > 6) return isSeam ? SLOT.rockDeep : SLOT.rockDark;
  if (isSeam) return SLOT.rockDark;
  return stoneAt(x, y - 1).id !== id && depth < 4.5 ? SLOT.rockLight : SLOT.rock;
}

function brickAt(x: number, y: number, width: number, height: number): { shade: number; isMortar: boolean } {
  const course = Math.floor(y / height);
  const along = x + (course % 2) * (width >> 1);
  return {
    shade: noise(Math.floor(along / width), course, 4),
    isMortar: y % height === height - 1 || along % width === 0,
  };
}

function brick(isRock: IsRock, x: number, y: number): number {
  const { shade, isMortar } = brickAt(x, y, 8, 3);
  if (depthAt(isRock, x, y) + 3 * shade > 8) return isMortar || shade < 0.6 ? SLOT.rockDeep : SLOT.rockDark;
  return isMortar ? SLOT.rockDark : shade < 0.3 ? SLOT.rockLight : SLOT.rock;
}

/** The slot of a pixel of ground. Its outline is never dark, and a top that is safe to stand on is brightest. */
export function groundPixel(place: Place, isRock: IsRock, x: number, y: number, isSafe: boolean): number {
  if (isSafe && !isRock(x, y - 1)) return SLOT.topLight;
  if (isSafe && !isRock(x, y - 2)) return SLOT.top;
  if (isSafe && place !== 'tower' && !isRock(x, y - 3) && noise(x, y, 5) < 0.45) return SLOT.top;
  const slot = place === 'tower' ? brick(isRock, x, y) : stone(isRock, x, y);
  const isOutline = !isRock(x - 1, y) || !isRock(x + 1, y) || !isRock(x, y + 1);
  return isOutline && slot !== SLOT.rockLight ? SLOT.rock : slot;
}

/** A false wall gives itself away by jagged cracks with a bright lip. This is the slot of a pixel of one, else 0. */
export function crackPixel(x: number, y: number): number {
  const across = (x + Math.abs((y % 4) - 2) + (y >> 2)) % 6;
  return across === 0 ? SLOT.backDark : across === 1 ? SLOT.rockLight : 0;
}

const WINDOW = { period: 44, storey: 40, halfWidth: 4.5, height: 15 };

/** The slot of a pixel of the tower's inner wall, or 0 in a window. */
export function innerWallPixel(x: number, y: number): number {
  const aside = Math.abs((x % WINDOW.period) - 33.5);
  const down = (y % WINDOW.storey) - 10;
  const fromArch = Math.hypot(aside, Math.max(0, WINDOW.halfWidth - down));
  if (down < WINDOW.height && fromArch <= WINDOW.halfWidth) return down === 8 ? SLOT.accentDark : 0;
  if (down <= WINDOW.height && fromArch <= WINDOW.halfWidth + 1.2) return SLOT.accent;
  const { shade } = brickAt(x, y, 10, 4);
  return shade < 0.22 ? SLOT.back : SLOT.backDark;
}
