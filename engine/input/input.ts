import { NuruError, unknownName } from '../errors/errors.ts';
import { ActionState } from './action.ts';
import { type Binding, matches } from './bindings.ts';
import { EventQueue, type Queued, type Receiver } from './event-queue.ts';
import { type InputEvent, type KeyEvent, type Keystroke, MOUSE_BUTTONS, type MouseEvent, placeOf } from './events.ts';
import type { Guess } from './repeat-detector.ts';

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

/** How events become actions: 1 for replays from before input kept its order, and 2 since. */
export type InputRules = 1 | 2;
export const INPUT_RULES: InputRules = 2;

/** Who has the keys in a step. */
export interface Focus extends Receiver {
  /** Whether that is a field for text, where keys that type press no action. */
  takesText?: boolean;
}

/** The player's keys, as named actions. Everything here is steady for the length of a step. */
export class Input<Action extends string = string> {
  /** @internal */
  hasKeyReleases = false;
  /** @internal The events that this step took. */
  events: InputEvent[] = [];
  /** @internal While a dialogue or a menu has the keys, actions read as idle. */
  muted = false;
  /** @internal */
  readonly queue = new EventQueue((event) => this.isBound(event));
  /** @internal */
  readonly rules: InputRules;
  readonly #caseSensitive: boolean;
  readonly #mouse = { x: -1, y: -1, held: false, pressed: false, released: false };
  readonly #actions = new Map<string, ActionState>();
  #now = 0;

  /** @internal */
  constructor(bindings: Readonly<Record<string, Binding>> = {}, { caseSensitive = false, rules = INPUT_RULES } = {}) {
    this.rules = rules;
    this.#caseSensitive = caseSensitive;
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
    return this.#read(action, 'held');
  }

  /** Whether the action went down in this step. Without key releases, a held key's first repeat counts too. */
  pressed(action: Action): boolean {
    return this.#read(action, 'pressed');
  }

  /** Whether the action went down or repeated in this step, as menus and turn-based moves want it. */
  repeated(action: Action): boolean {
    return this.#read(action, 'repeated');
  }

  /** Whether the action came up in this step. */
  released(action: Action): boolean {
    return this.#read(action, 'released');
  }

