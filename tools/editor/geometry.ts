import type { Point, Rect } from 'nuru-engine';

export function contains({ x, y, cols, rows }: Rect, point: Point): boolean {
  return point.x >= x && point.y >= y && point.x < x + cols && point.y < y + rows;
}

/** The cells that two rectangles share. */
export function overlap(one: Rect, other: Rect): Rect {
  const [x, y] = [Math.max(one.x, other.x), Math.max(one.y, other.y)];
  const cols = Math.min(one.x + one.cols, other.x + other.cols) - x;
  const rows = Math.min(one.y + one.rows, other.y + other.rows) - y;
  return { x, y, cols: Math.max(0, cols), rows: Math.max(0, rows) };
}

/** The rectangle that has two cells as opposite corners. */
export function between(one: Point, other: Point): Rect {
  const [x, y] = [Math.min(one.x, other.x), Math.min(one.y, other.y)];
  return { x, y, cols: Math.abs(one.x - other.x) + 1, rows: Math.abs(one.y - other.y) + 1 };
}

export function* rectCells({ x, y, cols, rows }: Rect, filled = true): Generator<Point> {
  for (let row = 0; row < rows; row++) {
    const stride = filled || row === 0 || row === rows - 1 ? 1 : Math.max(1, cols - 1);
    for (let col = 0; col < cols; col += stride) yield { x: x + col, y: y + row };
  }
}

/** The cells that `start` reaches, edge to edge, through those that `belongs` accepts. */
export function* floodCells(start: Point, area: Rect, belongs: (cell: Point) => boolean): Generator<Point> {
  const isSeen = new Uint8Array(area.cols * area.rows);
  const pending: number[] = [];
  const reach = (cell: Point): void => {
    const index = (cell.y - area.y) * area.cols + cell.x - area.x;
    if (!contains(area, cell) || isSeen[index]) return;
    isSeen[index] = 1;
    if (belongs(cell)) pending.push(index);
  };
  reach(start);
  for (let index = pending.pop(); index !== undefined; index = pending.pop()) {
    const [x, y] = [area.x + (index % area.cols), area.y + Math.floor(index / area.cols)];
    yield { x, y };
    reach({ x, y: y - 1 });
    reach({ x, y: y + 1 });
    reach({ x: x - 1, y });
    reach({ x: x + 1, y });
  }
}
