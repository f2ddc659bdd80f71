import type { Point } from '../../../cells/geometry.ts';
import { type Collider, type Impact, impactsOf, type Touch } from '../collider.ts';
import type { Side } from '../grid.ts';
import { SpatialHash } from '../spatial-hash.ts';
import { HitShape } from './hit-mask.ts';
import { findMeetings, type MovingShape } from './swept-hits.ts';
import { forget, goesOn, isHeard, remember } from './touches.ts';
import { placeAt, speedAt, startXOf, startYOf, travelOf } from './travel.ts';

/** A touch that begins in this step. */
interface Hit {
  time: number;
  /** For each of the two. */
  impacts: [Impact, Impact];
  /** Whether they have passed each other by the end of the step. */
  isOver: boolean;
  /** The faster of two that have, and where it was at the time. */
  passer?: { collider: Collider; place: Point };
}

const DEAF = 0;
const LISTENING = 1;
const TOUCHING = 2;

const [shape, otherShape] = [new HitShape(), new HitShape()];

/** Finds the actors whose ways meet, through a hash of their places, so the cost follows their number alone. */
export class Collisions {
  private readonly hash = new SpatialHash();
  private actors: readonly Collider[] = [];
  private seconds = 0;
  /** By an actor's number. */
  private roles = new Uint8Array(0);
  private contacts: Hit[] = [];
  /** The actors that a hit has turned, and so ended their way. */
  private readonly turned = new Set<Collider>();

  begin(actors: readonly Collider[], seconds: number): void {
    this.actors = actors;
    this.seconds = seconds;
    this.hash.clear(actors.length);
    if (this.roles.length < actors.length) this.roles = new Uint8Array(2 * actors.length);
    this.roles.fill(DEAF);
    if (this.turned.size > 0) this.turned.clear();
  }

  /** Notes the way that an actor has gone. */
  enter(number: number, actor: Collider): void {
    if (actor.listens) this.roles[number] = actor.touching.length > 0 ? TOUCHING : LISTENING;
    const { left, top, right, bottom } = coverWay(actor);
    this.hash.place(number, left, top, right, bottom);
  }

  /** Notes that one solid body ran into another, before either is stopped. */
  noteContact(actor: Collider, other: Collider, side: Side): void {
    const velocityOf = ({ body }: Collider): Point => ({ x: body.vx, y: body.vy });
    const touch = { other, box: 1, otherBox: 1 };
    if (!isHeard(actor, touch)) return;
    const impacts = impactsOf(actor, touch, side, velocityOf(actor), velocityOf(other));
    this.contacts.push({ time: 1, impacts, isOver: false });
  }

  /** Fires `separate` and then `collide` on the actors that listen. */
  detect(): void {
    const { actors, roles, hash } = this;
    const hits = this.contacts;
    const ended: [Collider, Touch][] = [];
    this.contacts = [];
    for (let number = 0; number < actors.length; number++) {
      if (roles[number] === DEAF) continue;
      const actor = actors[number];
      for (let index = 0, count = hash.searchAround(number); index < count; index++) {
        const other = hash.found[index];
        if (other > number || roles[other] === DEAF) this.findHits(actor, actors[other], hits);
      }
      if (roles[number] !== TOUCHING) continue;
      for (const touch of actor.touching) if (!goesOn(actor, touch)) ended.push([actor, touch]);
    }
    for (const [actor, touch] of ended) forget(actor, touch);
    for (const [actor, touch] of ended) actor.onSeparate(touch);
    this.fireAll(hits);
  }

  /** Fires the hits of an actor that is not entered yet, up to where it is or was stopped. */
  detectSoFar(actor: Collider, isUnderWay: boolean): boolean {
    if (actor.wasPlaced) return false;
    const [x, y] = [travelOf(actor, 'x', this.seconds, isUnderWay), travelOf(actor, 'y', this.seconds, isUnderWay)];
    const until = Math.max(0, ...[x, y].map(({ stopTime }) => (stopTime < 1 ? stopTime : 0))) || 1;
    const { left, top, right, bottom } = coverWay(actor);
    const near = this.hash.search(left, top, right, bottom);
    const hits: Hit[] = [];
    for (const other of near) this.findHits(actor, this.actors[other], hits, { x, y, until });
    this.fireAll(hits);
    this.turned.delete(actor);
    return hits.length > 0;
  }

