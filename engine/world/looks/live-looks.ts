import { CacheKey } from '../../cells/cache-key.ts';
import { INDEXED, RGB } from '../../cells/color.ts';
import type { Point, Rect, Size } from '../../cells/geometry.ts';
import { holdsWide } from '../../cells/glyph.ts';
import { BLOCK, copyRun, viewsOf } from '../../cells/planes.ts';
import type { Surface } from '../../cells/surface.ts';
import type { Palette, Picture } from '../../formats/asset.ts';
import { lazy } from '../../formats/lazy.ts';
import { paletteColors } from '../../formats/nuru/nup.ts';
import type { Legend } from '../level/legend.ts';
import { hasRules, spawnValues, tableOf } from './compile-rules.ts';
import { cellsAround, redrawCell } from './draw-looks.ts';
import { LookPainter, shows } from './look-painter.ts';

const [UNKNOWN, STILL, ANIMATED] = [0, 1, 2];

/** A level's asset, and the palette that it is shown in. */
export interface Recoloring {
  picture: Picture;
  palette: Palette | undefined;
}

/** Turns a colour of the legend into what the palette has made of it in `shown`. */
function recolorer(picture: Picture, palette: Palette, shown: Surface): (color: number) => number {
  const entries = paletteColors(palette.holds === 'glyphs' ? undefined : palette);
  const trueColors = lazy(() => {
    const pairs = new Map<number, number>();
    const { surface } = picture.frames[0];
    for (const plane of ['fgs', 'bgs'] as const) {
      for (let index = 0; index < shown.metas.length; index++) pairs.set(surface[plane][index], shown[plane][index]);
    }
    return pairs;
  });
  return (color) => (color & INDEXED ? entries[color & 255] : color & RGB ? (trueColors().get(color) ?? color) : color);
}

/**
 * Keeps the looks of a level in play true to its rules. A cell's look follows from the asset and the marks as they are
 * now, so it does not matter when it is drawn, and many changes are drawn at once.
 */
export class LiveLooks {
  private readonly painter: LookPainter;
  /** For each cell that the game has drawn on or given a kind: whether the rules draw it. */
  private readonly isByRule = new Map<number, boolean>();
  /** The cells whose surroundings are yet to be drawn, each with the metadata that it had. */
  private readonly changed = new Map<number, number>();
  /** The level hides these kinds. */
  private readonly spawns: Uint8Array;
  private motion: Uint8Array | undefined;
  private redraws = 0;
  /** What was last drawn, if some of it is animated. */
  private view: Surface | undefined;
  private readonly viewKey = new CacheKey();

  /** `level` is the game's own copy of `original`. */
  constructor(
    private readonly original: Surface,
    private readonly level: Surface,
    legend: Legend,
    recoloring?: Recoloring,
  ) {
    const recolor = recoloring?.palette && recolorer(recoloring.picture, recoloring.palette, original);
    this.painter = new LookPainter(legend, recolor);
    this.spawns = tableOf(spawnValues(legend));
  }

  /** `undefined` for a legend without rules, which then costs a level nothing. */
  static of(original: Surface, level: Surface, legend: Legend, recoloring?: Recoloring): LiveLooks | undefined {
    return hasRules(legend) ? new LiveLooks(original, level, legend, recoloring) : undefined;
  }

  /** Whether the level has a cell of a kind whose look can change with time. */
  get mayAnimate(): boolean {
    return this.painter.isAnimated && this.level.metas.some((meta) => this.painter.mayAnimate(meta));
  }

  /** To be called when a cell has been changed in any way. */
  edited(index: number, was: number): void {
    if (!this.changed.has(index)) this.changed.set(index, was);
  }

  /** Says who draws a cell from now on: the rules, the game, or with `undefined` the asset again. */
  drawByRule(index: number, isByRule: boolean | undefined): void {
    if (isByRule === undefined) this.isByRule.delete(index);
    else this.isByRule.set(index, isByRule);
  }

