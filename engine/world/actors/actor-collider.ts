import type { Point, Rect } from '../../cells/geometry.ts';
import type { Emitter } from '../../scene/emitter.ts';
import type { Node } from '../../scene/node.ts';
import type { Sprite } from '../../scene/sprite.ts';
import { COLLIDER } from '../internal.ts';
import { Contacts } from '../level/triggers.ts';
import { Collider, type Impact, type Touch } from '../physics/collider.ts';
import type { Side } from '../physics/grid.ts';
import { gridStep } from '../physics/grid-step.ts';
import type { Entity, Mover } from '../physics/mover.ts';
import { type Filter, passesFilter } from './actor-filter.ts';
import type { ActorSimulation } from './actor-simulation.ts';
import { EdgeWatch } from './edge-watch.ts';
import { Rider } from './rider.ts';

type ActorNode = Sprite & Entity;

/** Ties an actor to its physics: reads its place in the tree, and turns what happens to it into events and triggers. */
export class ActorCollider<Owner extends ActorNode = ActorNode> extends Collider<Owner> {
  declare home: ActorSimulation<ActorCollider<Owner>> | undefined;
  private contacts = new Contacts();
  /** Its parent is the level itself, or whatever else its simulation belongs to. */
  private isAtRoot = true;
  private gridStep: Point | undefined = undefined;
  private rider: Rider | undefined = undefined;
  private edges: { leaveLevel?: EdgeWatch; leaveScreen?: EdgeWatch } | undefined = undefined;

  /** Leaves its simulation for another, or for none. */
  moveInto(simulation: ActorSimulation<ActorCollider<Owner>> | undefined): void {
    const { home: former, contacts } = this;
    this.isAtRoot = this.owner.parent === simulation?.root;
    this.parentX = this.parentY = 0;
    this.holder = undefined;
    if (simulation === former) return;
    former?.delete(this);
    simulation?.add(this);
    if (!former) return;
    this.contacts = new Contacts();
    this.rider?.end();
    this.rider = undefined;
    if (this.owner.removed) this.edges = undefined;
    if (!former.root.removed) former.triggers?.leaveAll(this.owner, contacts);
  }

  /** Starts to look out for an event that has a listener now. */
  watch(type: string): void {
    this.listens ||= type === 'collide' || type === 'separate';
    if (type !== 'leaveLevel' && type !== 'leaveScreen') return;
    this.edges = { [type]: new EdgeWatch(type === 'leaveLevel'), ...this.edges };
    this.watchesSteps = true;
  }

  /** The cells of its picture. */
  get pictureArea(): Rect {
    const { owner } = this;
    const { picture, anchor = picture.anchor } = owner;
    const [left, top] = [
      Math.round(this.parentX) + Math.round(owner.x),
      Math.round(this.parentY) + Math.round(owner.y),
    ];
    return { x: left - anchor.x, y: top - anchor.y, cols: picture.cols, rows: picture.rows };
  }

  override measure(): void {
    if (!this.isAtRoot) this.measureAncestors();
    super.measure();
  }

  step(dx: number, dy: number): boolean {
    this.contacts.against = [];
    this.gridStep = { x: dx, y: dy };
    const hasMoved = gridStep(this, dx, dy);
    this.gridStep = undefined;
    if (!hasMoved) this.home?.triggers?.fireBumps(this.owner, this.contacts);
    return hasMoved;
  }

  override onMove(): void {
    this.home?.triggers?.touch(this, this.contacts);
  }

  override onCellBump(x: number, y: number, side: Side): void {
    const { blocked, impactVx, impactVy } = this.state;
    const velocity = this.gridStep ?? {
      x: blocked.left || blocked.right ? impactVx : this.body.vx,
      y: blocked.top || blocked.bottom ? impactVy : this.body.vy,
    };
    this.home?.triggers?.noteBump(this.contacts, { x, y }, side, velocity);
  }

  override onJump(): void {
    this.emit('jump');
  }

  override onLand(speed: number): void {
    this.emit('land', { speed });
  }

  override onTrapped(): void {
    this.emit('trapped');
  }

  override onMoveEnd(): void {
    if (this.contacts.bumps.length > 0) this.home?.fireHitsSoFar(this, false);
    this.home?.triggers?.fireBumps(this.owner, this.contacts);
    this.home?.triggers?.stay(this.owner, this.contacts);
  }

  override onCollide({ other, box, otherBox, side, speed, vx, vy }: Impact): void {
    this.emit('collide', { who: other.owner, box, otherBox, side, speed, vx, vy });
  }

  override onSeparate({ other, box, otherBox }: Touch): void {
    this.emit('separate', { who: other.owner, box, otherBox });
  }

  override onStepEnd(): void {
    if (this.carrier) this.rider ??= new Rider(this);
    if (this.rider?.align() === false) this.rider = undefined;
    this.watchesSteps = this.rider !== undefined || this.edges !== undefined;
    if (this.edges?.leaveScreen) this.checkEdges('leaveScreen', this.home?.screenArea);
    if (this.edges?.leaveLevel && this.grid) this.checkEdges('leaveLevel', this.home?.area);
  }

  protected override accepts({ owner }: Mover): boolean {
    const meets = this.body.meets as Filter<Owner> | Filter<Owner>[];
    if (!Array.isArray(meets)) return passesFilter(meets, owner as Owner);
    return meets.some((filter) => passesFilter(filter, owner as Owner));
  }

  private checkEdges(type: 'leaveLevel' | 'leaveScreen', area: Rect | undefined): void {
    const move = { x: this.endX - this.startX, y: this.endY - this.startY };
    const side = area && this.edges?.[type]?.check(area, this.pictureArea, move);
    if (side) this.emit(type, { side });
  }

  private measureAncestors(): void {
    const root = this.home?.root;
    this.parentX = this.parentY = 0;
    this.holder = undefined;
    for (let above: Node | undefined = this.owner.parent; above && above !== root; above = above.parent) {
      this.parentX += above.x;
      this.parentY += above.y;
      this.holder ??= (above as { [COLLIDER]?: Mover })[COLLIDER];
    }
  }

  private emit(type: string, event?: object): void {
    (this.owner as unknown as Emitter<Record<string, unknown>>).emit(type, event);
  }
}
