// Tells whose game a timer or a promise belongs to, so that what it throws or leaves running touches no other player.
import { AsyncLocalStorage } from 'node:async_hooks';
import { gamePlaces } from '../../../engine/hosts/terminal/index.ts';

type StartTimer = typeof setTimeout;

const current = new AsyncLocalStorage<GameScope>();

/** Thrown in place of `process.exit`, which would end all the games in a worker. */
export class GameExit extends Error {}

/** One player's share of a worker. */
export class GameScope {
  /** Weak, so that a timer that has fired costs nothing more. */
  private readonly timers = new Set<WeakRef<NodeJS.Timeout>>();
  private readonly fired = new FinalizationRegistry<WeakRef<NodeJS.Timeout>>((timer) => this.timers.delete(timer));
  private isClosed = false;

  constructor(readonly onUncaught: (error: unknown) => void) {}

  /** Runs a game's code. All that it starts belongs to this scope. */
  run<Result>(work: () => Result): Result {
    return current.run(this, work);
  }

  own(timer: NodeJS.Timeout): void {
    if (this.isClosed) clearTimeout(timer);
    const reference = new WeakRef(timer);
    this.timers.add(reference);
    this.fired.register(timer, reference);
  }

  close(): void {
    this.isClosed = true;
    for (const timer of this.timers) clearTimeout(timer.deref());
  }
}

function scoped(start: StartTimer): StartTimer {
  const apply = (target: StartTimer, self: unknown, args: unknown[]): NodeJS.Timeout => {
    const timer: NodeJS.Timeout = Reflect.apply(target, self, args);
    const scope = current.getStore();
    if (!scope) return timer;
    // A library's timer may serve other players too.
    const call = { stack: '' };
    Error.captureStackTrace(call, apply);
    if (gamePlaces(call.stack.split('\n')[1]).length > 0) scope.own(timer);
    return timer;
  };
  return new Proxy(start, { apply });
}

/** Call it once in a worker. `onStray` is given an uncaught error that belongs to no player. */
export function installScopes(onStray: (error: unknown) => void): void {
  Object.assign(globalThis, { setTimeout: scoped(setTimeout), setInterval: scoped(setInterval as StartTimer) });
  const onUncaught = (error: unknown): void => (current.getStore()?.onUncaught ?? onStray)(error);
  process.on('uncaughtException', onUncaught).on('unhandledRejection', onUncaught);
  process.exit = (): never => {
    throw new GameExit('the game called process.exit');
  };
}
