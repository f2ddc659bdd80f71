import { CacheKey } from './cache-key.ts';
import { copyPlanes } from './planes.ts';
import { Surface } from './surface.ts';

/** The screen that a cache has last painted, its revision then, and the kept picture that it was the same as. */
let last: { screen: Surface; revision: number; picture: Surface } | undefined;

/**
 * Keeps what one stage of drawing has made of the screen. A backdrop, the level on it and the light on both are such
 * stages, and while the camera rests, each is only copied.
 */
export class PaintCache {
  private readonly key = new CacheKey();
  private picture: Surface | undefined;

  /** For a stage that covers the screen. `paint` is called only if some of `values` are not as they were. */
  cover(screen: Surface, values: unknown[], paint: () => void): void {
    const { cols, rows } = screen;
    if (this.picture?.cols !== cols || this.picture.rows !== rows) this.picture = new Surface(cols, rows);
    const { picture } = this;
    values.push(picture);
    if (this.key.changeTo(values)) {
      paint();
      copyCells(picture, screen);
    } else copyCells(screen, picture);
    last = { screen, revision: screen.revision, picture };
  }

  /** For a stage that shows what is beneath. That is known only if it is another stage, with nothing drawn since. */
  overlay(screen: Surface, values: unknown[], paint: () => void): void {
    if (last?.screen !== screen || last.revision !== screen.revision) paint();
    else this.cover(screen, [last.picture, last.picture.revision, ...values], paint);
  }
}

function copyCells(target: Surface, source: Surface): void {
  copyPlanes(target, source);
  target.mayHoldWide = source.mayHoldWide;
  target.revision++;
}
