import type { Point, Rect, Size } from '../../cells/geometry.ts';
import { Surface } from '../../cells/surface.ts';
import { check, checkPoint, type Names } from '../../errors/checks.ts';
import { NuruError } from '../../errors/errors.ts';
import type { PixelMode } from '../../formats/options.ts';
import { cellShape } from '../../formats/shaping/pixel-cells.ts';
import { Camera } from '../camera.ts';
import { CAMERA_STEP, IS_BUSY, LOCATE, MOVED, OPTION_NAMES, ORIGIN, PAINT, SCENE, STEP } from '../internal.ts';
import { Node } from '../node.ts';
import { cleared, innerArea, PAINT_INSIDE, Panel, type PanelOptions, TO_INSIDE } from './panel.ts';
import { CAMERA, ROOM_FOR } from './room.ts';
import { shrink, TilePainter, type Tileset } from './tiles.ts';

/** How a viewport starts out. */
export interface ViewportOptions extends Omit<PanelOptions, 'layout' | 'gap'>, Partial<Pick<Viewport, 'shows'>> {
  /** How large a cell of the world is drawn: `{ cols: 2, rows: 1 }` is a square, and a pixel mode makes it one pixel. */
  tile?: Size | PixelMode;
  /** Text or a picture to draw for each glyph, as large as a tile. */
  tileset?: Tileset;
}

/** Converts places between the game's screen and a viewport's world. */
class ViewportCamera extends Camera {
  readonly #viewport: Viewport;
  readonly #corner: () => Point;

  constructor(viewport: Viewport, view: Size, corner: () => Point) {
    super(view);
    this.#viewport = viewport;
    this.#corner = corner;
  }

