import type { Rect } from '../../cells/geometry.ts';
import { type Collider, NO_TOUCHES } from './collider.ts';
import type { Grid, Side } from './grid.ts';
import { Collisions } from './hits/collisions.ts';
import { advance, followCarrier } from './movement.ts';
import type { Mover, Surroundings } from './mover.ts';
import { leaveSolids } from './push-out.ts';
import { overlaps, SolidIndex } from './solid-index.ts';
import { standOn } from './solids.ts';

/** With more cells than this in a step, a body may pass an actor and then a trigger within it. */
const FAST = 0.5;
/** No more bodies than this wait for each other's moves, which keeps the call stack short. */
const LONGEST_QUEUE = 200;

/** Bodies that share a grid and meet each other. Thousands do not fit the processor's cache, so a step visits most only once. */
export class Simulation<Member extends Collider = Collider> implements Surroundings {
  private readonly enrolled = new Set<Member>();
  private snapshot: Member[] | undefined;
  private readonly platforms = new Set<Member>();
  private readonly solids = new Set<Member>();
  private readonly solidIndex = new SolidIndex();
  private readonly collisions = new Collisions();
  private hasListeners = false;
  // These hold only during a step.
  private seconds = 0;
  private movedPlatforms: Member[] = [];
  private watchers: Member[] = [];
  private isIndexed = false;
  private queueLength = 0;
  private fastMover: Member | undefined;

  constructor(readonly grid?: Grid) {}

  /** In the order in which they were added. The list is replaced when they change. */
  get members(): readonly Member[] {
    this.snapshot ??= [...this.enrolled];
    return this.snapshot;
  }

  get area(): Rect | undefined {
    return this.grid && { x: 0, y: 0, cols: this.grid.cols, rows: this.grid.rows };
  }

  add(member: Member): void {
    this.enrolled.add(member);
    if (member.isSolid) this.solids.add(member);
    this.snapshot = undefined;
    member.reset(this);
  }

  delete(member: Member): void {
    this.enrolled.delete(member);
    this.platforms.delete(member);
    this.solids.delete(member);
    this.snapshot = undefined;
    member.isDue = member.isUnderWay = false;
    member.touching = NO_TOUCHES;
    member.reset(undefined);
  }

  /** Lets a member move in the next step. */
  schedule(member: Member): void {
    member.isDue = true;
    if (member.listens) this.hasListeners = true;
    if (member.body.platform) this.platforms.add(member);
    if (member.isSolid) this.solids.add(member);
  }

  step(seconds: number): void {
    const { members, collisions } = this;
    this.seconds = seconds;
    collisions.begin(members, seconds);
    this.movePlatformsAndSolids();
    this.watchers = [];
    const waiting = new Map<Mover, { number: number; speed: number }>();
    const ordersHits = this.hasListeners && this.grid !== undefined;
    for (let number = 0; number < members.length; number++) {
      const member = members[number];
      if (member.home !== this) continue;
      this.start(member);
      const { holder, body } = member;
      const own = ordersHits && member.isDue ? Math.max(Math.abs(body.vx), Math.abs(body.vy)) * seconds : 0;
      const speed = holder ? Math.max(own, waiting.get(holder)?.speed ?? 0) : own;
      if (speed > FAST) waiting.set(member, { number, speed });
      else this.finish(number, member);
    }
    // The fastest go last, so that all they can hit has moved, and they can hit it before the trigger behind it.
    for (const { number } of [...waiting.values()].sort((a, b) => a.speed - b.speed)) {
      this.fastMover = members[number];
      if (this.fastMover.home === this) this.finish(number, this.fastMover);
    }
    this.fastMover = undefined;
    this.hasListeners = false;
    for (const platform of this.movedPlatforms) if (platform.home === this) platform.lastTop = platform.top;
    collisions.detect();
    // A rider is drawn by its carrier, so that goes first.
    for (const member of this.watchers.sort((a, b) => b.top + b.rows - a.top - a.rows)) {
      if (member.home === this) member.onStepEnd();
    }
  }

