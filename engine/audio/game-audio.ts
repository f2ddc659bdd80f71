import { NuruError } from '../errors/errors.ts';
import type { Sound } from './sound.ts';

/** What a sound needs of the node that it belongs to. */
export interface SoundOwner {
  readonly parent: SoundOwner | undefined;
  readonly paused: boolean;
  readonly removed: boolean;
  /** Tells it when the node is removed. */
  on(type: 'remove', handler: () => void): () => void;
}

/** How to play a sound. */
export interface PlayOptions extends Partial<Pick<Voice, 'volume' | 'pitch' | 'pan'>> {
  /** Plays it again and again, until it is stopped. */
  loop?: boolean;
  /** The seconds over which it rises from silence. */
  fadeIn?: number;
  /** Which of `audio.volumes` it follows; `'effects'` by default. A new name makes a new group. */
  group?: string;
  /** The node that it belongs to. It ends when that is removed, and waits while that is paused or under another scene. */
  node?: SoundOwner;
}

/** How to change the music. */
export interface MusicOptions {
  /** 1 by default. */
  volume?: number;
  /** The seconds over which the old music fades out and the new fades in; 1 by default. */
  fade?: number;
}

/** A sound that is playing. It is a task, so a script waits for its end by yielding it. */
export interface Voice {
  /** 1 is as it was written or recorded, and 0 is silent. */
  volume: number;
  /** 2 is an octave higher and twice as fast. */
  pitch: number;
  /** From -1, which is left, to 1, which is right. */
  pan: number;
  /** A paused voice keeps its place. */
  paused: boolean;
  /** Whether it has ended or was stopped. This goes by game time, whether or not anything is heard. */
  readonly done: boolean;
  /** Fades it out over some seconds, or at once, and then ends it. It returns the voice, for a script to wait for. */
  stop(seconds?: number): Voice;
  /** Ends it at once. */
  cancel(): void;
}

/** Plays a game's sounds. */
export interface GameAudio<Name extends string = string> {
  /** The volume of each group, and `master` over them all. They start at 1, and can be set or tweened. */
  readonly volumes: Record<'master' | 'music' | 'effects' | (string & {}), number>;
  /** Plays a sound, given as an asset or by its name. */
  play(sound: Name | Sound, options?: PlayOptions): Voice;
  /** Loops a sound in the `music` group, in place of the music before it. Music that is on already goes on. */
  music(sound: Name | Sound, options?: MusicOptions): Voice;
  /** Stops the sounds of a group, or all of them, at once or with a fade of some seconds. */
  stop(group?: string, seconds?: number): void;
}

/** The audio of a game that has no sounds. */
export function noAudio(): GameAudio {
  const play = (): never => {
    throw new NuruError('the game has no sounds among its assets');
  };
  return { volumes: { master: 1, music: 1, effects: 1 }, play, music: play, stop(): void {} };
}