  override toWorld(place: Point): Point {
    checkPoint('the place', place);
    const [{ x, y }, { cols, rows }] = [this.#corner(), this.#viewport.tile];
    return super.toWorld({ x: whole((place.x - x) / cols), y: whole((place.y - y) / rows) });
  }

  override toScreen(place: Point): Point {
    const [corner, { cols, rows }] = [this.#corner(), this.#viewport.tile];
    const { x, y } = super.toScreen(place);
    return { x: corner.x + whole(x * cols), y: corner.y + whole(y * rows) };
  }
}

/** A panel with a world and a camera of its own: a map beside a side panel, a minimap, or one half of a split screen. */
export class Viewport extends Panel {
  /** @internal */
  static override readonly [OPTION_NAMES]: Names<ViewportOptions & PanelOptions> = {
    ...Panel[OPTION_NAMES],
    shows: true,
    tile: true,
    tileset: true,
  };
  /** Which part of its world shows. `toWorld` and `toScreen` take and give places on the game's screen. */
  readonly camera: Camera;
  /** The cells of the screen that a cell of the world takes. */
  readonly tile: Readonly<Size>;
  /** A node from elsewhere, such as another viewport's level, which is drawn here too. The camera keeps within it. */
  shows: Node | undefined;
  readonly #pixels: PixelMode | undefined;
  readonly #tiles: TilePainter | undefined;
  #world = new Surface(0, 0);
  #fitted = '';

  constructor(options: ViewportOptions = {}) {
    super(options);
    const { tile = { cols: 1, rows: 1 }, tileset, shows } = options;
    if ('layout' in options) throw new NuruError('a viewport has no layout; put it in a Panel that has one');
    check(shows === undefined || shows instanceof Node, 'what a viewport shows', 'a node, such as a level', shows);
    if (typeof tile === 'string') {
      const { cols, rows } = cellShape(tile);
      this.tile = { cols: 1 / cols, rows: 1 / rows };
      this.#pixels = tile;
    } else {
      const isWhole = [tile.cols, tile.rows].every((cells) => Number.isInteger(cells) && cells >= 1);
      check(isWhole, 'a tile', "{ cols, rows } in whole cells, or a pixel mode such as 'half'", tile);
      this.tile = { cols: tile.cols, rows: tile.rows };
      if (tileset || tile.cols * tile.rows > 1) this.#tiles = new TilePainter(this.tile, tileset ?? {});
    }
    this.shows = shows;
    const view = (): Size => this.#view();
    const liveView = {
      get cols(): number {
        return view().cols;
      },
      get rows(): number {
        return view().rows;
      },
    };
    this.camera = new ViewportCamera(this, liveView, () => this.#corner());
  }

  /** 0, 0: its world starts with it. */
  override get worldPosition(): Point {
    return { x: 0, y: 0 };
  }

  /** @internal */
  get [CAMERA](): Camera {
    return this.camera;
  }

  /** @internal */
  override [IS_BUSY](): boolean {
    return this.camera[IS_BUSY]() || this.#tiles?.isAnimated || super[IS_BUSY]();
  }

  /** @internal */
  override [CAMERA_STEP](seconds: number): void {
    this.#fit();
    this.camera[STEP](seconds);
  }

  /** @internal */
  override [PAINT_INSIDE](inside: Surface): void {
    this.#fit();
    if (!this.#tiles && !this.#pixels) {
      this.#paintWorld(inside);
      return;
    }
    this.#world = cleared(this.#world, this.#view());
    this.#paintWorld(this.#world);
    if (this.#pixels) inside.draw(shrink(this.#world, this.#pixels), 0, 0);
    this.#tiles?.paint(inside, this.#world, this.#margin(), this.scene.time);
  }

  /** @internal */
  override [MOVED](): void {
    if (this.removed) this[SCENE]?.looseActors.delete(this);
  }

  /** @internal A world has room without end. */
  override [ROOM_FOR](): undefined {
    return undefined;
  }

  /** @internal */
  override [LOCATE](descendant: Node): Point {
    const corner = this.#corner();
    const { x, y } = this[TO_INSIDE](descendant, this.#view(), this.camera[ORIGIN]());
    return { x: corner.x + whole(x * this.tile.cols), y: corner.y + whole(y * this.tile.rows) };
  }

  #paintWorld(world: Surface): void {
    const { x, y } = this.camera[ORIGIN]();
    const { shows } = this;
    if (shows?.visible && !shows.removed && shows[SCENE]) {
      for (let above: Node | undefined = this; above; above = above.parent) {
        if (above === shows) throw new NuruError('a viewport cannot show a node that it is in; let it show the level');
      }
      const start = shows.parent?.worldPosition ?? { x: 0, y: 0 };
      shows[PAINT](world, x + Math.round(start.x), y + Math.round(start.y));
    }
    this.draw(world, x, y);
    for (const child of this.children) if (child.visible) child[PAINT](world, x, y);
  }

  /** How many whole tiles fit. */
  #view(): Size {
    const { cols, rows } = this[SCENE] ? this.inner : { cols: 0, rows: 0 };
    return { cols: whole(cols / this.tile.cols), rows: whole(rows / this.tile.rows) };
  }

  /** Half of what the whole tiles leave over. */
  #margin(): Point {
    const [{ cols, rows }, { tile }] = [this.inner, this];
    return this.#pixels ? { x: 0, y: 0 } : { x: (cols % tile.cols) >> 1, y: (rows % tile.rows) >> 1 };
  }

  #corner(): Point {
    this.#fit();
    const [{ x, y }, margin] = [innerArea(this), this.#margin()];
    return { x: x + margin.x, y: y + margin.y };
  }

  /** Its size is known only once the whole layout is there, and changes even while its scene waits under another. */
  #fit(): void {
    const shown = this.shows && areaOf(this.shows);
    const fitted = JSON.stringify([this.#view(), shown]);
    if (fitted === this.#fitted) return;
    this.#fitted = fitted;
    if (shown) this.camera.bounds = shown;
    this.camera.snap();
    this.camera[STEP](0);
  }
}

function areaOf({ bounds: { x, y, cols, rows }, worldPosition }: Node): Rect | undefined {
  return cols > 0 && rows > 0 ? { x: worldPosition.x + x, y: worldPosition.y + y, cols, rows } : undefined;
}

/** Rounds down, without losing a cell to the error in a third. */
function whole(value: number): number {
  return Math.floor(value + 1e-9);
}
