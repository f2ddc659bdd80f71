import { type Collider, NO_TOUCHES } from './collider.ts';
import { Collisions } from './collisions.ts';
import type { Grid } from './grid.ts';
import { advance } from './movement.ts';

/** Bodies that share a grid and meet each other. Thousands do not fit the processor's cache, so a step visits each only once. */
export class Simulation<Member extends Collider = Collider> {
  private readonly platforms = new Set<Member>();
  private readonly enrolled = new Set<Member>();
  private snapshot: Member[] | undefined;
  private readonly collisions = new Collisions();

  constructor(readonly grid?: Grid) {}

  /** In the order in which they were added. The list is replaced when they change. */
  get members(): readonly Member[] {
    this.snapshot ??= [...this.enrolled];
    return this.snapshot;
  }

  add(member: Member): void {
    this.enrolled.add(member);
    this.snapshot = undefined;
    member.home = this;
    member.reset(this.grid);
  }

  delete(member: Member): void {
    this.enrolled.delete(member);
    this.platforms.delete(member);
    this.snapshot = undefined;
    member.home = undefined;
    member.isDue = false;
    member.touching = NO_TOUCHES;
    member.reset(undefined);
  }

  /** Lets a member move in the next step. */
  schedule(member: Member): void {
    member.isDue = true;
    if (member.body.platform) this.platforms.add(member);
  }

  step(seconds: number): void {
    const { members, collisions } = this;
    // Platforms go first, so that their riders know how far they went.
    const platforms: Member[] = [];
    for (const member of [...this.platforms]) {
      if (!member.body.platform || !this.advance(member, seconds, platforms)) this.platforms.delete(member);
      else platforms.push(Number.isNaN(member.lastTop) ? remember(member) : member);
    }
    collisions.begin(members.length);
    for (let number = 0; number < members.length; number++) {
      const member = members[number];
      if (this.advance(member, seconds, platforms)) collisions.enter(number, member);
    }
    for (const platform of platforms) if (platform.home === this) remember(platform);
    collisions.detect(members);
  }

  /** False for a member that is gone, before its move or after. */
  private advance(member: Member, seconds: number, platforms: readonly Member[]): boolean {
    if (member.home !== this) return false;
    const { generation } = member;
    member.measure();
    if (member.isDue) advance(member, seconds, platforms);
    member.isDue = false;
    return member.generation === generation;
  }
}

function remember<Member extends Collider>(platform: Member): Member {
  platform.lastLeft = platform.left;
  platform.lastTop = platform.top;
  return platform;
}
