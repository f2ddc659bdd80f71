import type { Surface } from '../cells/surface.ts';
import type { InputEvent } from '../input/events.ts';
import type { Program } from './program.ts';

/** Stands between a host and a program and passes everything on. A subclass overrides what it wants to see. */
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
