import type { Clip, Point, Size } from 'nuru-engine';
import type { Rows } from './drawing.ts';

const FIRST_DURATION_MS = 100;

export interface ArtFrame {
  readonly rows: Rows;
  readonly durationMs: number;
}

/** One version of all that is edited. A level has one frame. It is never changed, so versions share most of it. */
export interface Art {
  readonly frames: readonly ArtFrame[];
  readonly clips: ReadonlyMap<string, Clip>;
  readonly anchor: Point;
  readonly blend: boolean;
}

export function stillArt(rows: Rows): Art {
  return {
    frames: [{ rows, durationMs: FIRST_DURATION_MS }],
    clips: new Map(),
    anchor: { x: 0, y: 0 },
    blend: false,
  };
}

export function sizeOf({ frames: [{ rows }] }: Art): Size {
  return { cols: rows[0].cols, rows: rows.length };
}

export function mapRows(art: Art, change: (rows: Rows, frame: number) => Rows): Art {
  return { ...art, frames: art.frames.map((frame, index) => ({ ...frame, rows: change(frame.rows, index) })) };
}
