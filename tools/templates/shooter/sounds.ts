import type { SoundData } from 'nuru-engine';

/** Sounds are written as data, so the game needs no audio file. `slide` is in semitones. */
export const sounds = {
  laser: { wave: 'square', frequency: 'A5', slide: -14, seconds: 0.08, volume: 0.025, lowpass: 2500 },
  explosion: { wave: 'noise', frequency: 900, slide: -30, seconds: 0.5, volume: 0.2 },
  hurt: { wave: 'saw', frequency: 'A3', slide: -12, vibrato: 3, seconds: 0.4, volume: 0.15, lowpass: 1500 },
  wave: { tempo: 480, tracks: [{ wave: 'triangle', volume: 0.1, notes: 'E4 A4 E5:2' }] },
  win: { tempo: 420, tracks: [{ wave: 'triangle', volume: 0.1, release: 0.3, notes: 'A4 C#5 E5 A5:2 E5 A5+C#6:4' }] },
  lose: { tempo: 200, tracks: [{ wave: 'triangle', volume: 0.12, release: 0.3, notes: '-:2 E4 C4 B3 A3:3' }] },
} satisfies Record<string, SoundData>;
