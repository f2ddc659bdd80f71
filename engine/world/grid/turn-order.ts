import { check, checkFunction } from '../../errors/checks.ts';
import { Node } from '../../scene/node.ts';

/** Waits that differ by less than this are equal, whatever rounding has done to them. */
const TIE = 1e-9;

/** Whose turn it is. One with speed 2 has two turns for each of one with speed 1. A removed node leaves by itself. */
export class TurnOrder<Member> {
  readonly #speedOf: (member: Member) => number;
  /** In the order in which they have waited longest. */
  readonly #waits = new Map<Member, number>();

  /** Speeds are read at each turn, so they may change; 0 has no turns. Without the function, all have speed 1. */
  constructor(speedOf: (member: Member) => number = () => 1) {
    checkFunction('what gives the speed', speedOf);
    this.#speedOf = speedOf;
  }

  /** The members, from the one that has waited longest. Adding them to a new order with their waits repeats this one. */
  get members(): Member[] {
    for (const member of this.#waits.keys()) if (member instanceof Node && member.removed) this.remove(member);
    return [...this.#waits.keys()];
  }

  /** Adds a member and returns it, or sets its wait anew. It waits for that many of its own turns; 1 by default. */
  add<Added extends Member>(member: Added, wait = 1): Added {
    check(wait >= 0 && Number.isFinite(wait), 'the wait', 'a number from 0 up', wait);
    this.remove(member);
    this.#waits.set(member, wait);
    return member;
  }

  /** Takes a member out. */
  remove(member: Member): void {
    this.#waits.delete(member);
  }

  /** How many of its own turns a member has yet to wait. */
  waitOf(member: Member): number | undefined {
    return this.#waits.get(member);
  }

  /** Lets time pass until someone's turn, and gives that one; `undefined` if nobody can move. */
  next(): Member | undefined {
    const moving = this.members
      .map((member) => ({ member, speed: this.#speedOf(member), wait: this.#waits.get(member) ?? 0 }))
      .filter(({ speed }) => {
        check(speed >= 0 && Number.isFinite(speed), 'a speed', 'a number from 0 up', speed);
        return speed > 0;
      });
    if (moving.length === 0) return undefined;
    const first = moving.reduce((best, other) =>
      other.wait / other.speed < best.wait / best.speed - TIE ? other : best,
    );
    const time = first.wait / first.speed;
    for (const { member, speed, wait } of moving) this.#waits.set(member, Math.max(0, wait - time * speed));
    return this.add(first.member);
  }
}
