/** The buttons of the standard gamepad, in the browser's order, and the key that each presses. */
export const PAD_LAYOUT = {
  a: 'space',
  b: 'escape',
  x: 'e',
  y: 'x',
  lb: 'pageup',
  rb: 'pagedown',
  lt: 'ctrl',
  rt: 'shift',
  back: 'tab',
  start: 'enter',
  ls: undefined,
  rs: undefined,
  up: 'up',
  down: 'down',
  left: 'left',
  right: 'right',
} as const;

export type PadButton = keyof typeof PAD_LAYOUT;
export const PAD_BUTTONS = Object.keys(PAD_LAYOUT) as PadButton[];

/** Other keys for some of the buttons. */
export type PadKeys = Partial<Record<PadButton, string>>;
