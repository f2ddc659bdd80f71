import { type Collider, NO_TOUCHES, type Touch } from '../collider.ts';
import { EPSILON } from '../mover.ts';
import { boxPair, HitShape } from './hit-mask.ts';
import { startXOf, startYOf } from './travel.ts';

/** Solid bodies with less than this between them still touch. */
const CONTACT_GAP = 0.01;

const [mine, theirs] = [new HitShape(), new HitShape()];

function isNews(collider: Collider, other: Collider, box: number, otherBox: number): boolean {
  if (!collider.listens) return false;
  for (const known of collider.touching) {
    if (known.other === other && known.box === box && known.otherBox === otherBox) return false;
  }
  return true;
}

/** Whether either of the two listens, and has yet to hear of a touch. */
export function isHeard(collider: Collider, { other, box, otherBox }: Touch): boolean {
  return isNews(collider, other, box, otherBox) || isNews(other, collider, otherBox, box);
}

/** Notes that a touch has begun, and says whether the collider is to be told. */
export function remember(collider: Collider, { other, box, otherBox }: Touch): boolean {
  if (!isNews(collider, other, box, otherBox)) return false;
  collider.touching = collider.touching.concat({ other, box, otherBox });
  return true;
}

export function forget(collider: Collider, touch: Touch): void {
  const left = collider.touching.filter((other) => other !== touch);
  collider.touching = left.length > 0 ? left : NO_TOUCHES;
}

/** Whether a touch goes on at the end of a step. */
export function goesOn(collider: Collider, { other, box, otherBox }: Touch): boolean {
  if (!collider.home || other.home !== collider.home || !collider.meets(other)) return false;
  if (collider.isSolid && other.isSolid && box === 1 && otherBox === 1 && areInContact(collider, other)) return true;
  collider.placeShape(mine);
  other.placeShape(theirs);
  const boxes = boxPair(box, otherBox);
  if (meetsAt(boxes, 0, 0)) return true;
  if (collider.wasPlaced || other.wasPlaced) return false;
  const dx = flicker(startXOf(collider), collider.endX, startXOf(other), other.endX);
  const dy = flicker(startYOf(collider), collider.endY, startYOf(other), other.endY);
  return (
    (dx !== 0 && meetsAt(boxes, dx, 0)) ||
    (dy !== 0 && meetsAt(boxes, 0, dy)) ||
    (dx * dy !== 0 && meetsAt(boxes, dx, dy))
  );
}

function meetsAt(boxes: number, dx: number, dy: number): boolean {
  return mine.meets(theirs, dx, dy)?.includes(boxes) ?? false;
}

/**
 * Two that go the same way are rounded up at different moments, so the cells between them keep changing by one. This is
 * that change, which must not end a touch only to begin it again.
 */
function flicker(from: number, to: number, otherFrom: number, otherTo: number): number {
  if ((to - from) * (otherTo - otherFrom) <= 0) return 0;
  const lost = to - Math.round(to) - (otherTo - Math.round(otherTo));
  return Math.abs(lost) < EPSILON ? 0 : Math.sign(lost);
}

function areInContact(one: Collider, other: Collider): boolean {
  const across = Math.max(one.left - other.left - other.cols, other.left - one.left - one.cols);
  const down = Math.max(one.top - other.top - other.rows, other.top - one.top - one.rows);
  return Math.max(across, down) < CONTACT_GAP;
}
