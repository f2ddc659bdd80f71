import { AsyncResource } from 'node:async_hooks';
import type { Surface } from '../../../engine/cells/index.ts';
import type { InputEvent } from '../../../engine/input/index.ts';
import { type GameRun, type Program, ProgramWrapper } from '../../../engine/runtime/index.ts';
import type { GameScope } from './game-scope.ts';

export interface ProgramListener {
  /** The player did something. A terminal's answers to queries do not count. */
  onActivity(): void;
  onStopped(): void;
}

/** Runs a game's code in its player's scope. */
export class ServedProgram extends ProgramWrapper<GameRun> {
  /** For a game that steps on demand, whose host may be asleep. */
  private wake = (): void => {};

  constructor(
    run: GameRun,
    private readonly scope: GameScope,
    private readonly listener: ProgramListener,
  ) {
    super(run);
  }

  get needs(): Program['needs'] {
    return this.inner.needs;
  }

  /** Ends the game as if the player had quit. */
  finish(): void {
    this.inner.finished = true;
    this.wake();
  }

  /** Shows a line over the game for a few seconds. */
  notify(text: string): void {
    this.inner.overlay.notify(text);
    this.wake();
  }

  override onNeed(listener: () => void): void {
    // Outside any scope, or the host's timers would pass for the game's.
    this.wake = AsyncResource.bind(listener);
    super.onNeed(this.wake);
  }

  override send(event: InputEvent): void {
    if (event.type === 'key' || event.type === 'mouse' || event.type === 'paste') this.listener.onActivity();
    this.scope.run(() => super.send(event));
  }

  override step(): void {
    this.scope.run(() => super.step());
  }

  override draw(): Surface {
    return this.scope.run(() => super.draw());
  }

  override stop(error?: unknown): void {
    try {
      this.scope.run(() => super.stop(error));
    } finally {
      this.listener.onStopped();
    }
  }
}