  solidsIn(mover: Mover, area: Rect): Mover[] {
    // Between moves the game may have put any of them anywhere.
    const near = this.isIndexed ? this.solidIndex.near(area) : this.measuredSolids();
    const blocks = (other: Mover): boolean => other.isSolid && !holds(mover, other) && !holds(other, mover);
    return near.filter((other) => other.home === this && overlaps(other, area) && blocks(other) && mover.meets(other));
  }

  /** The solid members, with their boxes as they are now. */
  measuredSolids(): Member[] {
    const solids = this.members.filter((member) => member.isSolid);
    for (const solid of solids) solid.measure();
    return solids;
  }

  moveEarly(solid: Mover): void {
    if (this.queueLength >= LONGEST_QUEUE || solid.body.platform) return;
    this.queueLength++;
    this.move(solid as Member);
    this.queueLength--;
  }

  solidMoved(solid: Mover): void {
    if (this.isIndexed) this.solidIndex.update(solid);
  }

  noteContact(mover: Mover, other: Mover, side: Side): void {
    this.collisions.noteContact(mover as Member, other as Member, side);
  }

  fireHitsSoFar(mover: Mover, isUnderWay: boolean): boolean {
    const { fastMover } = this;
    if (mover !== fastMover) return false;
    // A handler may set off another trigger.
    this.fastMover = undefined;
    const hasHit = this.collisions.detectSoFar(fastMover, isUnderWay);
    this.fastMover = fastMover;
    return hasHit;
  }

  /** These go first, so that their riders know how far they went. */
  private movePlatformsAndSolids(): void {
    this.movedPlatforms = [];
    if (this.platforms.size === 0 && this.solids.size === 0) return;
    for (const solid of this.solids) if (!solid.isSolid) this.solids.delete(solid);
    for (const platform of this.platforms) if (!platform.body.platform) this.platforms.delete(platform);
    const [solids, platforms] = [[...this.solids], [...this.platforms]];
    for (const member of [...solids, ...platforms]) this.start(member);
    this.solidIndex.fill(solids);
    this.isIndexed = true;
    this.queueLength = 0;
    for (const platform of platforms.sort(lowestFallerFirst)) {
      this.move(platform);
      if (platform.home !== this) continue;
      if (Number.isNaN(platform.lastTop)) platform.lastTop = platform.top;
      this.movedPlatforms.push(platform);
    }
    const upwards = solids.toSorted(lowestFallerFirst);
    for (const solid of upwards) this.move(solid);
    // What one stands on may have been pushed after its own move.
    for (const solid of upwards) if (solid.home === this && solid.carrier && !solid.wasPlaced) followCarrier(solid);
    // Of two that are alike, the newer gives way.
    for (const solid of solids.toReversed()) if (solid.home === this) leaveSolids(solid);
    this.isIndexed = false;
  }

  private start(member: Member): void {
    if (member.isUnderWay) return;
    member.isUnderWay = true;
    member.measure();
    member.noteStart();
  }

  private move(member: Member): void {
    if (member.home !== this || !member.isDue) return;
    member.isDue = false;
    if (this.seconds === 0) return;
    if (member.holder) member.measure();
    if (member.wasPlaced) member.noteStart();
    advance(member, this.seconds, this.movedPlatforms);
    // A handler may have put it somewhere else.
    if (this.isIndexed) this.solidIndex.update(member);
  }

  private finish(number: number, member: Member): void {
    const { generation, carrier } = member;
    if (member.isDue) this.move(member);
    else if (member.holder) member.measure();
    // A paused rider does not catch up later.
    else if (carrier && !member.isSolid) standOn(member, carrier);
    member.isUnderWay = false;
    if (member.generation !== generation) return;
    this.collisions.enter(number, member);
    if (member.watchesSteps || member.carrier) this.watchers.push(member);
  }
}

/** Those without gravity keep their order, and come before the others. */
function lowestFallerFirst(a: Mover, b: Mover): number {
  const [aFalls, bFalls] = [a.body.gravity !== 0, b.body.gravity !== 0];
  return aFalls && bFalls ? b.top + b.rows - a.top - a.rows : Number(aFalls) - Number(bFalls);
}

/** Whether `other` is the mover itself, or one that it holds. */
function holds(mover: Mover, other: Mover | undefined): boolean {
  return other !== undefined && (other === mover || holds(mover, other.holder));
}
