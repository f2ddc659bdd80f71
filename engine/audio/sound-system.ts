import { check, checkOptions, type Names } from '../errors/checks.ts';
import { NuruError, unknownName } from '../errors/errors.ts';
import type { GameAudio, MusicOptions, PlayOptions, Voice } from './game-audio.ts';
import type { AudioOutput, VoiceState } from './output.ts';
import { isSound, type Sound, type SoundSource } from './sound.ts';
import { checkSeconds, GameVoice } from './voice.ts';

/** A sound that a game started, as it started. */
export interface PlayedSound extends Required<Pick<PlayOptions, 'volume' | 'pitch' | 'pan' | 'loop' | 'group'>> {
  /** The name of its asset. */
  name: string;
  /** Seconds of game time since the game's `start`. */
  time: number;
}

const PLAY_OPTIONS: Names<PlayOptions> = {
  volume: true,
  pitch: true,
  pan: true,
  loop: true,
  fadeIn: true,
  group: true,
  node: true,
};
const MUSIC_OPTIONS: Names<MusicOptions> = { volume: true, fade: true };
/** An output hears from a running game at least this often, and so can tell one that stands still. */
const STEPS_BETWEEN_UPDATES = 6;

function soundsAlike(a: VoiceState, b: VoiceState): boolean {
  return a.id === b.id && a.gain === b.gain && a.pitch === b.pitch && a.pan === b.pan && a.paused === b.paused;
}

/** The voices of a running game. It is silent until a host connects an output, and behaves the same either way. */
export class SoundSystem implements GameAudio {
  readonly volumes: GameAudio['volumes'] = { master: 1, music: 1, effects: 1 };
  /** Every sound that starts is added, after `keepPlayed`. */
  played: PlayedSound[] | undefined;
  readonly #sounds: Map<string, Sound>;
  #voices: GameVoice[] = [];
  #music: GameVoice | undefined;
  #nextId = 0;
  #time = 0;
  #output: AudioOutput | undefined;
  readonly #sentSources = new Map<string, SoundSource>();
  #sentVoices: VoiceState[] = [];
  #stepsSinceUpdate = 0;

  constructor(assets: Record<string, object>) {
    this.#sounds = new Map(Object.entries(assets).filter((entry): entry is [string, Sound] => isSound(entry[1])));
  }

  /** The names of the sounds that are under way and not paused. */
  get playing(): string[] {
    return this.#voices.filter(({ done, isWaiting }) => !done && !isWaiting).map(({ name }) => name);
  }

  // Arrow functions, so that a game may take them out of `audio`.
  readonly play = (sound: string | Sound, options: PlayOptions = {}): GameVoice => {
    check(typeof options === 'object' && options !== null, 'the options', 'an object', options);
    checkOptions(options, PLAY_OPTIONS);
    const voice = new GameVoice(this.#nextId++, ...this.#find(sound), options);
    if (voice.done) return voice;
    const { name, volume, pitch, pan, loop, group } = voice;
    this.volumes[group] ??= 1;
    this.#voices.push(voice);
    this.played?.push({ name, time: Number(this.#time.toFixed(6)), volume, pitch, pan, loop, group });
    return voice;
  };

  readonly music = (sound: string | Sound, options: MusicOptions = {}): Voice => {
    checkOptions(options, MUSIC_OPTIONS);
    const { volume, fade = 1 } = options;
    checkSeconds('fade', fade);
    const [name] = this.#find(sound);
    const old = this.#music;
    if (old?.name === name && !old.isStopping) {
      old.volume = volume ?? old.volume;
      return old;
    }
    this.#music = this.play(name, { volume, fadeIn: fade, loop: true, group: 'music' });
    old?.stop(fade);
    return this.#music;
  };

  readonly stop = (group = 'master', seconds = 0): void => {
    check(typeof group === 'string', 'the group', 'a name', group);
    for (const voice of this.#voices) if (group === 'master' || voice.group === group) voice.stop(seconds);
  };

  /** For tests. A game that runs for hours keeps no such list. */
  keepPlayed(): void {
    this.played = [];
  }

  /** Sends the sound to `output` from the next step on, and closes that when the game ends. */
  connect(output: AudioOutput): void {
    this.#output = output;
  }

  /** Ends a step of the game, in which `scene` has come to be on top. */
  step(seconds: number, scene: object | undefined): void {
    for (const voice of this.#voices) voice.followNode(scene);
    if (this.#output) this.#updateOutput(this.#output);
    // A voice that was stopped has now been sent once more, without volume, which is how a mixer knows to cut it short.
    this.#voices = this.#voices.filter(({ done }) => !done);
    for (const voice of this.#voices) voice.advance(seconds);
    this.#time += seconds;
  }

  close(): void {
    this.#output?.close?.();
    this.#output = undefined;
  }

  #find(wanted: string | Sound): [string, Sound] {
    for (const entry of this.#sounds) if (entry.includes(wanted)) return entry;
    check(typeof wanted === 'string', 'a sound', "one of the game's sounds, or its name", wanted);
    throw new NuruError(unknownName('sound', String(wanted), this.#sounds.keys()));
  }

  #updateOutput(output: AudioOutput): void {
    // All of them at first, and later those that `--watch` has loaded again.
    const sounds: [string, SoundSource][] = [];
    for (const [name, { source }] of this.#sounds) {
      if (this.#sentSources.get(name) !== source) sounds.push([name, source]);
      this.#sentSources.set(name, source);
    }
    const volumeOf = (group: string): number => Math.max(0, this.volumes[group]);
    const voices = this.#voices.map((voice) => voice.stateWith(volumeOf('master') * volumeOf(voice.group)));
    const sent = this.#sentVoices;
    const isSame = voices.length === sent.length && voices.every((voice, index) => soundsAlike(voice, sent[index]));
    const isDue = ++this.#stepsSinceUpdate >= STEPS_BETWEEN_UPDATES && voices.length > 0;
    if (isSame && !isDue && sounds.length === 0) return;
    this.#sentVoices = voices;
    this.#stepsSinceUpdate = 0;
    output.update({ sounds, voices });
  }
}
