import { type Cell, Surface } from '../../../engine/cells/surface.ts';
import { namesByValue } from '../../../engine/world/level/legend.ts';
import { legend } from '../../../game/legend.ts';
import type { Place } from '../../../game/places.ts';
import { noise, paintPixels } from './canvas.ts';
import { crackPixel, groundPixel, innerWallPixel } from './ground.ts';
import { SLOT } from './palettes.ts';

/** The name of the kind at an offset from the cell that is being painted. */
type Around = (dx: number, dy: number) => string | undefined;

const ROCKY = ['wall', 'secret', 'pearl'];
const HAZARDS = ['spikes', 'water'];
const NAMES = namesByValue(legend);

function fitting(around: Around, x: number, y: number): Cell | undefined {
  const kind = around(0, 0);
  const [isFirst, isLast] = [around(-1, 0) !== kind, around(1, 0) !== kind];
  switch (kind) {
    case 'ledge':
      return { glyph: isFirst || isLast ? '█' : '▀', fg: SLOT.wood };
    case 'ladder':
      return { glyph: isFirst ? '╠' : isLast ? '╣' : '═', fg: SLOT.wood };
    case 'spikes':
      return { glyph: '▲', fg: SLOT.hazard };
    case 'water':
      if (around(0, -1) !== kind) return { glyph: '~', fg: SLOT.foam, bg: SLOT.water };
      return { glyph: noise(x, y) < 0.12 ? '~' : null, fg: SLOT.water, bg: SLOT.waterDeep };
    case 'door':
      return { glyph: '╫', fg: SLOT.metal, bg: SLOT.rockDeep };
    case 'crumbling':
      return { glyph: '▚▞'[x % 2], fg: SLOT.wood, bg: SLOT.woodDark };
    case 'ember':
      return { glyph: '♦', fg: SLOT.ember };
    case 'torch':
      return { glyph: '▄', fg: SLOT.ember, bg: SLOT.flame };
    case 'crystal':
      if (around(0, -1) === kind) return { glyph: '▌', fg: SLOT.accent, bg: SLOT.accentDark };
      return { glyph: isFirst ? '▟' : '▙', fg: isFirst ? SLOT.accent : SLOT.accentDark };
    default:
      return undefined;
  }
}

function ornament(place: Place, around: Around, x: number, y: number): Cell | undefined {
  const chance = noise(x, y, 7);
  if (around(0, -1) === 'torch') return { glyph: '┃', fg: SLOT.woodDark };
  if (place === 'tower') return undefined;
  if (around(0, 1) === 'wall' && chance < 0.22) {
    if (chance < 0.025)
      return { glyph: place === 'shore' ? '*' : '•', fg: chance < 0.012 ? SLOT.accent : SLOT.accentDark };
    return { glyph: ',.„╻'[Math.floor(noise(x, y, 8) * (place === 'shore' ? 4 : 2))], fg: SLOT.top };
  }
  if (place === 'caves')
    return around(0, -1) === 'wall' && chance < 0.2 ? { glyph: '▀', fg: SLOT.rockDark } : undefined;
  // A plank by the sea stands on posts.
  let above = -1;
  while (above > -14 && around(0, above) === undefined) above--;
  const isEnd = around(-2, above) !== 'ledge' || around(2, above) !== 'ledge';
  const isPost = [-1, 0, 1].every((dx) => around(dx, above) === 'ledge') && isEnd;
  return isPost ? { glyph: '│', fg: SLOT.woodDark } : undefined;
}

/** The tower's inner wall: between the outermost walls of each row. A thin parapet is no wall. */
function innerWall(marks: Surface, isRocky: (x: number, y: number) => boolean): Surface {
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

/** Paints a map's marks as the scenery of a place, and keeps them as its metadata. */
export function paintLevel(marks: Surface, place: Place): Surface {
  const { cols, rows, metas } = marks;
  const within = (value: number, length: number): number => Math.max(0, Math.min(length - 1, value));
  const kindAt = (x: number, y: number): string | undefined =>
    NAMES[metas[within(y, rows) * cols + within(x, cols)] & 255];
  const rocky = metas.map((meta) => Number(ROCKY.includes(NAMES[meta & 255] ?? '')));
  const isRocky = (x: number, y: number): boolean => rocky[within(y, rows) * cols + within(x, cols)] === 1;
  const isRock = (x: number, y: number): boolean => isRocky(x, y >> 1);

  const art = place === 'tower' ? innerWall(marks, isRocky) : new Surface(cols, rows);
  if (place === 'shore') paintCellars(art, kindAt);
  for (let y = 0; y < rows; y++) {
    for (let x = 0; x < cols; x++) {
      const around: Around = (dx, dy) => kindAt(x + dx, y + dy);
      if (isRocky(x, y)) {
        const isSafe = ![1, 2].some((up) => HAZARDS.includes(kindAt(x, y - up) ?? ''));
        const [top, bottom] = [2 * y, 2 * y + 1].map(
          (row) => (kindAt(x, y) === 'secret' && crackPixel(x, row)) || groundPixel(place, isRock, x, row, isSafe),
        );
        // Ground has a glyph even where it is of one colour, so that it shows without any.
        art.set(x, y, { glyph: top === bottom ? '█' : '▄', fg: bottom, bg: top });
        continue;
      }
      const cell = kindAt(x, y) ? fitting(around, x, y) : ornament(place, around, x, y);
      if (cell) art.fill(cell, { x, y, cols: 1, rows: 1 });
    }
  }
  art.metas.set(metas);
  return art;
}
