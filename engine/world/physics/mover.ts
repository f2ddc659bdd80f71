import { NuruError } from '../../errors/errors.ts';
import type { Actor } from '../actors/actor.ts';
import { Contacts, type Triggers } from '../level/triggers.ts';
import { EPSILON, Footprint } from './footprint.ts';
import { LADDER, ONE_WAY, type Side, SOLID, type Terrain } from './terrain.ts';

/** Under a cell, so that a hop enters at most one new row or column. */
const LONGEST_HOP = 0.9;
/** How far, in cells, a rising body is helped round the corner of a ceiling. */
const CORNER_HELP = 0.5;

/** A level's side of movement. An actor outside any level has none. */
export interface Ground {
  terrain: Terrain;
  triggers: Triggers;
}

/** Moves one actor through the cells, in hops short enough to miss no wall and no trigger. */
export class Mover extends Footprint {
  readonly contacts = new Contacts();
  /** Set by the actor's update, so that a paused actor stays where it is. */
  isDue = false;
  /** Where a platform's top left was at the end of the last step. */
  lastLeft = Number.NaN;
  lastTop = Number.NaN;

  constructor(
    actor: Actor,
    readonly ground: Ground | undefined,
  ) {
    super(actor);
  }

  /** One step of gravity, velocity, platforms and triggers. */
  advance(seconds: number, platforms: readonly Mover[]): void {
    const { actor, ground } = this;
    const { body } = actor;
    const blocked = body.engineBlocked;
    const wasOnGround = blocked.bottom;
    const jumped = body.engineAccelerate(seconds);
    const fallSpeed = body.vy;
    ground?.triggers.touch(this, this.contacts);

    const feetBefore = this.top + this.rows;
    const carrier = body.engineRiding?.engineMover;
    if (carrier && Math.abs(feetBefore - carrier.lastTop) < 0.01)
      this.sweep(carrier.left - carrier.lastLeft, carrier.top - carrier.lastTop, false);
    blocked.left = blocked.right = blocked.top = blocked.bottom = false;
    body.engineRiding = undefined;

    const fall = body.vy * seconds;
    const platform =
      platforms.length > 0 ? this.platformBelow(platforms, feetBefore, fall, body.vx * seconds) : undefined;
    const arrived = this.sweep(body.vx * seconds, platform ? platform.top - this.top - this.rows : fall, true);
    if (
      arrived &&
      body.vy >= Math.min(0, fallSpeed) &&
      platform &&
      Math.abs(this.top + this.rows - platform.top) < EPSILON
    ) {
      body.engineRiding = platform.actor;
      blocked.bottom = true;
      body.vy = 0;
    }
    body.engineDropping = false;
    body.engineOnLadder = this.isOnLadder(body.climbing && body.vy <= 0 ? 0 : 1);
    if (!body.engineOnLadder || blocked.bottom) this.leaveLadder();

    if (jumped) actor.emit('jump');
    if (blocked.bottom && !wasOnGround) actor.emit('land', { speed: fallSpeed });
    ground?.triggers.fireBumps(actor, this.contacts);
    ground?.triggers.stay(actor, this.contacts);
  }

  /** Moves by whole cells at once, or not at all. */
  step(dx: number, dy: number): boolean {
    const { actor, contacts, ground } = this;
    const count = Math.max(Math.abs(dx), Math.abs(dy));
    const along = (distance: number, hop: number): number => Math.round((distance * hop) / count);
    contacts.against = [];
    for (let hop = 1; ground && !actor.body.ghost && hop <= count; hop++) {
      const [x, y] = [along(dx, hop), along(dy, hop)];
      const side = Math.abs(dx) > Math.abs(dy) ? (dx > 0 ? 'right' : 'left') : dy > 0 ? 'bottom' : 'top';
      const isSqueeze = this.isBlockedAt(x, along(dy, hop - 1)) && this.isBlockedAt(along(dx, hop - 1), y);
      if (!this.isBlockedAt(x, y, side) && !isSqueeze) continue;
      ground.triggers.fireBumps(actor, contacts);
      return false;
    }
    for (let hop = 1; hop <= count; hop++) {
      actor.x += along(dx, hop) - along(dx, hop - 1);
      actor.y += along(dy, hop) - along(dy, hop - 1);
      if (!this.announce()) break;
    }
    return true;
  }

  /** False if a trigger's handler moved or removed the actor, which ends the move. */
  private sweep(dx: number, dy: number, isOwnMove: boolean): boolean {
    if (dx === 0 && dy === 0) return true;
    const { actor, ground } = this;
    const longest = Math.max(Math.abs(dx), Math.abs(dy));
    if (!Number.isFinite(longest + actor.x + actor.y)) {
      throw new NuruError(
        `a body needs a finite position and velocity, not ${actor.x}, ${actor.y} and ${actor.body.vx}, ${actor.body.vy}`,
      );
    }
    if (!ground) {
      actor.x += dx;
      actor.y += dy;
      return true;
    }
    // Past this a body has long met a wall or left the level.
    const { cols, rows } = ground.terrain.surface;
    const hops = Math.ceil(longest / LONGEST_HOP);
    let [hopX, hopY] = [dx / hops, dy / hops];
    for (let left = Math.min(hops, 4 * (cols + rows) + 1000); left > 0 && (hopX !== 0 || hopY !== 0); left--) {
      if (hopX !== 0) {
        if (!this.hopAcross(hopX, isOwnMove)) hopX = 0;
        if (!this.announce()) return false;
      }
      if (hopY !== 0) {
        if (!this.hopDown(hopY, isOwnMove)) hopY = 0;
        if (!this.announce()) return false;
      }
    }
    return true;
  }