  private findHits(
    actor: Collider,
    other: Collider,
    hits: Hit[],
    soFar?: Pick<MovingShape, 'x' | 'y'> & { until: number },
  ): void {
    // A trigger may have removed either of them since it was entered.
    if (!actor.home || other.home !== actor.home || !(actor.listens || other.listens) || !actor.meets(other)) return;
    const { seconds } = this;
    actor.placeShape(shape);
    other.placeShape(otherShape);
    // Most pairs that are near each other have touched for a while, and have no other boxes to touch with.
    if (!isHeard(actor, { other, box: 1, otherBox: 1 }) && shape.hasOneBox && otherShape.hasOneBox) return;
    const { x = travelOf(actor, 'x', seconds), y = travelOf(actor, 'y', seconds), until = 1 } = soFar ?? {};
    const own = { shape, x, y };
    const theirs = {
      shape: otherShape,
      x: travelOf(other, 'x', seconds),
      y: travelOf(other, 'y', seconds),
    };
    // Solid bodies take turns, so their ways may seem to cross although they never met.
    const areSolid = actor.isSolid && other.isSolid;
    for (const { boxes, time, deepTime, side } of findMeetings(own, theirs, until)) {
      const touch = { other, box: Math.floor(boxes / 65536), otherBox: boxes % 65536 };
      if (!isHeard(actor, touch)) continue;
      const impacts = impactsOf(actor, touch, side, velocityAt(own, time), velocityAt(theirs, time));
      const isOver = !shape.meets(otherShape)?.includes(boxes);
      if (isOver && areSolid) continue;
      const [collider, way] = soFar || lengthOf(own) >= lengthOf(theirs) ? [actor, own] : [other, theirs];
      const place = { x: placeAt(way.x, deepTime), y: placeAt(way.y, deepTime) };
      const canGoBack = isOver && !collider.isSolid && !collider.holder && way.x.wrap === 0 && way.y.wrap === 0;
      hits.push({ time, impacts, isOver, passer: canGoBack ? { collider, place } : undefined });
    }
  }

  private fireAll(hits: Hit[]): void {
    for (const hit of hits.sort((a, b) => a.time - b.time)) {
      const [{ other: second }, { other: first }] = hit.impacts;
      const isGone = (actor: Collider): boolean =>
        !actor.home || this.turned.has(actor) || (hit.isOver && actor.wasPlaced);
      if (isGone(first) || isGone(second)) continue;
      if (hit.passer) this.fireInPassing(hit, hit.passer.collider, hit.passer.place);
      else fire(hit);
    }
  }

  /** The handlers see the passer at the place of the hit. It stays there if they remove it or change its velocity. */
  private fireInPassing(hit: Hit, passer: Collider, place: Point): void {
    const { owner, body } = passer;
    const { vx, vy } = body;
    Object.assign(owner, place);
    fire(hit);
    if (!passer.home || owner.x !== place.x || owner.y !== place.y) return;
    if (body.vx === vx && body.vy === vy) Object.assign(owner, { x: passer.endX, y: passer.endY });
    else {
      this.turned.add(passer);
      passer.noteEnd();
      passer.fit = 'unknown';
    }
  }
}

/** Both hear it together, so a bullet that removes itself hurts that enemy, and no second one. */
function fire({ impacts: [own, others] }: Hit): void {
  const [first, second] = [others.other, own.other];
  const [firstHears, secondHears] = [remember(first, own), remember(second, others)];
  if (firstHears) first.onCollide(own);
  if (secondHears) second.onCollide(others);
}

function velocityAt({ x, y }: MovingShape, time: number): Point {
  return { x: speedAt(x, time), y: speedAt(y, time) };
}

function lengthOf({ x, y }: MovingShape): number {
  return Math.abs(x.to - x.from) + Math.abs(y.to - y.from);
}

/** The shape of an actor, stretched over all the cells of its way. */
function coverWay(actor: Collider): HitShape {
  const cover = actor.placeShape(shape);
  if (actor.wasPlaced) return cover;
  const backX = Math.round(startXOf(actor)) - Math.round(actor.endX);
  const backY = Math.round(startYOf(actor)) - Math.round(actor.endY);
  cover.left += Math.min(0, backX) - Math.max(0, actor.wrapX);
  cover.right += Math.max(0, backX) - Math.min(0, actor.wrapX);
  cover.top += Math.min(0, backY) - Math.max(0, actor.wrapY);
  cover.bottom += Math.max(0, backY) - Math.min(0, actor.wrapY);
  return cover;
}
