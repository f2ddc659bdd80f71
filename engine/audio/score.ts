import type { JsonValue } from '../formats/syntax/json.ts';
import type { Echo, Instrument, SoundEffect, Track, Tune } from './sound.ts';

/** An instrument with its defaults filled in. A `decay` or `lowpass` of 0 means none. */
export type Tone = Required<Instrument>;

/** Times are in seconds. The tone's release follows `length`. */
export interface Note {
  tone: Tone;
  frequency: number;
  start: number;
  length: number;
}

/** An effect or a tune that has been checked, as notes in the order of their starts. */
export interface Score {
  notes: Note[];
  echo?: Echo;
  loopSeconds: number;
  /** With the releases and echoes that outlast the loop. */
  seconds: number;
}

const WAVES = ['sine', 'triangle', 'square', 'saw', 'noise'] as const;
const INSTRUMENT = ['wave', 'volume', 'attack', 'decay', 'release', 'slide', 'vibrato', 'lowpass'] as const;
const EFFECT: (keyof SoundEffect)[] = [...INSTRUMENT, 'seconds', 'frequency', 'echo'];
const TRACK: (keyof Track)[] = [...INSTRUMENT, 'notes'];
const TUNE: (keyof Tune)[] = ['tempo', 'tracks', 'echo'];

const LEAST_SECONDS = 0.001;
const MOST_SECONDS = 600;
const MOST_HARMONICS = 32;
/** An echo has ended once it is 60 dB down. */
const INAUDIBLE = 0.001;
const SEMITONES = 'c.d.ef.g.a.b';

function numberOr(fallback: number, field: JsonValue, least: number, most: number): number {
  return field.exists ? field.number(least, most) : fallback;
}

/** `undefined` unless it is a note such as `C4`, `F#3` or `Bb5`. */
function frequencyOf(note: string): number | undefined {
  const [, letter, accidental, octave] = /^([a-g])([#♯b♭]?)(\d)$/.exec(note.toLowerCase()) ?? [];
  if (!letter) return undefined;
  const shift = accidental === '' ? 0 : '#♯'.includes(accidental) ? 1 : -1;
  return 440 * 2 ** (Number(octave) - 4 + (SEMITONES.indexOf(letter) + shift - 9) / 12);
}

function readWave(field: JsonValue): Tone['wave'] {
  if (!Array.isArray(field.value)) return field.choice('wave', WAVES);
  const strengths = field.items().map((item) => item.number(0, 1));
  if (strengths.length <= MOST_HARMONICS && strengths.some(Boolean)) return strengths;
  return field.fail(`a wave has from 1 to ${MOST_HARMONICS} harmonics, which are not all 0`);
}

function readTone(data: JsonValue): Tone {
  return {
    wave: readWave(data.get('wave')),
    volume: numberOr(0.3, data.get('volume'), 0, 1),
    attack: numberOr(0.005, data.get('attack'), 0, 60),
    decay: numberOr(0, data.get('decay'), LEAST_SECONDS, 60),
    release: numberOr(0.05, data.get('release'), 0, 60),
    slide: numberOr(0, data.get('slide'), -96, 96),
    vibrato: numberOr(0, data.get('vibrato'), 0, 24),
    lowpass: numberOr(0, data.get('lowpass'), 20, 20_000),
  };
}

function readEffect(data: JsonValue): Pick<Score, 'notes' | 'loopSeconds'> {
  const tone = readTone(data.object(EFFECT));
  const seconds = data.get('seconds').number(LEAST_SECONDS, MOST_SECONDS);
  const pitch = data.get('frequency');
  const frequency =
    typeof pitch.value === 'string'
      ? (frequencyOf(pitch.value) ?? pitch.mustBe("hertz, or a note such as 'C5'"))
      : numberOr(440, pitch, 1, 20_000);
  tone.release = data.get('release').exists ? Math.min(tone.release, seconds) : Math.max(seconds - tone.attack, 0);
  return { notes: [{ tone, frequency, start: 0, length: seconds - tone.release }], loopSeconds: seconds };
}

function readTrack(data: JsonValue, index: number, beat: number): { notes: Note[]; seconds: number } {
  const tone = readTone(data.object(TRACK));
  const words =
    data
      .get('notes')
      .string()
      .match(/[^\s|]+/g) ?? [];
  const notes: Note[] = [];
  let beats = 0;
  for (const word of words) {
    const refuse = (wanted: string): never => data.fail(`'${word.slice(0, 40)}' in tracks[${index}].notes ${wanted}`);
    const [, chord, count = '1', parts = '1'] = /^([^:]*)(?::([\d.]+)(?:\/(\d+))?)?$/.exec(word) ?? [];
    const length = Number(count) / Number(parts);
    if (chord === undefined || !(length > 0 && Number.isFinite(length))) refuse('needs a length such as :2 or :1/2');
    for (const name of chord === '-' ? [] : chord.split('+')) {
      const frequency = frequencyOf(name) ?? refuse('is not a note such as C4, F#3 or Bb5, or - for a rest');
      notes.push({ tone, frequency, start: beats * beat, length: length * beat });
    }
    beats += length;
  }
  return { notes, seconds: beats * beat };
}

function readTune(data: JsonValue): Pick<Score, 'notes' | 'loopSeconds'> {
  const beat = 60 / numberOr(120, data.object(TUNE).get('tempo'), 1, 6000);
  const tracks = data
    .get('tracks')
    .items()
    .map((track, index) => readTrack(track, index, beat));
  const loopSeconds = Math.max(0, ...tracks.map(({ seconds }) => seconds));
  if (loopSeconds < LEAST_SECONDS) data.fail('its tracks hold no notes');
  if (loopSeconds > MOST_SECONDS) data.fail(`it is longer than ${MOST_SECONDS} seconds`);
  return { notes: tracks.flatMap(({ notes }) => notes).sort((a, b) => a.start - b.start), loopSeconds };
}

function readEcho(field: JsonValue): Echo {
  field.object(['seconds', 'volume']);
  return { seconds: field.get('seconds').number(0.01, 2), volume: field.get('volume').number(0, 0.9) };
}

/** Checks an effect or a tune. */
export function readScore(data: JsonValue): Score {
  const { notes, loopSeconds } = data.get('tracks').exists ? readTune(data) : readEffect(data);
  const echo = data.get('echo').exists ? readEcho(data.get('echo')) : undefined;
  const lastEnd = notes.reduce((end, { start, length, tone }) => Math.max(end, start + length + tone.release), 0);
  const echoSeconds = echo ? echo.seconds * Math.ceil(Math.log(INAUDIBLE) / Math.log(echo.volume)) : 0;
  return { notes, echo, loopSeconds, seconds: Math.max(loopSeconds, lastEnd + echoSeconds) };
}
