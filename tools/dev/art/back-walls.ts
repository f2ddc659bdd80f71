import type { Size } from '../../../engine/cells/geometry.ts';
import { Surface } from '../../../engine/cells/surface.ts';
import { namesByValue } from '../../../engine/world/level/legend.ts';
import { noise } from '../../../engine/world/looks/noise.ts';
import { legend } from '../../../game/legend.ts';
import type { Place } from '../../../game/places.ts';
import { SLOT } from '../../../game/scenery/slots.ts';
import { paintPixels } from './canvas.ts';

const ROCKY = ['wall', 'secret', 'pearl'];
const NAMES = namesByValue(legend);
const WINDOW = { period: 44, storey: 40, halfWidth: 4.5, height: 15 };

/** The slot of a pixel of the tower's inner wall, or 0 in a window. */
function innerWallPixel(x: number, y: number): number {
  const aside = Math.abs((x % WINDOW.period) - 33.5);
  const down = (y % WINDOW.storey) - 10;
  const fromArch = Math.hypot(aside, Math.max(0, WINDOW.halfWidth - down));
  if (down < WINDOW.height && fromArch <= WINDOW.halfWidth) return down === 8 ? SLOT.accentDark : 0;
  if (down <= WINDOW.height && fromArch <= WINDOW.halfWidth + 1.2) return SLOT.accent;
  const course = y >> 2;
  return noise(Math.floor((x + 5 * (course % 2)) / 10), course, 4) < 0.22 ? SLOT.back : SLOT.backDark;
}

/** The tower's inner wall: between the outermost walls of each row. A thin parapet is no wall. */
function innerWall(marks: Size, isRocky: (x: number, y: number) => boolean): Surface {
  const isWall = (x: number, y: number): boolean => [-1, 0, 1].every((aside) => isRocky(x + aside, y));
  const columns = Array.from({ length: marks.cols }, (_, x) => x);
  const spans = Array.from({ length: marks.rows }, (_, y) => [
    columns.findIndex((x) => isWall(x, y)),
    columns.findLastIndex((x) => isWall(x, y)),
  ]);
  return paintPixels(marks.cols, marks.rows, (x, y) =>
    x > spans[y >> 1][0] && x < spans[y >> 1][1] ? innerWallPixel(x, y) : 0,
  );
}

/** What lies under rock by the sea has a back wall, so that the sky does not show there. */
function paintCellars(art: Surface, kindAt: (x: number, y: number) => string | undefined): void {
  const isWall = (x: number, y: number): boolean => kindAt(x, y) === 'wall';
  for (let x = 0; x < art.cols; x++) {
    let isRoofed = false;
    for (let y = 0; y < art.rows; y++) {
      const isHatch = kindAt(x, y) === 'ladder' && isWall(x - 4, y) && isWall(x + 4, y);
      if (isHatch && !isRoofed) art.fill({ bg: SLOT.backDark }, { x: x - 1, y, cols: 3, rows: art.rows });
      isRoofed ||= isHatch || (isWall(x, y) && isWall(x, y - 1) && isWall(x - 1, y) && isWall(x + 1, y));
      if (isRoofed) art.set(x, y, { bg: noise((x + 2 * y) >> 2, y, 11) < 0.25 ? SLOT.back : SLOT.backDark });
    }
  }
}

/** What lies behind a map's marks in a place. The legend draws the ground over it. */
export function backWalls({ cols, rows, metas }: Surface, place: Place): Surface {
  const within = (value: number, length: number): number => Math.max(0, Math.min(length - 1, value));
  const kindAt = (x: number, y: number): string | undefined =>
    NAMES[metas[within(y, rows) * cols + within(x, cols)] & 255];
  if (place === 'tower') return innerWall({ cols, rows }, (x, y) => ROCKY.includes(kindAt(x, y) ?? ''));
  const art = new Surface(cols, rows);
  if (place === 'shore') paintCellars(art, kindAt);
  return art;
}
