import { NuruError, unknownName } from '../errors/errors.ts';
import { ActionState } from './action.ts';
import { type Binding, matches } from './bindings.ts';
import type { InputEvent, KeyEvent, MouseEvent } from './events.ts';

/** Where the mouse is on the game's screen, and what its left button does. */
export interface Mouse {
  /** The column; -1 before the first event. */
  readonly x: number;
  /** The row; -1 before the first event. */
  readonly y: number;
  /** Whether the button is down. */
  readonly held: boolean;
  /** Whether it went down in this step. */
  readonly pressed: boolean;
  /** Whether it came up in this step. */
  readonly released: boolean;
}

/** More waiting events than this are a paste or a stall, and are not spread over steps. */
const LONGEST_BACKLOG = 32;

/** The player's keys, as named actions. Everything here is steady for the length of a step. */
export class Input<Action extends string = string> {
  /** @internal */
  hasKeyReleases = false;
  /** @internal The events that this step took. */
  events: InputEvent[] = [];
  /** @internal While a dialogue or a menu has the keys, actions read as idle. */
  muted = false;
  readonly #mouse = { x: -1, y: -1, held: false, pressed: false, released: false };
  readonly #actions = new Map<string, ActionState>();
  readonly #waiting: InputEvent[] = [];
  #now = 0;

  /** @internal */
  constructor(bindings: Readonly<Record<string, Binding>> = {}) {
    for (const [name, binding] of Object.entries(bindings)) this.#actions.set(name, new ActionState(binding));
    for (const action of this.#actions.values()) for (const name of action.until) this.#state(name);
  }

  /** Whether key releases are reported, which makes `held` and `released` exact. */
  get keyReleases(): boolean {
    return this.hasKeyReleases;
  }

  /** The mouse, for games that set `mouse: true`. */
  get mouse(): Mouse {
    return this.#mouse;
  }

  /** Whether the action is down. */
  held(action: Action): boolean {
    return this.#state(action).held && !this.muted;
  }

  /** Whether the action went down in this step. Without key releases, a held key's first repeat counts too. */
  pressed(action: Action): boolean {
    return this.#state(action).pressed && !this.muted;
  }

  /** Whether the action went down or repeated in this step, as menus and turn-based moves want it. */
  repeated(action: Action): boolean {
    return this.#state(action).repeated && !this.muted;
  }

  /** Whether the action came up in this step. */
  released(action: Action): boolean {
    return this.#state(action).released && !this.muted;
  }

  /** -1, 0 or 1. Where both are held, the later press wins. */
  axis(negative: Action, positive: Action): number {
    const [back, forth] = [this.held(negative), this.held(positive)];
    if (back && forth) return Math.sign(this.#state(positive).pressedAt - this.#state(negative).pressedAt);
    return Number(forth) - Number(back);
  }

  /** Ends the guessed hold of an action, or of all: after a respawn, say. A key known to be down stays down. */
  unlatch(action?: Action): void {
    if (this.keyReleases) return;
    for (const state of action === undefined ? this.#actions.values() : [this.#state(action)]) state.release();
  }

  /** The keys that an action is bound to. */
  keys(action: Action): readonly string[] {
    return this.#state(action).keys;
  }

  /** Gives an action other keys. */
  bind(action: Action, keys: readonly string[]): void {
    this.#state(action).bind(keys);
  }

  /** @internal */
  isBound(event: KeyEvent): boolean {
    return this.#boundTo(event).length > 0;
  }

  /** @internal */
  send(event: InputEvent): void {
    this.#waiting.push(event);
  }

  /** @internal Takes the waiting events. Presses that one step could not tell apart wait for the next. */
  step(): void {
    this.#now++;
    this.#mouse.pressed = this.#mouse.released = false;
    for (const action of this.#actions.values()) action.beginStep();
    if (this.events.length > 0 || this.#waiting.length > 0) this.events = this.#waiting.splice(0, this.#countForStep());
    for (const event of this.events) this.#apply(event);
    for (const action of this.#actions.values()) action.endStep(this.#now);
  }

  #countForStep(): number {
    if (this.#waiting.length > LONGEST_BACKLOG) return this.#waiting.length;
    const pressed = new Set<string>();
    for (const [index, event] of this.#waiting.entries()) {
      if (event.type !== 'key' || event.phase === 'release') continue;
      if (this.keyReleases ? pressed.has(event.key) : pressed.size > 0) return index;
      pressed.add(event.key);
    }
    return this.#waiting.length;
  }

  #apply(event: InputEvent): void {
    if (event.type === 'key') this.#applyKey(event);
    else if (event.type === 'mouse') this.#applyMouse(event);
    else if (event.type === 'focus' && !event.focused) this.#releaseAll();
    else if (event.type === 'capabilities' && event.keyReleases !== undefined) {
      // A key pressed before the terminal's reply would otherwise stay latched for good.
      if (event.keyReleases !== this.keyReleases) this.#releaseAll();
      this.hasKeyReleases = event.keyReleases;
    }
  }

  #applyKey(event: KeyEvent): void {
    // Shift can change a key's name between its press and its release; its place stays the same.
    const place = event.base ?? event.key;
    if (event.phase === 'release') {
      for (const action of this.#actions.values()) action.keyUp(place, this.#now);
      return;
    }
    const bound = this.#boundTo(event);
    for (const [name, action] of this.#actions) {
      if (bound.includes(name)) {
        if (this.keyReleases) action.keyDown(place, event.phase === 'repeat', this.#now);
        else action.guessPress(this.#now);
      } else if (!this.keyReleases) {
        if (bound.some((other) => action.until.includes(other))) action.release();
        else action.silence(this.#now);
      }
    }
  }

  #applyMouse({ x, y, phase, button }: MouseEvent): void {
    Object.assign(this.#mouse, { x, y });
    if (phase === 'press' && button === 'left') this.#mouse.held = this.#mouse.pressed = true;
    if (phase === 'release' && (button ?? 'left') === 'left') this.#releaseMouse();
  }

  #releaseMouse(): void {
    this.#mouse.released ||= this.#mouse.held;
    this.#mouse.held = false;
  }

  #releaseAll(): void {
    for (const action of this.#actions.values()) action.release();
    this.#releaseMouse();
  }

  #boundTo(event: KeyEvent): string[] {
    return [...this.#actions]
      .filter(([, { chords }]) => chords.some((chord) => matches(chord, event)))
      .map(([name]) => name);
  }

  #state(name: string): ActionState {
    const state = this.#actions.get(name);
    if (!state) throw new NuruError(unknownName('action', name, this.#actions.keys()));
    return state;
  }
}
