import type { PlayedSound } from '../../audio/sound-system.ts';
import type { Point, Rect, Size } from '../../cells/geometry.ts';
import type { Cell, Surface } from '../../cells/surface.ts';
import { checkPoint } from '../../errors/checks.ts';
import { NuruError } from '../../errors/errors.ts';
import { type InputEvent, MOUSE_BUTTONS, type MouseEvent } from '../../input/events.ts';
import type { GameRun } from '../../runtime/game-run.ts';
import { STEPS_PER_SECOND } from '../../runtime/program.ts';
import type { Scene } from '../../scene/scene.ts';
import { Keyboard } from './keyboard.ts';

const TYPED_KEYS: Record<string, string> = { '\n': 'enter', '\t': 'tab' };

/** A game without a terminal or a clock. Time passes only when it is told to. */
export class HeadlessGame {
  readonly #run: GameRun;
  readonly #keyboard: Keyboard;
  #pointer = { x: 0, y: 0 };

  /** @internal */
  constructor(run: GameRun, keyReleases: boolean) {
    this.#run = run;
    this.#keyboard = new Keyboard(keyReleases, (event) => run.send(event, true));
  }

  /** Whether the game has quit. */
  get finished(): boolean {
    return this.#run.finished;
  }

  /** Whether an `onDemand` game waits, so that time passes without a step or a frame. */
  get waiting(): boolean {
    return this.#run.needs !== 'frames';
  }

  /** The scene on top of the stack. */
  get scene(): Scene {
    const { top } = this.#run.stack;
    if (!top) throw new Error('the game has ended, and has no scene');
    return top;
  }

  /** Every sound that the game has started, in order. */
  get played(): PlayedSound[] {
    return [...(this.#run.sound?.played ?? [])];
  }

  /** Empties `played`, so that it lists only the sounds that start from now on. */
  clearPlayed(): void {
    this.#run.sound?.keepPlayed();
  }

  /** The names of the sounds that are under way, and not paused. */
  get playing(): string[] {
    return this.#run.sound?.playing ?? [];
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

  /** Taps each key in turn, and steps until the game has taken it: one step each, unless other input is waiting. */
  press(...keys: string[]): void {
    for (const key of keys) {
      this.hold(key);
      this.release(key);
      do this.step();
      while (this.#run.stage.input.queue.hasPress && !this.finished);
    }
  }

  /** Types a text, one step for each character. */
  type(text: string): void {
    for (const character of text) {
      this.press(TYPED_KEYS[character] ?? character);
    }
  }

  /** Puts a key or a mouse button down. A key repeats as on a real keyboard, until it is released or another goes down. */
  hold(key: string): void {
    if (MOUSE_BUTTONS.includes(key)) this.#button(key, 'press');
    else this.#keyboard.down(key);
  }

  /** Lets a key go. */
  release(key: string): void {
    if (MOUSE_BUTTONS.includes(key)) this.#button(key, 'release');
    else this.#keyboard.up(key);
  }

  /** Clicks a button on a cell of the window, in one step. It throws if the game has no mouse. */
  click(x: number, y: number, button: 'left' | 'middle' | 'right' = 'left'): void {
    this.#pointer = { x, y };
    this.press(`mouse${button}`);
  }

  /** Presses the left button on one cell of the window, moves to another and lets go, in a step each. */
  drag(from: Point, to: Point): void {
    checkPoint('where a drag starts', from);
    checkPoint('where a drag ends', to);
    this.#pointer = { x: from.x, y: from.y };
    this.hold('mouseleft');
    do this.step();
    while (this.#run.stage.input.queue.hasPress && !this.finished);
    this.send({ type: 'mouse', phase: 'move', button: 'left', x: to.x, y: to.y });
    this.step();
    this.release('mouseleft');
    this.step();
  }

  /** Gives the window another size, in one step. */
  resize(size: Size): void {
    this.send({ type: 'resize', ...size });
    this.step();
  }

  /** Sends any event, as a host does. Each step takes one press of those that wait. */
  send(event: InputEvent): void {
    if (event.type === 'mouse') this.#pointer = { x: event.x, y: event.y };
    this.#run.send(event);
  }

  /** Runs steps of a sixtieth of a second. */
  step(count = 1): void {
    for (let done = 0; done < count; done++) {
      this.#keyboard.step();
      this.#run.step();
      void this.#run.takeLoan()?.run();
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

  #button(name: string, phase: 'press' | 'release'): void {
    if (!this.#run.wantsMouse) throw new NuruError('this game would never get a click; give it mouse: true');
    const button = name.slice('mouse'.length) as MouseEvent['button'];
    this.#run.send({ type: 'mouse', phase, button, ...this.#pointer }, true);
  }
}
