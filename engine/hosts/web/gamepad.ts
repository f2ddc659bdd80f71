import type { ButtonKeys } from './button-keys.ts';
import { PAD_BUTTONS, PAD_LAYOUT, type PadButton, type PadKeys } from './pad-layout.ts';

// A stick lets go nearer the middle than it takes hold, so that it does not flutter at the edge.
const STICK_ON = 0.5;
const STICK_OFF = 0.35;
const STICK: Partial<Record<PadButton, { axis: number; sign: number }>> = {
  left: { axis: 0, sign: -1 },
  right: { axis: 0, sign: 1 },
  up: { axis: 1, sign: -1 },
  down: { axis: 1, sign: 1 },
};

/** Turns every gamepad into keys, so that a game needs no code for them. */
export class Gamepads {
  /** The axes of devices with no known layout that have been near 0. A pedal or a throttle rests at -1. */
  private readonly centred = new Set<string>();
  // Asking where an embedding page forbids it throws, and logs an error each time.
  private isAllowed = typeof navigator.getGamepads === 'function';

  constructor(
    private readonly keys: ButtonKeys,
    private readonly layout: PadKeys = {},
  ) {}

  poll(now: number): void {
    const pads = this.connected();
    for (const [index, button] of PAD_BUTTONS.entries()) {
      const stick = STICK[button];
      const threshold = this.keys.isDown(`pad ${button}`) ? STICK_OFF : STICK_ON;
      const isDown = pads.some(
        (pad) => pad.buttons[index]?.pressed || (stick && this.axisOf(pad, stick.axis) * stick.sign > threshold),
      );
      this.keys.set(`pad ${button}`, isDown ? (this.layout[button] ?? PAD_LAYOUT[button]) : undefined, now);
    }
  }

  private axisOf({ id, index, mapping, axes }: Gamepad, axis: number): number {
    if (mapping === 'standard') return axes[axis];
    const name = `${index} ${id} ${axis}`;
    if (Math.abs(axes[axis]) < STICK_OFF) this.centred.add(name);
    return this.centred.has(name) ? axes[axis] : 0;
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
