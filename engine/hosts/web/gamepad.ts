import { keystrokeFor } from '../../input/keystroke.ts';
import type { HeldKeys } from './keyboard.ts';
import { PAD_BUTTONS, PAD_LAYOUT, type PadButton, type PadKeys } from './pad-layout.ts';

const FIRST_REPEAT_MS = 300;
const REPEAT_MS = 90;
// A stick lets go nearer the middle than it takes hold, so that it does not flutter at the edge.
const STICK_ON = 0.5;
const STICK_OFF = 0.35;
const STICK: Partial<Record<PadButton, { axis: number; sign: number }>> = {
  left: { axis: 0, sign: -1 },
  right: { axis: 0, sign: 1 },
  up: { axis: 1, sign: -1 },
  down: { axis: 1, sign: 1 },
};

/** Turns every gamepad into keys, with a keyboard's repeats, so that a game needs no code for them. */
export class Gamepads {
  /** When each button that is down repeats next. */
  private readonly repeatsAt = new Map<PadButton, number>();
  // Asking where an embedding page forbids it throws, and logs an error each time.
  private isAllowed = typeof navigator.getGamepads === 'function';

  constructor(
    private readonly keys: HeldKeys,
    private readonly layout: PadKeys = {},
  ) {}

  poll(now: number): void {
    const pads = this.connected();
    if (pads.length === 0 && this.repeatsAt.size === 0) return;
    for (const [index, button] of PAD_BUTTONS.entries()) {
      const name = this.layout[button] ?? PAD_LAYOUT[button];
      const repeatsAt = this.repeatsAt.get(button);
      const stick = STICK[button];
      const threshold = repeatsAt === undefined ? STICK_ON : STICK_OFF;
      const isDown = pads.some(
        ({ buttons, axes }) => buttons[index]?.pressed || (stick && axes[stick.axis] * stick.sign > threshold),
      );
      if (!isDown || name === undefined) {
        if (this.repeatsAt.delete(button)) this.keys.up(`pad ${button}`);
      } else if (now >= (repeatsAt ?? now)) {
        this.repeatsAt.set(button, now + (repeatsAt === undefined ? FIRST_REPEAT_MS : REPEAT_MS));
        this.keys.down(`pad ${button}`, keystrokeFor(name));
      }
    }
  }

  private connected(): Gamepad[] {
    try {
      return this.isAllowed ? [...navigator.getGamepads()].filter((pad) => pad !== null) : [];
    } catch {
      this.isAllowed = false;
      return [];
    }
  }
}
