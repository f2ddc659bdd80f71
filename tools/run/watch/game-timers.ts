import { gamePlaces } from '../../../engine/hosts/terminal/index.ts';

type Starter = typeof setTimeout;

/** Keeps track of the timers that a game's own code starts, since those of an earlier version must end with it. */
export class GameTimers {
  /** Weak, so that a timer that has fired costs nothing more. */
  private readonly running = new Set<WeakRef<NodeJS.Timeout>>();
  private readonly originals = { setTimeout, setInterval };

  constructor() {
    Object.assign(globalThis, { setTimeout: this.track(setTimeout), setInterval: this.track(setInterval as Starter) });
  }

  clear(): void {
    for (const timer of this.running) clearTimeout(timer.deref());
    this.running.clear();
  }

  stop(): void {
    this.clear();
    Object.assign(globalThis, this.originals);
  }

  private track(start: Starter): Starter {
    const apply = (target: Starter, self: unknown, args: unknown[]): NodeJS.Timeout => {
      const timer: NodeJS.Timeout = Reflect.apply(target, self, args);
      const call = { stack: '' };
      Error.captureStackTrace(call, apply);
      if (gamePlaces(call.stack.split('\n')[1]).length > 0) this.running.add(new WeakRef(timer));
      return timer;
    };
    return new Proxy(start, { apply });
  }
}
