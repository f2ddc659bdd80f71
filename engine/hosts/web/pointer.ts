import type { Point } from '../../cells/geometry.ts';
import type { MouseEvent as GameMouseEvent } from '../../input/events.ts';
import { modifiersOf, type Send } from './keyboard.ts';

// By their bits in `buttons`.
const BUTTONS = ['left', 'right', 'middle'] as const;
/** A touchpad reports many small turns; this many pixels make one notch. */
const NOTCH = 40;

/** Reports the mouse, a pen or a finger in cells, until `signal` aborts. */
export function listenToPointer(cellAt: (x: number, y: number) => Point, send: Send, signal: AbortSignal): void {
  let held = 0;
  let holder = 0;
  let last = { x: -1, y: -1 };
  let turned = 0;
  const report = (event: MouseEvent, details: Pick<GameMouseEvent, 'phase' | 'button' | 'wheel'>): void => {
    last = cellAt(event.clientX, event.clientY);
    send({ type: 'mouse', ...last, ...modifiersOf(event), ...details });
  };
  // A second button comes as a move, so every event is compared with what was held before it.
  const onPointer = (event: PointerEvent): void => {
    // The buttons on the screen keep their fingers, and of the rest the first one counts.
    if (event.defaultPrevented || (held !== 0 && event.pointerId !== holder)) return;
    holder = event.pointerId;
    const changed = held ^ event.buttons;
    held = event.buttons;
    for (const [bit, button] of BUTTONS.entries()) {
      if (changed & (1 << bit)) report(event, { phase: held & (1 << bit) ? 'press' : 'release', button });
    }
    const { x, y } = cellAt(event.clientX, event.clientY);
    if (x !== last.x || y !== last.y)
      report(event, { phase: 'move', button: BUTTONS.find((_, bit) => held & (1 << bit)) });
  };
  const onWheel = (event: WheelEvent): void => {
    if (event.ctrlKey) return;
    event.preventDefault();
    const isSideways = Math.abs(event.deltaX) > Math.abs(event.deltaY);
    turned += (isSideways ? event.deltaX : event.deltaY) * (event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : NOTCH);
    if (Math.abs(turned) < NOTCH) return;
    const [back, forth] = isSideways ? (['left', 'right'] as const) : (['up', 'down'] as const);
    report(event, { phase: 'wheel', wheel: turned < 0 ? back : forth });
    turned = 0;
  };
  for (const type of ['pointerdown', 'pointermove', 'pointerup', 'pointercancel'] as const) {
    window.addEventListener(type, onPointer, { signal });
  }
  window.addEventListener('wheel', onWheel, { signal, passive: false });
  window.addEventListener('contextmenu', (event) => event.preventDefault(), { signal });
}
