import { type Collider, fireContact } from './collider.ts';
import { chooseGrid, wrapAround, wrapShift } from './edges.ts';
import { type Side, sideFacing } from './grid.ts';
import type { Mover } from './mover.ts';
import { announce } from './sweep.ts';
import { stops } from './walls.ts';

/** A body that takes part in a step: the hop with which it starts, and how many more it can push. */
interface Pushed {
  firstHop: number;
  strength: number;
}

function sideOfStep(dx: number, dy: number): Side {
  return Math.abs(dx) > Math.abs(dy) ? sideFacing('x', dx) : sideFacing('y', dy);
}

/** Moves by whole cells at once, with the bodies that it pushes, or not at all. */
export function gridStep(mover: Collider, dx: number, dy: number): boolean {
  const count = Math.max(Math.abs(dx), Math.abs(dy));
  const along = (distance: number, hop: number): number => Math.round((distance * hop) / count);
  const side = sideOfStep(dx, dy);
  const moving = new Map<Mover, Pushed>([[mover, { firstHop: 1, strength: mover.body.strength }]]);
  const met = new Set<Mover>();
  mover.state.blockedBy = undefined;

  const canHop = (one: Mover, hop: number, { firstHop, strength }: Pushed): boolean => {
    const start = firstHop - 1;
    const [x, y] = [along(dx, hop) - along(dx, start), along(dy, hop) - along(dy, start)];
    const [lastX, lastY] = [along(dx, hop - 1) - along(dx, start), along(dy, hop - 1) - along(dy, start)];
    chooseGrid(one);
    const isSqueeze = isWallAt(one, x, lastY) && isWallAt(one, lastX, y);
    if (isWallAt(one, x, y, side, one === mover) || isSqueeze) return false;
    for (const other of solidsAt(one, x, y)) {
      if (moving.has(other)) continue;
      if (one === mover) met.add(other);
      if (!other.body.pushable || strength < 1) return false;
      moving.set(other, { firstHop: hop, strength: strength - 1 });
    }
    return true;
  };
  let isFree = true;
  // The bodies that are found on the way join the map, and so this very loop.
  for (let hop = 1; hop <= count && isFree; hop++) {
    for (const [one, pushed] of moving) isFree &&= canHop(one, hop, pushed);
  }

  for (let hop = 1; hop <= count && isFree; hop++) {
    const started = [...moving].filter(([, { firstHop }]) => firstHop <= hop).map(([one]) => one);
    for (const one of started) {
      one.owner.x += along(dx, hop) - along(dx, hop - 1);
      one.owner.y += along(dy, hop) - along(dy, hop - 1);
      one.fit = 'clear';
      if (one.body.wrap) wrapAround(one);
      one.noteEnd();
      one.noteStart();
    }
    if (started.map((one) => !one.wasPlaced && announce(one)).includes(false)) break;
  }
  if (!isFree) mover.state.blockedBy = [...met].at(-1)?.owner;
  for (const other of met) fireContact(mover, other as Collider, side, { x: dx, y: dy });
  return isFree;
}

function isWallAt(mover: Mover, dx: number, dy: number, side: Side = 'top', tellsOfBumps = false): boolean {
  const { firstCol, lastCol, firstRow, lastRow } = mover;
  return stops(mover, firstCol + dx, lastCol + dx, firstRow + dy, lastRow + dy, side, tellsOfBumps);
}

function solidsAt(mover: Mover, dx: number, dy: number): Mover[] {
  if (!mover.isSolid || !mover.home) return [];
  return mover.home.solidsIn(mover, mover.boxAt(dx + wrapShift(mover, 'x', dx), dy + wrapShift(mover, 'y', dy)));
}
