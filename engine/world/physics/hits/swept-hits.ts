// When two moving shapes share a cell. The way of one as seen from the other is a line, which is followed cell by cell.
import { clamp } from '../../../cells/geometry.ts';
import { type Side, sideFacing } from '../grid.ts';
import type { HitShape } from './hit-mask.ts';
import { placeAt, type Travel } from './travel.ts';

/** A shape where it is at the end of its way. */
export interface MovingShape {
  shape: HitShape;
  x: Travel;
  y: Travel;
}

/** The first moment at which two hit boxes share a cell. */
export interface Meeting {
  /** A `boxPair`. */
  boxes: number;
  time: number;
  /** A little later, when they are well within that cell. */
  deepTime: number;
  /** The first shape's. */
  side: Side;
}

/** On a shorter way through a cell than this, two shapes only pass corner to corner. */
const GRAZE = 1e-9;

/** Two that are whole cells apart stay so, even where the errors of adding have only one of them rounded up. */
function cellsBetween(place: number, otherPlace: number): number {
  const whole = Math.round(place - otherPlace);
  return Math.abs(place - otherPlace - whole) < GRAZE ? whole : Math.round(place) - Math.round(otherPlace);
}

/** On one axis and for a stretch of time, how far one shape is from where it ends up, as seen from the other. */
class Offset {
  readonly first: number;
  readonly last: number;
  readonly direction: number;
  private readonly from: number;
  private readonly to: number;

  constructor(own: Travel, other: Travel, start: number, end: number, wrap: number) {
    const ownFrom = placeAt(own, start);
    const ownTo = placeAt(own, end);
    const otherFrom = placeAt(other, start);
    const otherTo = placeAt(other, end);
    const base = Math.round(other.to) - Math.round(own.to) + wrap;
    this.first = cellsBetween(ownFrom, otherFrom) + base;
    this.last = cellsBetween(ownTo, otherTo) + base;
    this.direction = this.last < this.first ? -1 : 1;
    // What stands still is where it is drawn. Both ends of the line are kept in the cells that are drawn too.
    const ownError = ownFrom === ownTo ? Math.round(ownTo) - ownTo : 0;
    const otherError = otherFrom === otherTo ? Math.round(otherTo) - otherTo : 0;
    this.from = clamp(ownFrom - otherFrom + ownError - otherError + base, this.first - 0.5, this.first + 0.5);
    this.to = clamp(ownTo - otherTo + ownError - otherError + base, this.last - 0.5, this.last + 0.5);
  }

  /** The first of the offsets from `least` to `most` that it passes, and how many. */
  within(least: number, most: number): [number, number] {
    const low = Math.max(least, Math.min(this.first, this.last));
    const high = Math.min(most, Math.max(this.first, this.last));
    return [this.direction > 0 ? low : high, high - low + 1];
  }

  /** The share of the stretch after which it comes to an offset. */
  enters(offset: number): number {
    return offset === this.first ? 0 : this.crosses(offset - this.direction / 2);
  }

  leaves(offset: number): number {
    return offset === this.last ? 1 : this.crosses(offset + this.direction / 2);
  }

  private crosses(border: number): number {
    return this.to === this.from ? 0.5 : (border - this.from) / (this.to - this.from);
  }
}

/** Each pair of hit boxes that shares a cell at some moment up to `until`. */
export function findMeetings(own: MovingShape, other: MovingShape, until: number): Meeting[] {
  const meetings: Meeting[] = [];
  const hasWrapped = own.x.wrap !== 0 || own.y.wrap !== 0 || other.x.wrap !== 0 || other.y.wrap !== 0;
  let start = 0;
  do {
    // Each stop bends the line.
    const end = Math.min(until, nextStop(own, start), nextStop(other, start));
    if (!hasWrapped) followLine(own, other, start, end, 0, 0, meetings);
    else {
      // A body that wrapped went a part of its way at the other side.
      for (const wrapX of wrapShifts(own.x, other.x)) {
        for (const wrapY of wrapShifts(own.y, other.y)) followLine(own, other, start, end, wrapX, wrapY, meetings);
      }
    }
    start = end;
  } while (start < until);
  return meetings;
}

function nextStop({ x, y }: MovingShape, time: number): number {
  return Math.min(x.stopTime > time ? x.stopTime : 1, y.stopTime > time ? y.stopTime : 1);
}

function wrapShifts(own: Travel, other: Travel): Set<number> {
  return new Set([0, -own.wrap, other.wrap, other.wrap - own.wrap]);
}

function followLine(
  own: MovingShape,
  other: MovingShape,
  start: number,
  end: number,
  wrapX: number,
  wrapY: number,
  meetings: Meeting[],
): void {
  const [mine, theirs] = [own.shape, other.shape];
  const across = new Offset(own.x, other.x, start, end, wrapX);
  const down = new Offset(own.y, other.y, start, end, wrapY);
  const [firstX, countX] = across.within(theirs.left - mine.right + 1, theirs.right - mine.left - 1);
  const [firstY, countY] = down.within(theirs.top - mine.bottom + 1, theirs.bottom - mine.top - 1);
  for (let col = 0; col < countX; col++) {
    for (let row = 0; row < countY; row++) {
      const dx = firstX + col * across.direction;
      const dy = firstY + row * down.direction;
      const enters = Math.max(across.enters(dx), down.enters(dy));
      const leaves = Math.min(across.leaves(dx), down.leaves(dy));
      const isFirst = dx === across.first && dy === down.first;
      const isLast = dx === across.last && dy === down.last;
      const isStraight = across.first === across.last || down.first === down.last;
      if (!(isFirst || isLast || isStraight || (leaves - enters) * Math.abs(across.last - across.first) > GRAZE))
        continue;
      for (const boxes of mine.meets(theirs, dx, dy) ?? []) {
        if (meetings.some((known) => known.boxes === boxes)) continue;
        const cameAcross = dx !== across.first && (dy === down.first || across.enters(dx) > down.enters(dy));
        const moved = cameAcross ? sideFacing('x', across.direction) : sideFacing('y', down.direction);
        meetings.push({
          boxes,
          time: start + (end - start) * enters,
          deepTime: start + ((end - start) * (enters + leaves)) / 2,
          side: isFirst ? nearestSide(own, other, dx, dy) : moved,
        });
      }
    }
  }
}

/** For shapes that overlap from the start: the side on which they do so least, or else the one that leads. */
function nearestSide(own: MovingShape, other: MovingShape, dx: number, dy: number): Side {
  const [mine, theirs] = [own.shape, other.shape];
  const towardsX = theirs.left + theirs.right - mine.left - mine.right - 2 * dx;
  const towardsY = theirs.top + theirs.bottom - mine.top - mine.bottom - 2 * dy;
  if (towardsX === 0 && towardsY === 0) {
    const [vx, vy] = [own.x.speed - other.x.speed, own.y.speed - other.y.speed];
    return Math.abs(vx) > Math.abs(vy) ? sideFacing('x', vx) : sideFacing('y', vy);
  }
  const cols = mine.right - mine.left + theirs.right - theirs.left;
  const rows = mine.bottom - mine.top + theirs.bottom - theirs.top;
  return Math.abs(towardsX) / cols >= Math.abs(towardsY) / rows ? sideFacing('x', towardsX) : sideFacing('y', towardsY);
}
