import { contains, type Point, type Rect } from '../../cells/geometry.ts';
import type { Emitter } from '../../scene/emitter.ts';
import { HEARS } from '../../scene/internal.ts';
import type { Node } from '../../scene/node.ts';
import type { Side } from '../physics/grid.ts';
import type { Entity, Mover } from '../physics/mover.ts';
import { cellAtIndex } from './level-cell.ts';
import type { Terrain } from './terrain.ts';

export const TRIGGER_TYPES = ['enter', 'stay', 'leave', 'bump', 'use'] as const;
/** The ways in which an actor meets marked cells. */
export type TriggerType = (typeof TRIGGER_TYPES)[number];

interface Contact {
  /** A region's label, or a zone's number negated. */
  id: number;
  index: number;
  value: number;
  side?: Side;
  /** In a bump, the actor's before it. */
  velocity?: Point;
}

interface Zone {
  /** As in a contact. */
  id: number;
  area: Rect;
}

type CellRange = Pick<Contacts, 'firstCol' | 'lastCol' | 'firstRow' | 'lastRow'>;

const NONE: readonly Contact[] = [];
const NO_ZONES: readonly Zone[] = [];

/** What one actor touches. The lists are replaced and never changed, so that all actors can share the empty one. */
export class Contacts {
  inside = NONE;
  against = NONE;
  bumps = NONE;
  // The cells and the revision for which `inside` holds.
  firstCol = 0;
  lastCol = 0;
  firstRow = 0;
  lastRow = 0;
  revision = -1;
}

const OVERLAP = 1;
const BUMP = 2;

/** Turns the movement of actors over marked cells into a level's events. Only kinds with listeners are tracked. */
export class Triggers {
  /** Counted up by the level whenever a listener's filters accept an event. */
  timesHeard = 0;
  private readonly watched = new Uint8Array(256);
  private readonly zones = new Map<number, Zone>();
  private lastZone = 0;
  private listenerRevision = 0;
  private watchedRevision = -1;

  constructor(
    readonly terrain: Terrain,
    private readonly level: Emitter<Record<string, object>>,
    private readonly trace: () => ((line: string) => void) | undefined,
  ) {}

  listenersChanged(): void {
    this.listenerRevision++;
  }

  /** A rectangle that acts as a region of its own. Its events are named `enter@NUMBER` and so on. */
  addZone(area: Rect): number {
    const number = ++this.lastZone;
    this.zones.set(number, { id: -number, area });
    return number;
  }

  removeZone(zone: number): void {
    this.zones.delete(zone);
  }

  /** Fires `leave` and `enter` for the actor's present place. */
  touch(mover: Mover<Node & Entity>, contacts: Contacts): void {
    // A handler that takes a coin uncovers the next one, so look again; once for each cell at most.
    for (let rounds = (mover.cols + 1) * (mover.rows + 1); rounds > 0 && this.isStale(mover, contacts); rounds--) {
      const now = this.scan(contacts, OVERLAP);
      if (contacts.inside.length === 0 && now.length === 0) return;
      this.changeContacts(mover, contacts, now);
      if (mover.owner.removed) return;
    }
  }

  stay(actor: Node, { inside }: Contacts): void {
    if (inside === NONE) return;
    for (const contact of inside) if (!actor.removed) this.fire('stay', actor, contact);
  }

  leaveAll(actor: Node, { inside }: Contacts): void {
    for (const contact of inside) this.fire('leave', actor, contact);
  }

  /** Notes that a cell stopped the actor. */
  noteBump(contacts: Contacts, { x, y }: Point, side: Side, velocity: Point): void {
    const index = this.terrain.surface.indexOf(x, y);
    if (index < 0) return;
    const value = this.terrain.surface.metas[index];
    if (!(this.watchedKinds()[value & 255] & BUMP)) return;
    const { bumps } = contacts;
    const id = this.terrain.regions.labelOf(index);
    if (!bumps.some((bump) => bump.id === id && bump.side === side))
      contacts.bumps = [...bumps, { id, index, value, side, velocity }];
  }

  /** Fires the noted bumps, except against what the actor was already pushing. */
  fireBumps(actor: Node, contacts: Contacts): void {
    const { against, bumps } = contacts;
    if (against.length === 0 && bumps.length === 0) return;
    contacts.against = bumps;
    contacts.bumps = NONE;
    const fresh = this.freshBumps(bumps, against);
    for (const bump of fresh) if (!actor.removed) this.fire('bump', actor, bump);
  }

  /** Offers `use` to what lies within `reach`, nearest first, until a listener takes it. */
  use(mover: Mover<Node & Entity>, reach: number): boolean {
    const heardBefore = this.timesHeard;
    for (let margin = 0; margin <= reach; margin++) {
      const { firstCol, lastCol, firstRow, lastRow } = mover;
      const range = {
        firstCol: firstCol - margin,
        lastCol: lastCol + margin,
        firstRow: firstRow - margin,
        lastRow: lastRow + margin,
      };
      for (const contact of this.scan(range, 0)) {
        this.fire('use', mover.owner, contact, false);
        if (this.timesHeard === heardBefore) continue;
        this.describe('use', contact);
        return true;
      }
    }
    return false;
  }

