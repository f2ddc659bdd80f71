import type { InputEvent, KeyEvent, MouseEvent } from '../../input/events.ts';
import {
  HAS_HOT_KEY,
  JOIN,
  MOVED,
  ON_KEY,
  ON_MOUSE,
  ON_PASTE,
  SCREEN_POSITION,
  STEP,
  TAKES_TEXT,
} from '../internal.ts';
import { Node } from '../node.ts';
import type { Scene } from '../scene.ts';

/** A node that takes the keys and the mouse while it is the newest of its kind. Actions read as idle meanwhile. */
export abstract class Modal extends Node {
  /** @internal Whether it is a field for text: it then gets chords and pastes too, and no key quits or debugs. */
  [TAKES_TEXT] = false;
  #scene: Scene | undefined;

  /** @internal */
  abstract [ON_KEY](event: KeyEvent): void;
  /** @internal The position is relative to the node. */
  abstract [ON_MOUSE](event: MouseEvent): void;
  /** @internal */
  [ON_PASTE]?(text: string): void;
  /** @internal Such a key neither quits nor debugs, and comes with Ctrl or Alt too. */
  [HAS_HOT_KEY]?(event: KeyEvent): boolean;

  /** @internal */
  override [JOIN](scene: Scene | undefined): void {
    this.#scene?.modals.delete(this);
    this.#scene = scene;
    scene?.modals.add(this);
    super[JOIN](scene);
  }

  /** @internal */
  override [MOVED](): void {
    if (this.removed) this.#scene?.modals.delete(this);
  }

  /** @internal */
  override [STEP](seconds: number): void {
    if (this.scene.focused === this) for (const event of this.scene.stage.input.events) this.#take(event);
    if (!this.removed) super[STEP](seconds);
  }

  #take(event: InputEvent): void {
    if (this.removed) return;
    if (event.type === 'key' && event.phase !== 'release') {
      if (this[TAKES_TEXT] || !(event.ctrl || event.alt) || this[HAS_HOT_KEY]?.(event)) this[ON_KEY](event);
    }
    if (event.type === 'paste') this[ON_PASTE]?.(event.text);
    if (event.type !== 'mouse') return;
    const { x, y } = this[SCREEN_POSITION]();
    this[ON_MOUSE]({ ...event, x: event.x - x, y: event.y - y });
  }
}
