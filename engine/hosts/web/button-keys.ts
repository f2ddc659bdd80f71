import type { Keystroke } from '../../input/events.ts';
import { keystrokeFor } from '../../input/keystroke.ts';
import type { HeldKeys } from './keyboard.ts';

const FIRST_REPEAT_MS = 300;
const REPEAT_MS = 90;

/** Buttons of a gamepad or of the screen, which press keys and repeat as a keyboard does. */
export class ButtonKeys {
  private readonly down = new Map<string, { stroke: Keystroke; repeatsAt: number }>();

  constructor(private readonly keys: HeldKeys) {}

  isDown(button: string): boolean {
    return this.down.has(button);
  }

  /** Without a `key`, the button is up. */
  set(button: string, key: string | undefined, now: number): void {
    if (key === undefined) {
      if (this.down.delete(button)) this.keys.up(button);
    } else if (!this.down.has(button)) {
      const stroke = keystrokeFor(key);
      this.down.set(button, { stroke, repeatsAt: now + FIRST_REPEAT_MS });
      this.keys.down(button, stroke);
    }
  }

  repeat(now: number): void {
    for (const [button, held] of this.down) {
      if (now < held.repeatsAt) continue;
      held.repeatsAt = now + REPEAT_MS;
      this.keys.down(button, held.stroke);
    }
  }
}
