// What the tools may use of this folder.
export { connectSpeaker } from './speaker.ts';