  private announce(): boolean {
    const { actor } = this;
    const { x, y } = actor;
    this.ground?.triggers.touch(this, this.contacts);
    return actor.x === x && actor.y === y && actor.engineMover === this;
  }

  private hopAcross(hop: number, isOwnMove: boolean): boolean {
    const { actor } = this;
    const col = hop > 0 ? this.lastCol + 1 : this.firstCol - 1;
    const flush = (hop > 0 ? col - this.cols : col + 1) - this.shiftX;
    const side = hop > 0 ? 'right' : 'left';
    if ((actor.x + hop - flush) * hop <= 0 || !this.stops(col, col, this.firstRow, this.lastRow, side, false)) {
      actor.x += hop;
      return true;
    }
    actor.x = flush;
    // A trigger's handler may have turned the body round during this very move.
    if (!isOwnMove || actor.body.vx * hop < 0) return false;
    const row = Math.round(this.top);
    const isFree = actor.body.gravity === 0 && actor.body.vy === 0;
    if (isFree && !this.stops(col, col, row, row + Math.ceil(this.rows) - 1, side, false)) {
      // Slides into a gap that it nearly fits, as a player aiming at a doorway expects.
      actor.y += limit(row - this.top, Math.abs(hop));
      return false;
    }
    this.stops(col, col, this.firstRow, this.lastRow, side, true);
    actor.body.engineBlocked[side] = true;
    actor.body.vx = 0;
    return false;
  }

  private hopDown(hop: number, isOwnMove: boolean): boolean {
    const { actor } = this;
    const { body } = actor;
    const row = hop > 0 ? this.lastRow + 1 : this.firstRow - 1;
    const flush = (hop > 0 ? row - this.rows : row + 1) - this.shiftY;
    const side = hop > 0 ? 'bottom' : 'top';
    if ((actor.y + hop - flush) * hop <= 0 || !this.stops(this.firstCol, this.lastCol, row, row, side, false)) {
      actor.y += hop;
      return true;
    }
    actor.y = flush;
    if (!isOwnMove || body.vy * hop < 0) return false;
    const col = Math.round(this.left);
    const isFree = (body.gravity === 0 || body.climbing) && body.vx === 0;
    const isRising = body.gravity > 0 && hop < 0;
    if ((isFree || isRising) && !this.stops(col, col + Math.ceil(this.cols) - 1, row, row, side, false)) {
      actor.x += limit(col - this.left, isRising ? CORNER_HELP : Math.abs(hop));
      return false;
    }
    this.stops(this.firstCol, this.lastCol, row, row, side, true);
    body.engineBlocked[side] = true;
    body.vy = 0;
    return false;
  }

  /** Whether any of the cells stops a body that meets them with `side`. */
  private stops(left: number, right: number, top: number, bottom: number, side: Side, notesBumps: boolean): boolean {
    const { body } = this.actor;
    if (!this.ground || body.ghost) return false;
    const { terrain, triggers } = this.ground;
    const lands = side === 'bottom' && !body.engineDropping && !body.climbing;
    let isStopped = false;
    for (let y = top; y <= bottom; y++) {
      for (let x = left; x <= right; x++) {
        const flags = terrain.flagsAt(x, y);
        if (flags === 0) continue;
        const isLadderTop = flags & LADDER && body.gravity > 0 && !(terrain.flagsAt(x, y - 1) & LADDER);
        if (!(flags & SOLID || (lands && (flags & ONE_WAY || isLadderTop)))) continue;
        if (!notesBumps) return true;
        triggers.noteBump(this.contacts, x, y, side);
        isStopped = true;
      }
    }
    return isStopped;
  }

  private isBlockedAt(dx: number, dy: number, bumpedSide?: Side): boolean {
    const { firstCol, lastCol, firstRow, lastRow } = this;
    return this.stops(
      firstCol + dx,
      lastCol + dx,
      firstRow + dy,
      lastRow + dy,
      bumpedSide ?? 'top',
      bumpedSide !== undefined,
    );
  }

  /** The first platform that the feet cross in this step, whichever of the two moves. */
  private platformBelow(platforms: readonly Mover[], feetBefore: number, fall: number, run: number): Mover | undefined {
    const { body } = this.actor;
    if (body.platform || body.ghost || body.gravity <= 0 || body.climbing || body.engineDropping) return undefined;
    const feetAfter = this.top + this.rows + fall;
    const left = this.left + run;
    let first: Mover | undefined;
    for (const platform of platforms) {
      const isOver = left + this.cols > platform.left + EPSILON && left < platform.left + platform.cols - EPSILON;
      const isCrossed = feetBefore <= Math.max(platform.lastTop, platform.top) + EPSILON && feetAfter >= platform.top;
      if (isOver && isCrossed && (!first || platform.top < first.top)) first = platform;
    }
    return first;
  }

  private isOnLadder(rowsBelow: number): boolean {
    if (!this.ground || this.actor.body.gravity === 0) return false;
    const col = Math.floor(this.left + this.cols / 2);
    for (let row = this.firstRow; row <= this.lastRow + rowsBelow; row++) {
      if (this.ground.terrain.flagsAt(col, row) & LADDER) return true;
    }
    return false;
  }

  private leaveLadder(): void {
    const { body } = this.actor;
    // Without this a body would hop off the top at its climbing speed.
    if (body.climbing && body.vy < 0) body.vy = 0;
    body.climbing = false;
  }
}

function limit(distance: number, most: number): number {
  return Math.sign(distance) * Math.min(Math.abs(distance), most);
}
