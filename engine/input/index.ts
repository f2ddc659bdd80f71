// What the tools may use of this folder.
export { parseChord } from './bindings.ts';
export type { InputEvent, KeyEvent, MouseEvent } from './events.ts';
