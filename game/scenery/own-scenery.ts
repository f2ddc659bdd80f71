// A player's level gets the scenery of the game's own, wherever its maker has not chosen a look.
import {
  type Cell,
  drawLooks,
  type Kind,
  type Legend,
  type LevelPicture,
  mixColors,
  Sprite,
  Surface,
} from 'nuru-engine';
import type { Context } from '../context.ts';
import { completeLegend, type Kinds, legend as stockLegend } from '../legend.ts';
import { type Place, paletteOf } from '../places.ts';
import type { World } from '../world.ts';
import { withScenery } from './looks.ts';
import { colorsOf, type Slots } from './slots.ts';

/** The ground goes on below the level for this many rows, which fills the tallest window. */
const FOOT_ROWS = 48;
/** In a window that is taller than the level, the keeper starts this far down it. */
const START_HEIGHT = 0.66;

export interface OwnScenery {
  picture: LevelPicture;
  legend: Kinds;
  /** The level with a row above it, and the ground below. */
  surroundings: Surface;
}

function isAlike(one: Cell, other: Cell): boolean {
  // A file may hold an xterm colour as its true colour.
  const rgb = (color: Cell['fg']): unknown =>
    color === null || color === undefined ? null : mixColors(color, color, 0);
  const [glyph, otherGlyph] = [one, other].map((cell) => cell.glyph?.trim() ?? '');
  return glyph === otherGlyph && rgb(one.bg) === rgb(other.bg) && (glyph === '' || rgb(one.fg) === rgb(other.fg));
}

/** Whether a kind looks as it does only because nobody has given it a look. */
function isStock(name: string, { look, lookRules, themeAs }: Kind, stocks: readonly Legend[]): boolean {
  if (lookRules || themeAs === 'none') return false;
  return (
    !look || stocks.some((stock) => stock[name]?.look && JSON.stringify(stock[name].look) === JSON.stringify(look))
  );
}

/** The marks with a border that gives the ground its edges, and with what is solid or wet carried on downwards. Spikes stand on rock. */
function withFoot(level: Surface, kinds: Kinds): Surface {
  const marks = new Surface(level.cols + 2, level.rows + 1 + FOOT_ROWS);
  const carried = Object.values(kinds).flatMap((kind) =>
    (kind.solid && kind !== kinds.door) || kind === kinds.water ? kind.value : [],
  );
  for (let y = 0; y < level.rows + FOOT_ROWS; y++) {
    for (let x = 0; x < level.cols; x++) {
      const { meta } = level.get(x, Math.min(y, level.rows - 1));
      if (y < level.rows || carried.includes(meta & 255)) marks.set(x + 1, y + 1, { meta });
      else if ((meta & 255) === kinds.spikes.value) marks.set(x + 1, y + 1, { meta: kinds.wall.value });
    }
  }
  return marks;
}

/** 1 for each cell that is as a build with the legend would draw it, and the kinds that have no such cell. */
function findUnpainted(level: Surface, legend: Legend): { isUnpainted: Uint8Array; allPainted: Set<number> } {
  const { cols, rows } = level;
  const asBuilt = new Surface(cols, rows);
  for (let y = 0; y < rows; y++) for (let x = 0; x < cols; x++) asBuilt.set(x, y, { meta: level.get(x, y).meta });
  drawLooks(asBuilt, legend);
  const [used, plain] = [new Set<number>(), new Set<number>()];
  const isUnpainted = new Uint8Array(cols * rows).map((_, index) => {
    const [x, y] = [index % cols, Math.floor(index / cols)];
    const cell = level.get(x, y);
    const isPlain = isAlike(cell, asBuilt.get(x, y));
    (isPlain ? plain : used).add(cell.meta & 255);
    return Number(isPlain);
  });
  return { isUnpainted, allPainted: new Set([...used].filter((value) => !plain.has(value))) };
}

/** Draws the place's rock below the ground that has no rules to go on with. */
function drawRockBelow(surroundings: Surface, legend: Kinds, place: Place, colors: Slots): void {
  const bare = Object.entries(legend).filter(([, { solid, lookRules }]) => solid && !lookRules);
  const rock = Object.fromEntries(bare.map(([name, { value }]) => [name, { value, solid: true, themeAs: 'ground' }]));
  const top = surroundings.rows - FOOT_ROWS;
  const foot = surroundings.crop({ x: 0, y: top, cols: surroundings.cols, rows: FOOT_ROWS });
  drawLooks(foot, withScenery(rock as Legend as Kinds, place, colors));
  surroundings.draw(foot, 0, top);
}

/** `otherStock` is another legend whose looks nobody chose. */
export function ownScenery(context: Context, picture: LevelPicture, place: Place, otherStock: Legend): OwnScenery {
  const own: Legend = picture.legend ?? stockLegend;
  const kinds = completeLegend(picture.legend);
  const surface = picture.frames[0].surface.crop();
  const { isUnpainted, allPainted } = findUnpainted(surface, own);
  // A kind whose every cell is painted, as in a map with art of its own, grows no grass.
  const keepsLook = (name: string): boolean =>
    allPainted.has(kinds[name as keyof Kinds].value) ||
    (Object.hasOwn(own, name) && !isStock(name, own[name], [stockLegend, otherStock]));
  const colors = colorsOf(paletteOf(context, place));
  const legend = withScenery(kinds, place, colors, keepsLook);

  const surroundings = withFoot(surface, kinds);
  drawLooks(surroundings, legend, { origin: { x: 1, y: 1 } });
  drawRockBelow(surroundings, legend, place, colors);
  for (let index = 0; index < isUnpainted.length; index++) {
    const [x, y] = [index % surface.cols, Math.floor(index / surface.cols)];
    const cell = isUnpainted[index] ? surroundings.get(x + 1, y + 1) : undefined;
    // The right half of a wide glyph comes with the left.
    if (cell && cell.glyph !== '') surface.set(x, y, cell);
  }
  return { picture: { ...picture, frames: [{ surface, durationMs: 0 }] }, legend, surroundings };
}

/** Stands a level on its ground, and keeps a low one from floating in the middle of the window. */
export function addSurroundings({ level, context }: World, surroundings: Surface): void {
  const { scene } = context;
  for (const [y, rows] of [
    [-1, 1],
    [level.rows, FOOT_ROWS],
  ]) {
    level.add(new Sprite(surroundings.crop({ x: 1, y: y + 1, cols: level.cols, rows }), { at: { x: 0, y } }));
  }
  const start = level.find('start');
  const frame = (): void => {
    const { rows } = scene.size;
    const top = Math.max(level.rows - rows, Math.min(-1, Math.round(start.y - START_HEIGHT * rows)));
    scene.camera.bounds = level.rows < rows ? { ...level.bounds, y: top, rows } : level.bounds;
  };
  frame();
  scene.on('resize', frame);
}
