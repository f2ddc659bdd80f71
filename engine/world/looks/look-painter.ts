import { showsForegroundOf } from '../../cells/blocks.ts';
import { KEY_COLOR, rgbOf } from '../../cells/color.ts';
import type { Point } from '../../cells/geometry.ts';
import { CODE_POINT, KEY_GLYPH, packGlyph, SPACE, TAIL } from '../../cells/glyph.ts';
import type { Surface } from '../../cells/surface.ts';
import type { Picture } from '../../formats/asset.ts';
import { type Legend, lookOf } from '../level/legend.ts';
import { type CompiledRule, compileRules, type PackedLook, packLook, type Test, UNSET } from './compile-rules.ts';
import { LINES, lineGlyph } from './lines.ts';
import { Mass, valueAt } from './mass.ts';
import { noise, wrap } from './noise.ts';
import { shadesAt, TEXTURES } from './textures.ts';

const [LOWER_HALF, FULL_BLOCK] = [0x2584, 0x2588];
const FRAME_MS = 200;

/** What the legend makes of one cell. A part that it leaves alone is the key. */
export interface CellLook extends PackedLook {
  isAnimated: boolean;
}

function lay(cell: PackedLook, { glyph, fg, bg }: PackedLook): void {
  if (glyph !== UNSET) cell.glyph = glyph;
  if (fg !== UNSET) cell.fg = fg;
  if (bg !== UNSET) cell.bg = bg;
}

/** Lays a cell of a tile. Where it is see-through, what the rules before it drew still shows. */
function layTile(cell: PackedLook, tile: Surface, x: number, y: number): void {
  if (tile.glyphs.length === 0) return;
  const index = wrap(y, tile.rows) * tile.cols + wrap(x, tile.cols);
  const [glyph, fg, bg] = [tile.glyphs[index], tile.fgs[index], tile.bgs[index]];
  if (glyph === KEY_GLYPH && bg === KEY_COLOR) return;
  cell.bg = bg || (showsForegroundOf(glyph & CODE_POINT, cell.glyph & CODE_POINT) ? cell.fg : cell.bg);
  cell.glyph = glyph & TAIL ? KEY_GLYPH : glyph;
  cell.fg = fg || cell.fg;
}

function tileFrameAt({ frames }: Picture, ms: number, durationMs?: number): number {
  const durations = frames.map((frame) => durationMs ?? (frame.durationMs || FRAME_MS));
  let [index, left] = [0, ms % durations.reduce((sum, duration) => sum + duration)];
  while (left >= durations[index]) left -= durations[index++];
  return index;
}

/** Works out how a legend draws any cell of a level, from the level's marks alone. */
export class LookPainter {
  /** Whether any rule has frames. */
  readonly isAnimated: boolean;
  /** The cell of the surface at which patterns start. */
  origin: Point = { x: 0, y: 0 };
  /** By the low byte of the metadata. */
  private readonly kinds: ({ look: PackedLook; rules: CompiledRule[] } | undefined)[] = [];
  private readonly solids = new Uint8Array(256);
  private readonly rules: CompiledRule[] = [];
  /** The rules that draw on a neighbour. */
  private readonly decorations: CompiledRule[];
  private readonly animated: CompiledRule[];
  private readonly animatable = new Uint8Array(256);
  private readonly knownReaches = new Map<number, Point>();

  /** `recolor` turns the legend's colours into those of a level that is shown in another palette. */
  constructor(
    legend: Legend,
    private readonly recolor?: (color: number) => number,
  ) {
    for (const [name, kind] of Object.entries(legend)) {
      const rules = kind.lookRules ? compileRules(legend, name) : [];
      const own = rules.filter(({ on }) => !on);
      this.kinds[kind.value] = { look: packLook(lookOf(kind)), rules: own };
      this.solids[kind.value] = Number(kind.solid ?? false);
      this.rules.push(...rules);
    }
    this.decorations = this.rules.filter(({ on }) => on);
    const animated = this.rules.filter(({ frames, tile }) => frames || (tile?.frames.length ?? 1) > 1);
    this.animated = animated;
    this.isAnimated = animated.length > 0;
    if (animated.some(({ on }) => on)) this.animatable.set(this.solids.map((solid) => 1 - solid));
    for (const { on, value } of animated) if (!on) this.animatable[value] = 1;
  }

  /** Whether a cell with this metadata could have frames. It is much quicker than `lookAt`. */
  mayAnimate(meta: number): boolean {
    return this.animatable[meta & 255] === 1;
  }

  /** The frames that the rules are at. Two times with the same ones have the same looks. */
  framesAt(ms: number): number[] {
    const places: number[] = [];
    for (const { frames, tile, source } of this.animated) {
      if (frames) places.push(Math.floor(ms / (source.durationMs ?? FRAME_MS)));
      if (tile) places.push(tileFrameAt(tile, ms, source.durationMs));
    }
    return places;
  }

  /** A kind's look before any rule. */
  plainLook(meta: number): PackedLook {
    const look = { glyph: KEY_GLYPH, fg: KEY_COLOR, bg: KEY_COLOR };
    const kind = this.kinds[meta & 255];
    if (kind) lay(look, kind.look);
    return look;
  }

  /** How many rows away a cell can matter to another's look. */
  get rowReach(): number {
    return this.rules.reduce((most, { reach }) => Math.max(most, reach.y), 0);
  }

  isSolid(meta: number): boolean {
    return this.solids[meta & 255] === 1;
  }

  /** How far, across and down, looks may differ round a cell that changes from one kind to another. */
  reach(from: number, to: number): Point {
    const key = 256 * from + to;
    const reach = this.knownReaches.get(key) ?? this.findReach(from, to);
    this.knownReaches.set(key, reach);
    return reach;
  }

