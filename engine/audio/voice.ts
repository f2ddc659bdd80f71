import { check } from '../errors/checks.ts';
import type { PlayOptions, SoundOwner, Voice } from './game-audio.ts';
import type { VoiceState } from './output.ts';
import type { Sound } from './sound.ts';

/** Sums of 1/60 fall just short of round numbers. */
const EPSILON = 1e-9;
const MOST_VOLUME = 16;
const [LEAST_PITCH, MOST_PITCH] = [1 / 64, 64];

export function checkSeconds(what: string, seconds: number): void {
  check(Number.isFinite(seconds) && seconds >= 0, what, 'seconds, from 0 up', seconds);
}

/** A tween may overshoot, and a game's sums may come to NaN. Neither may reach a speaker. */
function within(value: number, least: number, most: number, otherwise: number): number {
  return Number.isFinite(value) ? Math.min(Math.max(value, least), most) : otherwise;
}

/** A voice as the game has it, on game time. */
export class GameVoice implements Voice {
  volume: number;
  pitch: number;
  pan: number;
  paused = false;
  done = false;
  readonly loop: boolean;
  readonly group: string;
  readonly #node: SoundOwner | undefined;
  readonly #leaveNode: (() => void) | undefined;
  #position = 0;
  #isHeldByNode = false;
  /** The fade's level, from 0 to 1, and its change in a second. */
  #fade = 1;
  #fadeRate = 0;

  constructor(
    readonly id: number,
    readonly name: string,
    private readonly sound: Sound,
    { volume = 1, pitch = 1, pan = 0, loop = false, fadeIn = 0, group = 'effects', node }: PlayOptions,
  ) {
    for (const [what, value] of Object.entries({ volume, pan })) check(Number.isFinite(value), what, 'a number', value);
    check(Number.isFinite(pitch) && pitch > 0, 'pitch', 'a number above 0', pitch);
    check(typeof group === 'string' && group !== 'master', 'group', "a name other than 'master'", group);
    check(node === undefined || typeof node?.removed === 'boolean', 'node', 'a node', node);
    checkSeconds('fadeIn', fadeIn);
    this.volume = volume;
    this.pitch = pitch;
    this.pan = pan;
    this.loop = Boolean(loop);
    this.group = group;
    if (fadeIn > 0) [this.#fade, this.#fadeRate] = [0, 1 / fadeIn];
    this.#node = node;
    if (node?.removed) this.cancel();
    else this.#leaveNode = node?.on('remove', () => this.cancel());
  }

  /** Whether it stands still, by its own `paused` or with its node. */
  get isWaiting(): boolean {
    return this.paused || this.#isHeldByNode;
  }

  get isStopping(): boolean {
    return this.done || this.#fadeRate < 0;
  }

  stop(seconds = 0): this {
    checkSeconds('the fade', seconds);
    if (seconds === 0 || this.#fade === 0) this.cancel();
    else this.#fadeRate = Math.min(this.#fadeRate, -this.#fade / seconds);
    return this;
  }

  cancel(): void {
    this.#fade = 0;
    this.#end();
  }

  /** Looks whether its node runs, which it does only in the scene that is on top. */
  followNode(scene: object | undefined): void {
    let above = this.#node;
    while (above?.parent && !above.paused) above = above.parent;
    this.#isHeldByNode = above !== undefined && (above.paused || above !== scene);
  }

  stateWith(groupVolume: number): VoiceState {
    return {
      id: this.id,
      sound: this.name,
      position: this.#position,
      gain: within(Math.max(0, this.volume) * groupVolume, 0, MOST_VOLUME, 0) * this.#fade,
      pitch: this.#speed(),
      pan: within(this.pan, -1, 1, 0),
      loop: this.loop,
      paused: this.isWaiting,
    };
  }

  /** A fade out goes on while the voice waits, so that one that is stopped always ends. */
  advance(seconds: number): void {
    if (this.done || (this.isWaiting && !this.isStopping)) return;
    this.#fade = Math.min(1, this.#fade + this.#fadeRate * seconds);
    if (!this.isWaiting) this.#position += seconds * this.#speed();
    if (this.isStopping && this.#fade < EPSILON) this.cancel();
    else if (!this.loop && this.#position > this.sound.seconds - EPSILON) this.#end();
  }

  #speed(): number {
    return within(this.pitch, LEAST_PITCH, MOST_PITCH, 1);
  }

  #end(): void {
    this.done = true;
    this.#leaveNode?.();
  }
}
