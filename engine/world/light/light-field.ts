import type { Blocks } from '../sight/sight.ts';

/** How much of its light a wall passes on to the wall behind it. */
const SOAK = 0.62;
/** A moving light makes many fields a second. */
let scratch = new Float32Array(0);

/** How strongly one light reaches each cell around it, from 0 to 1, shadows included. */
export class LightField {
  readonly reachX: number;
  readonly reachY: number;
  readonly cols: number;
  readonly strength: Float32Array;
  /** For each row, the first column that any light reaches, and the one after the last. */
  readonly litFrom: number[] = [];
  readonly litTo: number[] = [];

  /** The radius is in columns; a row counts as `aspect` of them. */
  constructor(x: number, y: number, radius: number, blocks: Blocks, aspect = 2) {
    this.reachX = Math.floor(radius);
    this.reachY = Math.floor(radius / aspect);
    this.cols = 2 * this.reachX + 1;
    const size = this.cols * (2 * this.reachY + 1);
    this.strength = new Float32Array(size);
    // Going outwards, each cell takes its light from the two that lie between it and the source, so shadows get soft edges.
    if (scratch.length < 2 * size) scratch = new Float32Array(2 * size);
    const throughAir = scratch.subarray(0, size).fill(0);
    const inWall = scratch.subarray(size, 2 * size).fill(0);
    const centre = this.reachY * this.cols + this.reachX;
    throughAir[centre] = this.strength[centre] = 1;
    for (let down = 0; down <= this.reachY; down++) {
      for (let across = down === 0 ? 1 : 0; across <= this.reachX; across++) {
        const falloff = Math.max(0, 1 - (across ** 2 + (aspect * down) ** 2) / radius ** 2) ** 2;
        if (falloff === 0) break;
        const slant = Math.min(across, down) / Math.max(across, down);
        for (let quarter = 0; quarter < 4; quarter++) {
          const signX = quarter & 1 ? -1 : 1;
          const signY = quarter & 2 ? -1 : 1;
          const index = centre + signY * down * this.cols + signX * across;
          const beside = across > 0 ? index - signX : index - signY * this.cols;
          const above = down > 0 ? index - signY * this.cols : beside;
          const corner = across > 0 && down > 0 ? above - signX : beside;
          if (blocks(x + signX * across, y + signY * down)) {
            // A wall is lit by any air that touches it, or floors would go dark at a grazing angle.
            const lit = Math.max(throughAir[beside], throughAir[above], throughAir[corner]);
            inWall[index] = Math.max(lit, SOAK * inWall[beside], SOAK * SOAK * inWall[above]);
          } else {
            throughAir[index] = (1 - slant) * throughAir[across > down ? beside : above] + slant * throughAir[corner];
          }
          this.strength[index] = (throughAir[index] + inWall[index]) * falloff;
        }
      }
    }
    for (let start = 0; start < size; start += this.cols) this.#noteLitSpan(start);
  }

  #noteLitSpan(start: number): void {
    let [from, to] = [0, this.cols];
    while (from < to && this.strength[start + from] === 0) from++;
    while (from < to && this.strength[start + to - 1] === 0) to--;
    this.litFrom.push(from);
    this.litTo.push(to);
  }

  /** At an offset from the light. */
  at(dx: number, dy: number): number {
    if (Math.abs(dx) > this.reachX || Math.abs(dy) > this.reachY) return 0;
    return this.strength[(dy + this.reachY) * this.cols + dx + this.reachX];
  }
}