  private findReach(from: number, to: number): Point {
    if (from === to) return { x: 0, y: 0 };
    const tellsApart = (values: Uint8Array): boolean => values[from] !== values[to];
    const affected = this.rules.filter(
      ({ same, when, unless, on, value }) =>
        tellsApart(same) ||
        [...when, ...unless].some(({ values }) => tellsApart(values)) ||
        (on && [from, to].some((end) => end === 0 || end === value)),
    );
    const along = (axis: keyof Point): number => affected.reduce((most, { reach }) => Math.max(most, reach[axis]), 0);
    return { x: along('x'), y: along('y') };
  }

  /** The look of a cell, `ms` after its animation began. */
  lookAt(marks: Surface, x: number, y: number, ms = 0): CellLook {
    const value = marks.metas[y * marks.cols + x] & 255;
    const kind = this.kinds[value];
    const cell = { glyph: KEY_GLYPH, fg: KEY_COLOR, bg: KEY_COLOR, isAnimated: false };
    if (!this.isSolid(value)) for (const rule of this.decorations) this.decorate(cell, rule, marks, x, y, ms);
    if (kind) {
      cell.fg = KEY_COLOR;
      cell.glyph = KEY_GLYPH;
      lay(cell, kind.look);
      for (const rule of kind.rules) if (this.holds(rule, marks, x, y)) this.apply(cell, rule, marks, x, y, ms);
    }
    // Without colours only the glyph is seen, and a cell of one colour should be whole.
    if (cell.glyph === LOWER_HALF && cell.fg === cell.bg && cell.fg !== KEY_COLOR && kind?.rules.length)
      cell.glyph = FULL_BLOCK;
    const { recolor } = this;
    return recolor ? { ...cell, fg: recolor(cell.fg), bg: recolor(cell.bg) } : cell;
  }

  private passes(test: Test, marks: Surface, x: number, y: number): boolean {
    if (test.passesOutside && marks.indexOf(x + test.x, y + test.y) < 0) return true;
    return test.values[valueAt(marks, this.solids, x + test.x, y + test.y)] === 1;
  }

  private noiseAt({ source: { patch }, seed }: CompiledRule, x: number, y: number, use: number): number {
    const [col, row] = [(x - this.origin.x) / (patch?.cols ?? 1), (y - this.origin.y) / (patch?.rows ?? 1)];
    return noise(Math.floor(col), Math.floor(row), seed + use);
  }

  private holds(rule: CompiledRule, marks: Surface, x: number, y: number): boolean {
    for (const test of rule.when) if (!this.passes(test, marks, x, y)) return false;
    for (const test of rule.unless) if (this.passes(test, marks, x, y)) return false;
    const { chance } = rule.source;
    return chance === undefined || this.noiseAt(rule, x, y, 0) < chance;
  }

  /** Looks back from a cell for the one whose rule would draw on it. */
  private decorate(cell: CellLook, rule: CompiledRule, marks: Surface, x: number, y: number, ms: number): void {
    const { on = { x: 0, y: 0 }, source } = rule;
    for (let step = 1; step <= (source.length ?? 1); step++) {
      const fromX = x - step * on.x;
      const fromY = y - step * on.y;
      const index = marks.indexOf(fromX, fromY);
      const value = index < 0 ? 0 : marks.metas[index] & 255;
      if (value === 0) continue;
      if (value === rule.value && this.holds(rule, marks, fromX, fromY)) this.apply(cell, rule, marks, x, y, ms);
      return;
    }
  }

  private apply(cell: CellLook, rule: CompiledRule, marks: Surface, x: number, y: number, ms: number): void {
    const { source, same, variants, frames, tile } = rule;
    const [col, row] = [x - this.origin.x, y - this.origin.y];
    if (source.texture) {
      const mass = new Mass(marks, same, this.solids, this.origin);
      const [upper, lower] = shadesAt(TEXTURES[source.texture], mass, col, row, source.seed ?? 0);
      lay(cell, { glyph: LOWER_HALF, fg: rule.shades[lower], bg: rule.shades[upper] });
    }
    if (source.lines) {
      const isSame = (atX: number, atY: number): boolean => same[marks.metas[marks.indexOf(atX, atY)] & 255] === 1;
      cell.glyph = packGlyph(lineGlyph(LINES[source.lines], isSame, x, y));
    }
    lay(cell, rule.look);
    if (variants) lay(cell, variants[Math.floor(this.noiseAt(rule, x, y, 1) * variants.length)]);
    if (!frames && !tile) return;
    const { phase, durationMs } = source;
    const ahead =
      phase === 'x' ? col : phase === 'y' ? row : phase ? Math.floor(1000 * this.noiseAt(rule, x, y, 2)) : 0;
    if (tile)
      layTile(cell, tile.frames[wrap(tileFrameAt(tile, ms, durationMs) + ahead, tile.frames.length)].surface, col, row);
    if (frames) lay(cell, frames[wrap(Math.floor(ms / (durationMs ?? FRAME_MS)) + ahead, frames.length)]);
    cell.isAnimated ||= frames !== undefined || tile?.frames.length !== 1;
  }
}

/** Whether a cell shows a look, and so was not painted over. A file may hold an xterm colour as its true colour. */
export function shows(surface: Surface, index: number, { glyph, fg, bg }: PackedLook): boolean {
  const isAlike = (one: number, other: number): boolean => rgbOf(one, -1) === rgbOf(other, -1);
  if ((surface.glyphs[index] || SPACE) !== (glyph || SPACE)) return false;
  const isBlank = (glyph || SPACE) === SPACE;
  return (isBlank || isAlike(surface.fgs[index], fg)) && (bg === KEY_COLOR || isAlike(surface.bgs[index], bg));
}