  /** What `drawByRule` was last told. */
  isDrawnByRule(index: number): boolean | undefined {
    return this.isByRule.get(index);
  }

  /** Takes over a changed cell from the level as it was before a reload. */
  inherit(before: LiveLooks | undefined, from: number, to: number): void {
    this.drawByRule(to, before ? before.isByRule.get(from) : false);
  }

  /** Brings one cell up to date, so that it can be read. */
  updateCell(index: number): void {
    if (this.changed.size === 0 || index < 0) return;
    this.redraw(index);
    // The changes that it was drawn for may yet be undone.
    this.edited(index, this.level.metas[index]);
  }

  private update(): void {
    if (this.changed.size === 0) return;
    for (const index of cellsAround(this.painter, this.level, this.changed)) this.redraw(index);
    this.changed.clear();
  }

  /** What to draw for the level at (x, y) on a screen, at a time. Animation never changes the level's own cells. */
  viewAt(screen: Size, x: number, y: number, seconds: number): Point & { surface: Surface } {
    this.update();
    const { level, painter } = this;
    const left = Math.max(0, -x - 1);
    const top = Math.max(0, -y);
    const cols = Math.min(level.cols, screen.cols - x + 1) - left;
    const rows = Math.min(level.rows, screen.rows - y) - top;
    // A whole number of steps must not fall just short of a frame.
    const ms = 1000 * seconds + 1e-6;
    if (
      painter.isAnimated &&
      this.viewKey.changeTo([left, top, cols, rows, level.revision + this.redraws, ...painter.framesAt(ms)])
    ) {
      this.view = this.animate({ x: left, y: top, cols, rows }, ms);
    }
    return this.view ? { surface: this.view, x: x + left, y: y + top } : { surface: level, x, y };
  }

  /** A copy of an area with its animated cells as they are at a time, if it has any. */
  private animate(area: Rect, ms: number): Surface | undefined {
    const { level, painter } = this;
    const { metas, cols } = level;
    let view: Surface | undefined;
    for (let row = area.y; row < area.y + area.rows; row++) {
      for (let col = area.x; col < area.x + area.cols; col++) {
        const index = row * cols + col;
        if (!painter.mayAnimate(metas[index]) || !this.isAnimated(index)) continue;
        view ??= this.copyOf(area);
        const { glyph, fg, bg } = painter.lookAt(level, col, row, ms);
        view.put(view.indexOf(col - area.x, row - area.y), glyph, fg, bg || level.bgs[index]);
      }
    }
    return view;
  }

  /** The area's cells, in the last view if that will do. A new one for each scroll would keep the collector busy. */
  private copyOf(area: Rect): Surface {
    const { level, view } = this;
    const { x, y, cols, rows } = area;
    if (view?.cols !== cols || view.rows !== rows || cols < BLOCK) return level.crop(area);
    for (let row = 0; row < rows; row++)
      copyRun(viewsOf(view), row * cols, viewsOf(level), (y + row) * level.cols + x, cols);
    view.revision++;
    view.mayHoldWide = false;
    // Only `crop` mends the wide glyphs that the edges cut.
    return level.mayHoldWide && holdsWide(view.glyphs, 0, cols * rows) ? level.crop(area) : view;
  }

  private isAnimated(index: number): boolean {
    const { level } = this;
    this.motion ??= new Uint8Array(level.metas.length);
    if (this.motion[index] === UNKNOWN) {
      const look = this.painter.lookAt(level, index % level.cols, Math.floor(index / level.cols));
      this.motion[index] = look.isAnimated && shows(level, index, look) ? ANIMATED : STILL;
    }
    return this.motion[index] === ANIMATED;
  }

  private redraw(index: number): void {
    this.redraws++;
    if (this.motion) this.motion[index] = UNKNOWN;
    const isByRule = this.isByRule.get(index);
    const isSpawn = this.spawns[this.level.metas[index] & 255] === 1;
    if (isByRule !== false && !isSpawn) redrawCell(this.painter, this.original, this.level, index, isByRule === true);
  }
}
