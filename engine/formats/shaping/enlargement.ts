import type { Bitmap } from './bitmap.ts';

/** Fewer edges than this say nothing about a grid. */
const LEAST_EDGES = 2;

function commonDivisor(one: number, other: number): number {
  return other === 0 ? one : commonDivisor(other, one % other);
}

/** How many times pixel art has been enlarged: the side of the squares of one colour that all frames are made of. */
export function enlargementOf(frames: readonly Bitmap[]): number {
  const { cols, rows } = frames[0];
  let side = commonDivisor(cols, rows);
  const edges = new Set<number>();
  for (const { pixels } of frames) {
    for (let y = 0; y < rows && side > 1; y++) {
      for (let x = 0, at = y * cols; x < cols; x++, at++) {
        const [endsLeft, endsAbove] = [
          x > 0 && pixels[at] !== pixels[at - 1],
          y > 0 && pixels[at] !== pixels[at - cols],
        ];
        if (endsLeft) side = commonDivisor(side, x);
        if (endsAbove) side = commonDivisor(side, y);
        if (edges.size < LEAST_EDGES && (endsLeft || endsAbove)) edges.add(endsLeft ? x : -y);
      }
    }
  }
  return edges.size < LEAST_EDGES ? 1 : side;
}
