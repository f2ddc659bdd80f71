import type { Emitter } from '../../scene/emitter.ts';
import type { Node } from '../../scene/node.ts';
import type { Sprite } from '../../scene/sprite.ts';
import { Contacts, type Triggers } from '../level/triggers.ts';
import { Collider, type Touch } from '../physics/collider.ts';
import type { Side } from '../physics/grid.ts';
import { gridStep } from '../physics/grid-step.ts';
import type { Entity } from '../physics/mover.ts';
import { Simulation } from '../physics/simulation.ts';

type ActorNode = Sprite & Entity;

/** The actors of one level, or those of a scene or layer that are in no level. */
export class ActorSimulation<Who extends ActorNode = ActorNode> extends Simulation<ActorCollider<Who>> {
  private listed: { members: readonly ActorCollider<Who>[]; actors: Who[] } | undefined;

  constructor(
    readonly root: Node,
    readonly triggers?: Triggers,
  ) {
    super(triggers?.terrain);
  }

  get actors(): readonly Who[] {
    const { members } = this;
    if (this.listed?.members !== members) this.listed = { members, actors: members.map(({ owner }) => owner) };
    return this.listed.actors;
  }
}

/** Ties an actor to its physics: reads its place in the tree, and turns what happens to it into events and triggers. */
export class ActorCollider<Who extends ActorNode = ActorNode> extends Collider<Who> {
  declare home: ActorSimulation<Who> | undefined;
  private contacts = new Contacts();

  /** Leaves its simulation for another, or for none. */
  moveInto(simulation: ActorSimulation<Who> | undefined): void {
    const { home: former, contacts } = this;
    if (simulation === former) return;
    former?.delete(this);
    simulation?.add(this);
    if (!former) return;
    this.contacts = new Contacts();
    if (!former.root.removed) former.triggers?.leaveAll(this.owner, contacts);
  }

  override measure(): void {
    const root = this.home?.root;
    this.parentX = this.parentY = 0;
    for (let above = this.owner.parent; above && above !== root; above = above.parent) {
      this.parentX += above.x;
      this.parentY += above.y;
    }
    super.measure();
  }

  step(dx: number, dy: number): boolean {
    this.contacts.against = [];
    if (gridStep(this, dx, dy)) return true;
    this.home?.triggers?.fireBumps(this.owner, this.contacts);
    return false;
  }

  override onMove(): void {
    this.home?.triggers?.touch(this, this.contacts);
  }

  override onCellBump(x: number, y: number, side: Side): void {
    this.home?.triggers?.noteBump(this.contacts, x, y, side);
  }

  override onJump(): void {
    this.emit('jump');
  }

  override onLand(speed: number): void {
    this.emit('land', { speed });
  }

  override onMoveEnd(): void {
    this.home?.triggers?.fireBumps(this.owner, this.contacts);
    this.home?.triggers?.stay(this.owner, this.contacts);
  }

  override onCollide({ other, box, otherBox }: Touch): void {
    this.emit('collide', { who: other.owner, box, otherBox });
  }

  override onSeparate({ other, box, otherBox }: Touch): void {
    this.emit('separate', { who: other.owner, box, otherBox });
  }

  private emit(type: string, event?: object): void {
    (this.owner as unknown as Emitter<Record<string, unknown>>).emit(type, event);
  }
}
