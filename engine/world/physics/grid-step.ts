import type { Side } from './grid.ts';
import type { Mover } from './mover.ts';
import { announce, stops } from './sweep.ts';

/** Moves by whole cells at once, or not at all. */
export function gridStep(mover: Mover, dx: number, dy: number): boolean {
  const { owner } = mover;
  const count = Math.max(Math.abs(dx), Math.abs(dy));
  const along = (distance: number, hop: number): number => Math.round((distance * hop) / count);
  const side = Math.abs(dx) > Math.abs(dy) ? (dx > 0 ? 'right' : 'left') : dy > 0 ? 'bottom' : 'top';
  for (let hop = 1; hop <= count; hop++) {
    const [x, y] = [along(dx, hop), along(dy, hop)];
    const isSqueeze = isBlockedAt(mover, x, along(dy, hop - 1)) && isBlockedAt(mover, along(dx, hop - 1), y);
    if (isBlockedAt(mover, x, y, side) || isSqueeze) return false;
  }
  for (let hop = 1; hop <= count; hop++) {
    owner.x += along(dx, hop) - along(dx, hop - 1);
    owner.y += along(dy, hop) - along(dy, hop - 1);
    if (!announce(mover)) break;
  }
  return true;
}

function isBlockedAt(mover: Mover, dx: number, dy: number, bumpedSide?: Side): boolean {
  const { firstCol, lastCol, firstRow, lastRow } = mover;
  const side = bumpedSide ?? 'top';
  return stops(mover, firstCol + dx, lastCol + dx, firstRow + dy, lastRow + dy, side, bumpedSide !== undefined);
}
