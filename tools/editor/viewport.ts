import { clamp, type Point, type Rect, type Size } from 'nuru-engine';

const SIDEBAR_COLS = 22;
const NARROWEST_WITH_SIDEBAR = 60;
const BOTTOM_ROWS = 2;
/** The buttons, the frames' labels and the clips. */
const TIMELINE_ROWS = 3;
const LEAST_PREVIEW_COLS = 18;
/** The cells that are kept in view beyond the cursor. */
const MARGIN = { x: 4, y: 2 };

/** Where the level is on the screen. */
export class Viewport {
  screen: Size = { cols: 80, rows: 24 };
  wantsSidebar = true;
  private offset: Point = { x: 0, y: 0 };

  constructor(
    private readonly level: { readonly size: Size },
    private readonly isSprite: boolean,
  ) {}

  get sidebar(): Rect | undefined {
    const { cols, rows } = this.screen;
    if (!this.wantsSidebar || cols < NARROWEST_WITH_SIDEBAR) return undefined;
    return { x: cols - SIDEBAR_COLS, y: 1, cols: SIDEBAR_COLS, rows: rows - 1 - BOTTOM_ROWS };
  }

  /** A sprite's frames. It holds their pictures where that leaves room for a whole frame on the canvas. */
  get timeline(): Rect | undefined {
    if (!this.isSprite) return undefined;
    const [{ size }, { room }] = [this.level, this];
    const hasPictures = 2 * size.rows + 2 + TIMELINE_ROWS <= room.rows && 2 * size.cols + 3 <= room.cols;
    const rows = TIMELINE_ROWS + (hasPictures ? size.rows : 0);
    return { x: 0, y: 1 + room.rows - rows, cols: room.cols, rows };
  }

  /** Where a sprite plays, if it fits beside the canvas. */
  get preview(): Rect | undefined {
    const [{ size }, { timeline }] = [this.level, this];
    if (!timeline) return undefined;
    const [cols, rows] = [Math.max(LEAST_PREVIEW_COLS, size.cols + 2), timeline.y - 1];
    const fits = cols + size.cols + 2 <= timeline.cols && size.rows < rows;
    return fits ? { x: timeline.cols - cols, y: 1, cols, rows } : undefined;
  }

  /** What the bars and the sidebar leave. */
  private get room(): Size {
    return { cols: this.sidebar?.x ?? this.screen.cols, rows: this.screen.rows - 1 - BOTTOM_ROWS };
  }

  /** Without the scroll bars, which lie along its right and bottom edges where the level does not fit. */
  get canvas(): Rect {
    const { cols, rows } = this.level.size;
    const room = { cols: this.preview?.x ?? this.room.cols, rows: this.room.rows - (this.timeline?.rows ?? 0) };
    const hasBottomBar = cols > room.cols - Number(rows > room.rows);
    const hasRightBar = rows > room.rows - Number(hasBottomBar);
    return { x: 0, y: 1, cols: room.cols - Number(hasRightBar), rows: room.rows - Number(hasBottomBar) };
  }

  /** The level's cell at the canvas's top left. A level that is smaller than the canvas is centred. */
  get scroll(): Point {
    const [{ cols, rows }, { canvas }] = [this.level.size, this];
    const fit = (offset: number, length: number, room: number): number =>
      length <= room ? 0 - ((room - length) >> 1) : clamp(offset, 0, length - room);
    return { x: fit(this.offset.x, cols, canvas.cols), y: fit(this.offset.y, rows, canvas.rows) };
  }

  set scroll(offset: Point) {
    this.offset = offset;
  }

  scrollBy(dx: number, dy: number): void {
    const { x, y } = this.scroll;
    this.scroll = { x: x + dx, y: y + dy };
  }

  toLevel({ x, y }: Point): Point {
    const { scroll, canvas } = this;
    return { x: x - canvas.x + scroll.x, y: y - canvas.y + scroll.y };
  }

  toScreen({ x, y }: Point): Point {
    const { scroll, canvas } = this;
    return { x: x + canvas.x - scroll.x, y: y + canvas.y - scroll.y };
  }

  /** The nearest cell of the level that is in view. */
  nearestInView({ x, y }: Point): Point {
    const [{ scroll, canvas }, { cols, rows }] = [this, this.level.size];
    return {
      x: clamp(clamp(x, scroll.x, scroll.x + canvas.cols - 1), 0, cols - 1),
      y: clamp(clamp(y, scroll.y, scroll.y + canvas.rows - 1), 0, rows - 1),
    };
  }

  centerOn({ x, y }: Point): void {
    const { cols, rows } = this.canvas;
    this.scroll = { x: x - (cols >> 1), y: y - (rows >> 1) };
  }

  reveal({ x, y }: Point): void {
    const { scroll, canvas } = this;
    this.scroll = {
      x: clamp(scroll.x, x + MARGIN.x + 1 - canvas.cols, x - MARGIN.x),
      y: clamp(scroll.y, y + MARGIN.y + 1 - canvas.rows, y - MARGIN.y),
    };
  }
}