  /** -1, 0 or 1. Where both are held, the later press wins. */
  axis(negative: Action, positive: Action): number {
    const [back, forth] = [this.held(negative), this.held(positive)];
    if (back && forth) return Math.sign(this.#state(positive).pressedAt - this.#state(negative).pressedAt);
    return Number(forth) - Number(back);
  }

  /** -1, 0 or 1 in the steps in which one of two actions is `repeated`: a move by one cell, or of a cursor. */
  repeatedAxis(negative: Action, positive: Action): number {
    const [back, forth] = [this.repeated(negative), this.repeated(positive)];
    const direction = Number(forth) - Number(back);
    // Actions with a `repeat` of their own both go on repeating while both are held, and the later press wins.
    const held = this.axis(negative, positive);
    return back && forth ? held : direction === -held ? 0 : direction;
  }

  /** Ends the guessed hold of an action, or of all: after a respawn, say. A key known to be down stays down. */
  unlatch(action?: Action): void {
    if (this.keyReleases) return;
    for (const state of action === undefined ? this.#actions.values() : [this.#state(action)]) {
      if (!state.isSurelyHeld) state.release();
    }
  }

  /** @internal A menu has the keys: as `unlatch`, but for the actions that work in menus. */
  mute(): void {
    this.muted = true;
    for (const [name, { inMenus }] of this.#actions) if (!inMenus) this.unlatch(name as Action);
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
  get isAnyHeld(): boolean {
    return this.#mouse.held || [...this.#actions.values()].some(({ held }) => held);
  }

  /** @internal Each action's keys. */
  get bindings(): Map<string, readonly string[]> {
    return new Map([...this.#actions].map(([name, { keys }]) => [name, keys]));
  }

  /** @internal Whether an action has a button of the mouse. */
  get bindsMouse(): boolean {
    return MOUSE_BUTTONS.some((button) => this.#bindsKey(button));
  }

  /** @internal */
  isBound(stroke: Keystroke): boolean {
    return this.#boundTo(stroke).length > 0;
  }

  /** @internal */
  send(event: InputEvent, together = false): void {
    if (this.rules === 1) this.queue.add(event, {});
    else if (!this.queue.isSurplus(event)) this.queue.add(event, { together, guesses: !this.keyReleases });
  }

  /** @internal Takes as many of the waiting events as one step can tell apart. */
  step(focus: Focus): void {
    const { queue, keyReleases } = this;
    this.#now++;
    this.#mouse.pressed = this.#mouse.released = false;
    for (const action of this.#actions.values()) action.beginStep();
    const taken = this.rules === 1 ? queue.takeUnordered(keyReleases) : queue.take(focus, keyReleases);
    this.events = taken.map(({ event }) => event);
    for (const entry of taken) this.#apply(entry, focus);
    for (const action of this.#actions.values()) {
      action.endStep(this.#now);
      if (this.rules > 1 && this.keyReleases && queue.hasPress) action.releaseTapEarly();
    }
  }

  #read(name: string, flag: 'held' | 'pressed' | 'repeated' | 'released'): boolean {
    const state = this.#state(name);
    return state[flag] && (!this.muted || state.inMenus);
  }

  #apply({ event, guess }: Queued, { takesText }: Focus): void {
    if (event.type === 'key') {
      if (!takesText || event.text === undefined) this.#applyKey(event, guess);
    } else if (event.type === 'mouse') this.#applyMouse(event);
    else if (event.type === 'focus' && !event.focused) this.#releaseAll();
    else if (event.type === 'capabilities' && event.keyReleases !== undefined) {
      // A key pressed before the terminal's reply would otherwise stay latched for good.
      if (event.keyReleases !== this.keyReleases) this.#releaseAll();
      this.hasKeyReleases = event.keyReleases;
    }
  }

  #applyKey(event: KeyEvent, guess: Guess | undefined): void {
    if (this.keyReleases || event.phase === 'release') {
      this.#applyExact(event, event.phase);
      return;
    }
    const bound = this.#boundTo(event);
    for (const [name, action] of this.#actions) {
      if (bound.includes(name)) action.guessPress(this.#now, guess);
      else if (bound.some((other) => action.until.includes(other))) action.release();
      else action.silence(this.#now);
    }
  }

  /** For a key or a button whose release is reported. */
  #applyExact(stroke: Keystroke, phase: KeyEvent['phase']): void {
    const place = placeOf(stroke);
    if (phase === 'release') for (const action of this.#actions.values()) action.keyUp(place, this.#now);
    else for (const name of this.#boundTo(stroke)) this.#state(name).keyDown(place, phase === 'repeat', this.#now);
  }

  #applyMouse({ x, y, phase, button, shift, alt, ctrl }: MouseEvent): void {
    Object.assign(this.#mouse, { x, y });
    if (phase === 'press' && button === 'left') this.#mouse.held = this.#mouse.pressed = true;
    if (phase === 'release' && (button ?? 'left') === 'left') this.#releaseMouse();
    if (phase === 'release' || (phase === 'press' && button))
      this.#applyExact({ key: `mouse${button ?? 'left'}`, shift, alt, ctrl }, phase);
  }

  #releaseMouse(): void {
    this.#mouse.released ||= this.#mouse.held;
    this.#mouse.held = false;
  }

  #releaseAll(): void {
    for (const action of this.#actions.values()) action.release();
    this.#releaseMouse();
  }

  /** Ctrl or Alt that is itself an action's key, to fire say, does not stop the other keys, unless they make a chord. */
  #boundTo(stroke: Keystroke): string[] {
    const exact = this.#matching(stroke);
    if (exact.length > 0 || this.rules === 1 || !(stroke.ctrl || stroke.alt)) return exact;
    const [ctrl, alt] = (['ctrl', 'alt'] as const).map((modifier) => stroke[modifier] && !this.#bindsKey(modifier));
    return this.#matching({ ...stroke, ctrl, alt });
  }

  #matching(stroke: Keystroke): string[] {
    return [...this.#actions]
      .filter(([, { chords }]) => chords.some((chord) => matches(chord, stroke, this.#caseSensitive)))
      .map(([name]) => name);
  }

  #bindsKey(key: string): boolean {
    for (const { chords } of this.#actions.values()) if (chords.some((chord) => chord.key === key)) return true;
    return false;
  }

  #state(name: string): ActionState {
    const state = this.#actions.get(name);
    if (!state) throw new NuruError(unknownName('action', name, this.#actions.keys()));
    return state;
  }
}
