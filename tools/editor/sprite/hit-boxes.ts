// A sprite's hit boxes are its cells' metadata. While it has none, all that is drawn can be hit.
import type { Surface } from 'nuru-engine';
import { type Art, mapRows } from '../art.ts';
import type { Rows } from '../drawing.ts';

/** A committed row never changes, and every repaint asks about all of them. */
const markedByRow = new WeakMap<Surface, number>();

const columnsOf = ({ cols }: Surface): number[] => [...Array(cols).keys()];

export function markedCells(rows: Rows): number {
  return rows.reduce((sum, row) => {
    const count = markedByRow.get(row) ?? columnsOf(row).filter((x) => row.get(x, 0).meta > 0).length;
    markedByRow.set(row, count);
    return sum + count;
  }, 0);
}

export function hasHitBoxes({ frames }: Art): boolean {
  return frames.some(({ rows }) => markedCells(rows) > 0);
}

/** The frames that cannot be hit, because only others have hit boxes. */
export function framesWithoutHitBox(art: Art): number[] {
  return hasHitBoxes(art) ? [...art.frames.keys()].filter((index) => markedCells(art.frames[index].rows) === 0) : [];
}

function withMarks(rows: Rows, markAt: (x: number, y: number) => number): Rows {
  return rows.map((row, y) => {
    const marked = row.crop();
    for (const x of columnsOf(row)) marked.fill({ meta: markAt(x, y) }, { x, y: 0, cols: 1, rows: 1 });
    return marked;
  });
}

/** Gives every frame the hit boxes of one. */
export function shareHitBoxes(art: Art, frame: number): Art {
  const source = art.frames[frame].rows;
  return mapRows(art, (rows) => withMarks(rows, (x, y) => source[y].get(x, 0).meta));
}

/** Puts the drawn cells of every frame that are in no hit box into this one. */
export function markDrawnCells(art: Art, box: number): Art {
  return mapRows(art, (rows) =>
    withMarks(rows, (x, y) => {
      const { glyph, bg, meta } = rows[y].get(x, 0);
      return meta || (glyph !== null || bg !== null ? box : 0);
    }),
  );
}
