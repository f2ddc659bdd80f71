import type { Surface } from '../cells/surface.ts';
import type { InputEvent } from '../input/events.ts';
import type { Program } from './program.ts';
import type { TerminalLoan } from './terminal-loan.ts';

/**
 * Stands between a host and a program and passes everything on. A subclass overrides what it wants to see.
 * Only `needs` is left for it to pass on, since one that counts steps or draws has needs of its own.
 */
export class ProgramWrapper<Inner extends Program = Program> implements Program {
  constructor(protected readonly inner: Inner) {}

  get title(): string {
    return this.inner.title;
  }

  get wantsMouse(): boolean {
    return this.inner.wantsMouse;
  }

  get finished(): boolean {
    return this.inner.finished;
  }

  onNeed(listener: () => void): void {
    this.inner.onNeed?.(listener);
  }

  takeLoan(): TerminalLoan | undefined {
    return this.inner.takeLoan?.();
  }

  hide(): void {
    this.inner.hide?.();
  }

  send(event: InputEvent): void {
    this.inner.send(event);
  }

  step(): void {
    this.inner.step();
  }

  draw(): Surface {
    return this.inner.draw();
  }

  presented(frame: { bytes: number; ms: number }): void {
    this.inner.presented?.(frame);
  }

  log(line: string): void {
    this.inner.log?.(line);
  }

  stop(error?: unknown): void {
    this.inner.stop(error);
  }
}
