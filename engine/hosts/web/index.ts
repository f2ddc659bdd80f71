// What the tools may use of this folder.
export { runInBrowser } from './host.ts';
export { askForFocus, offerRestart } from './notices.ts';
export { PAD_BUTTONS, type PadKeys } from './pad-layout.ts';
export { browserSaves } from './saves.ts';
export { Screen } from './screen.ts';
