import type { Rect, Size } from '../../cells/geometry.ts';
import type { Cell, Surface } from '../../cells/surface.ts';
import { parseChord } from '../../input/bindings.ts';
import type { InputEvent, KeyEvent } from '../../input/events.ts';
import type { GameRun } from '../../runtime/game-run.ts';
import { STEPS_PER_SECOND } from '../../runtime/program.ts';
import type { Scene } from '../../scene/scene.ts';

// As xterm does it: the first repeat after 660 ms, and then one every 40 ms.
const FIRST_REPEAT = 40;
const REPEAT_INTERVAL = 2.4;
const TYPED_KEYS: Record<string, string> = { '\n': 'enter', '\t': 'tab' };

/** A game without a terminal or a clock. Time passes only when it is told to. */
export class HeadlessGame {
  readonly #run: GameRun;
  readonly #keyReleases: boolean;
  #repeating: { key: string; stepsLeft: number } | undefined;

  /** @internal */
  constructor(run: GameRun, keyReleases: boolean) {
    this.#run = run;
    this.#keyReleases = keyReleases;
  }

  /** Whether the game has quit. */
  get finished(): boolean {
    return this.#run.finished;
  }

  /** The scene on top of the stack. */
  get scene(): Scene {
    const { top } = this.#run.stack;
    if (!top) throw new Error('the game has ended, and has no scene');
    return top;
  }

  /** A copy of the window. */
  screen(): Surface {
    return this.#run.draw().crop();
  }

  /** The window, or an area of it, as lines of text without trailing spaces. */
  text(area?: Rect): string {
    const window = this.#run.draw();
    return (area ? window.crop(area) : window).toText();
  }

  /** The window, or an area of it, as rows of plain cells, which make a readable snapshot. */
  cells(area?: Rect): Cell[][] {
    const part = this.#run.draw().crop(area);
    return Array.from({ length: part.rows }, (_, y) => Array.from({ length: part.cols }, (_, x) => part.get(x, y)));
  }

  /** Taps each key in turn, one step each. */
  press(...keys: string[]): void {
    for (const key of keys) {
      this.hold(key);
      this.release(key);
      this.step();
    }
  }

  /** Types a text, one step for each character. */
  type(text: string): void {
    for (const character of text) {
      this.press(TYPED_KEYS[character] ?? (character === character.toLowerCase() ? character : `shift+${character}`));
    }
  }

  /** Puts a key down. It repeats as on a real keyboard, until it is released or another goes down. */
  hold(key: string): void {
    this.#key(key, 'press');
    this.#repeating = { key, stepsLeft: FIRST_REPEAT };
  }

  /** Lets a key go. */
  release(key: string): void {
    if (this.#repeating?.key === key) this.#repeating = undefined;
    if (this.#keyReleases) this.#key(key, 'release');
  }

  /** Clicks the left button on a cell of the window, in one step. */
  click(x: number, y: number): void {
    for (const phase of ['press', 'release'] as const) this.send({ type: 'mouse', phase, button: 'left', x, y });
    this.step();
  }

  /** Gives the window another size, in one step. */
  resize(size: Size): void {
    this.send({ type: 'resize', ...size });
    this.step();
  }

  /** Sends any event, for the next step. */
  send(event: InputEvent): void {
    this.#run.send(event);
  }

  /** Runs steps of a sixtieth of a second. */
  step(count = 1): void {
    for (let done = 0; done < count; done++) {
      if (this.#repeating && --this.#repeating.stepsLeft < 0) {
        this.#repeating.stepsLeft += REPEAT_INTERVAL;
        this.#key(this.#repeating.key, this.#keyReleases ? 'repeat' : 'press');
      }
      this.#run.step();
    }
  }

  /** Lets game time pass. */
  advance(seconds: number): void {
    this.step(Math.round(seconds * STEPS_PER_SECOND));
  }

  /** Lets game time pass until a condition holds, or the screen shows a text. It throws, with the screen, after `seconds`. */
  advanceUntil(goal: string | (() => boolean), seconds = 30): void {
    const isReached = typeof goal === 'string' ? (): boolean => this.text().includes(goal) : goal;
    for (let left = seconds * STEPS_PER_SECOND; !isReached(); left--) {
      if (left <= 0 || this.finished) {
        const wanted = typeof goal === 'string' ? `the text '${goal}'` : String(goal);
        const why = this.finished ? 'the game ended' : `${seconds} s passed`;
        throw new Error(`${why} without ${wanted}. The screen:\n${this.text()}`);
      }
      this.step();
    }
  }

  /** Ends the game and its scenes. */
  stop(): void {
    this.#run.stop();
  }

  #key(name: string, phase: KeyEvent['phase']): void {
    const { key, ctrl, alt, shift } = parseChord(name);
    const isTyped = phase !== 'release' && !ctrl && !alt;
    const text = key === 'space' ? ' ' : [...key].length === 1 ? [...name].at(-1) : undefined;
    this.send({ type: 'key', key, phase, ctrl, alt, shift, text: isTyped ? text : undefined });
  }
}
