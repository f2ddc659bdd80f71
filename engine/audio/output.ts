import type { SoundSource } from './sound.ts';

/** A voice as the game has it in one step. */
export interface VoiceState {
  id: number;
  /** The name of its asset. */
  sound: string;
  /** How far it has played, in the sound's own seconds. A mixer that first hears of it late starts there. */
  position: number;
  /** With its fade, its group and the master volume. */
  gain: number;
  pitch: number;
  pan: number;
  loop: boolean;
  paused: boolean;
}

/**
 * What a game tells a mixer: sounds to keep by name, and every voice that it has now. Since `voices` is the whole
 * state, a host may drop it while its mixer is not listening.
 */
export interface MixUpdate {
  sounds?: [name: string, source: SoundSource][];
  voices: VoiceState[];
}

/** Where a host sends a game's sound. Nothing comes back, so sound cannot change a run. */
export interface AudioOutput {
  /** Called after the first step, after each that changes a voice, and ten times a second while there is any. */
  update(update: MixUpdate): void;
  /** Called when the game ends. */
  close?(): void;
}
