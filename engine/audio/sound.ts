import type { Samples } from './samples.ts';
import type { Score } from './score.ts';
import type { SoundSystem } from './sound-system.ts';

/** The tone of an effect, or of a track in a tune. */
export interface Instrument {
  /** A wave by name, or the strengths of its harmonics from the first up, such as `[1, 0.3, 0.1]`. */
  wave: 'sine' | 'triangle' | 'square' | 'saw' | 'noise' | readonly number[];
  /** The peak level, from 0 to 1; 0.3 by default. */
  volume?: number;
  /** The seconds that a note takes to reach its volume; 0.005 by default. */
  attack?: number;
  /** The seconds in which a held note dies away, as a plucked string does. By default it holds. */
  decay?: number;
  /** The seconds that it takes to fade out: after a track's note (0.05 by default), or at an effect's end (all of it). */
  release?: number;
  /** Semitones that the pitch glides up over a note, or down if negative. */
  slide?: number;
  /** Semitones that the pitch wavers by. */
  vibrato?: number;
  /** Dulls what is above this frequency, in hertz. */
  lowpass?: number;
}

/** Repeats of a sound, each quieter than the last. */
export interface Echo {
  /** The time between repeats. */
  seconds: number;
  /** The level of each repeat against the one before, from 0 to 0.9. */
  volume: number;
}

/** A sound of one note, written among a game's assets. */
export interface SoundEffect extends Instrument {
  /** How long it is, without its echo. */
  seconds: number;
  /** Hertz, or a note such as `'C5'`; 440 by default. For noise, it sets how bright that is. */
  frequency?: number | string;
  /** Makes it ring on. */
  echo?: Echo;
}

/** One instrument's part in a tune. */
export interface Track extends Instrument {
  /** Such as `'C4 E4:2 - C4+G4:1/2'`: `:` gives a length in beats, `-` is a rest, `+` makes a chord, `|` is ignored. */
  notes: string;
}

/** Music, or an effect of several notes, written among a game's assets. It is as long as its longest track. */
export interface Tune {
  /** Beats a minute; 120 by default. */
  tempo?: number;
  /** They play together. */
  tracks: readonly Track[];
  /** Makes it ring on. */
  echo?: Echo;
}

/** A sound that is written as data, and needs no file. */
export type SoundData = SoundEffect | Tune;

/** What a mixer plays. It is plain data, so that it can be sent to another process. */
export type SoundSource = Samples | Score;

/** A loaded sound file, effect or tune. */
export interface Sound {
  /** Tells it from other assets. */
  readonly type: 'sound';
  /** How long it plays at its own pitch, until its last echo has died. */
  readonly seconds: number;
  /** @internal */
  readonly source: SoundSource;
  /** @internal The code that plays sounds comes with them, so that a game without any neither loads nor ships it. */
  readonly System: typeof SoundSystem;
}

/** Whether an entry among a game's assets is a sound. Formats that cannot be read count, to be refused as sounds. */
export function isSoundEntry(entry: string | object): entry is SoundData {
  const { file = entry, wave, seconds, tracks, tempo } = Object(entry);
  return typeof file === 'string'
    ? /\.(wav|ogg|oga|opus|mp3|m4a|flac|aiff?)$/i.test(file)
    : (wave ?? seconds ?? tracks ?? tempo) !== undefined;
}

export function isSound(asset: object): asset is Sound {
  return (asset as Sound).type === 'sound';
}
