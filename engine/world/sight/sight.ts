import type { Point } from '../../cells/geometry.ts';

/** Whether the cell at (x, y) is in the way. */
export type Blocks = (x: number, y: number) => boolean;

/** The first blocking cell that the line between two cells' middles passes through, the start left out. */
export function castRay(from: Point, to: Point, blocks: Blocks): Point | undefined {
  let x = Math.round(from.x);
  let y = Math.round(from.y);
  const dx = Math.round(to.x) - x;
  const dy = Math.round(to.y) - y;
  const across = Math.abs(dx);
  const down = Math.abs(dy);
  for (let col = 0, row = 0; col < across || row < down; ) {
    const lead = (2 * col + 1) * down - (2 * row + 1) * across;
    // Exactly through a corner, the ray is stopped only where both sides are closed.
    if (lead === 0 && blocks(x + Math.sign(dx), y) && blocks(x, y + Math.sign(dy))) return { x: x + Math.sign(dx), y };
    if (lead <= 0) {
      x += Math.sign(dx);
      col++;
    }
    if (lead >= 0) {
      y += Math.sign(dy);
      row++;
    }
    if (blocks(x, y)) return { x, y };
  }
  return undefined;
}

const QUARTERS = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];

type See = (x: number, y: number) => void;

/** The slopes from `low` to `high` in one quarter, from `depth` cells out. */
interface Wedge {
  depth: number;
  low: number;
  high: number;
}

/** Symmetric shadow casting: of two open cells, either both see each other or neither does. A cell may come twice. */
export function castShadows(origin: Point, reach: number, blocks: Blocks, see: See): void {
  see(origin.x, origin.y);
  for (const quarter of QUARTERS) castWedge(origin, quarter, { depth: 1, low: -1, high: 1 }, reach, blocks, see);
}

/** As `castShadows`, but only as far and as wide as it takes to decide about one cell. */
export function castShadowsTowards(origin: Point, target: Point, blocks: Blocks, see: See): void {
  const [dx, dy] = [target.x - origin.x, target.y - origin.y];
  for (const quarter of QUARTERS) {
    const [outX, outY] = quarter;
    const [depth, side] = [dx * outX + dy * outY, dx * outY + dy * outX];
    if (depth < Math.max(1, Math.abs(side))) continue;
    const [low, high] = [Math.max(-1, (side - 1) / depth), Math.min(1, (side + 1) / depth)];
    castWedge(origin, quarter, { depth: 1, low, high }, depth, blocks, see);
  }
}

function castWedge(origin: Point, [outX, outY]: number[], first: Wedge, reach: number, blocks: Blocks, see: See): void {
  const wedges = [first];
  for (let wedge = wedges.pop(); wedge; wedge = wedges.pop()) {
    const { depth, high } = wedge;
    if (depth > reach) continue;
    let { low } = wedge;
    let wasWall: boolean | undefined;
    for (let side = Math.floor(depth * low + 0.5 + 1e-9); side <= Math.ceil(depth * high - 0.5 - 1e-9); side++) {
      const x = origin.x + depth * outX + side * outY;
      const y = origin.y + depth * outY + side * outX;
      const isWall = blocks(x, y);
      if (isWall || (side >= depth * low - 1e-9 && side <= depth * high + 1e-9)) see(x, y);
      const edge = (2 * side - 1) / (2 * depth);
      if (wasWall === true && !isWall) low = edge;
      if (wasWall === false && isWall) wedges.push({ depth: depth + 1, low, high: edge });
      wasWall = isWall;
    }
    if (wasWall === false) wedges.push({ depth: depth + 1, low, high });
  }
}