  private changeContacts(mover: Mover<Node & Entity>, contacts: Contacts, now: readonly Contact[]): void {
    const { owner: actor } = mover;
    const before = contacts.inside;
    const kept = before.map((contact) => this.idNow(contact));
    const isChange = now.length !== kept.length || now.some(({ id }) => !kept.includes(id));
    // What it hit on the way here comes first, and may change everything.
    if (isChange && mover.home?.fireHitsSoFar(mover, true)) {
      contacts.revision = -1;
      return;
    }
    contacts.inside = now;
    for (const [at, contact] of before.entries())
      if (!now.some(({ id }) => id === kept[at])) this.fire('leave', actor, contact);
    for (const contact of now) if (!kept.includes(contact.id) && !actor.removed) this.fire('enter', actor, contact);
  }

  private freshBumps(bumps: readonly Contact[], against: readonly Contact[]): Contact[] {
    return bumps.filter(({ id, side }) => !against.some((old) => old.side === side && this.idNow(old) === id));
  }

  private isStale(mover: Mover<Node & Entity>, contacts: Contacts): boolean {
    const { firstCol, lastCol, firstRow, lastRow } = mover;
    const revision = this.terrain.revision + this.listenerRevision;
    const isSamePlace =
      firstCol === contacts.firstCol &&
      lastCol === contacts.lastCol &&
      firstRow === contacts.firstRow &&
      lastRow === contacts.lastRow;
    if (isSamePlace && revision === contacts.revision) return false;
    contacts.firstCol = firstCol;
    contacts.lastCol = lastCol;
    contacts.firstRow = firstRow;
    contacts.lastRow = lastRow;
    contacts.revision = revision;
    return true;
  }

  /** The regions and zones in a range of cells. With no `interest`, regions of the kinds that can be used. */
  private scan(range: CellRange, interest: number): readonly Contact[] {
    const { cols, rows, metas } = this.terrain.surface;
    const watched = this.watchedKinds();
    const zones = this.zones.size > 0 ? this.zonesIn(range) : NO_ZONES;
    let found = NONE;
    for (let y = Math.max(0, range.firstRow); y <= Math.min(rows - 1, range.lastRow); y++) {
      for (let x = Math.max(0, range.firstCol); x <= Math.min(cols - 1, range.lastCol); x++) {
        const index = y * cols + x;
        const value = metas[index];
        if (interest ? watched[value & 255] & interest : this.hears('use', value)) {
          found = withContact(found, this.terrain.regions.labelOf(index), index, value);
        }
        for (const { id, area } of zones) if (contains(area, x, y)) found = withContact(found, id, index, value);
      }
    }
    return found;
  }

  private zonesIn({ firstCol, lastCol, firstRow, lastRow }: CellRange): Zone[] {
    const near: Zone[] = [];
    for (const zone of this.zones.values()) {
      const { x, y, cols, rows } = zone.area;
      if (x <= lastCol && y <= lastRow && x + cols > firstCol && y + rows > firstRow) near.push(zone);
    }
    return near;
  }

  /** A contact whose cell has changed is over. Labels change when regions are traced again. */
  private idNow({ id, index, value }: Contact): number {
    if (id < 0) return id;
    return this.terrain.surface.metas[index] === value ? this.terrain.regions.labelOf(index) : 0;
  }

  private hears(type: TriggerType, value: number): boolean {
    const name = this.terrain.names[value & 255];
    return name !== undefined && (this.level[HEARS](type) || this.level[HEARS](`${type}:${name}`));
  }

  private watchedKinds(): Uint8Array {
    if (this.watchedRevision === this.listenerRevision) return this.watched;
    this.watchedRevision = this.listenerRevision;
    for (let value = 1; value < 256; value++) {
      const overlap = this.hears('enter', value) || this.hears('stay', value) || this.hears('leave', value);
      this.watched[value] = (overlap ? OVERLAP : 0) | (this.hears('bump', value) ? BUMP : 0);
    }
    return this.watched;
  }

  private fire(type: TriggerType, who: Node, contact: Contact, isTraced = type !== 'stay'): void {
    const { id, index, value, side, velocity } = contact;
    if (isTraced) this.describe(type, contact);
    if (id > 0 && !this.hears(type, value)) return;
    const kind = this.terrain.names[value & 255];
    const event = { who, cell: cellAtIndex(this.terrain, index), kind, channel: value >> 8, side };
    if (velocity) {
      const speed = Math.abs(side === 'left' || side === 'right' ? velocity.x : velocity.y);
      Object.assign(event, { speed, vx: velocity.x, vy: velocity.y });
    }
    if (id < 0) this.level.emit(`${type}@${-id}`, event);
    else {
      this.level.emit(`${type}:${kind}`, event);
      this.level.emit(type, event);
    }
  }

  private describe(type: TriggerType, { id, index, value }: Contact): void {
    const trace = this.trace();
    if (!trace) return;
    const { x, y } = cellAtIndex(this.terrain, index);
    const what = id < 0 ? 'area' : `${this.terrain.names[value & 255]}${value >> 8 ? ` #${value >> 8}` : ''}`;
    trace(`${type} ${what} at ${x},${y}`);
  }
}

function withContact(contacts: readonly Contact[], id: number, index: number, value: number): readonly Contact[] {
  for (const contact of contacts) if (contact.id === id) return contacts;
  return contacts.concat({ id, index, value });
}
