// What the tools may use of this folder.
export { Mixer } from './mixer.ts';
export { MIX_RATE, toPcm } from './samples.ts';
export { isSound } from './sound.ts';
export { wavHeader } from './wav-header.ts';
