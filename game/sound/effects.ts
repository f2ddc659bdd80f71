import type { Instrument, SoundData } from 'nuru-engine';

const CHIME: Instrument = { wave: [1, 0.1, 0.05], volume: 0.06, decay: 0.9, release: 0.5 };
const ECHO = { seconds: 0.16, volume: 0.25 };

export const effects = {
  step: { wave: 'noise', frequency: 700, seconds: 0.06, volume: 0.075 },
  jump: { wave: 'triangle', frequency: 'G3', slide: 9, seconds: 0.17, volume: 0.09, lowpass: 1500 },
  land: { wave: 'noise', frequency: 260, seconds: 0.13, volume: 0.11 },
  bounce: { wave: 'triangle', frequency: 'D3', slide: 19, vibrato: 1.2, seconds: 0.42, volume: 0.09, lowpass: 1800 },
  stomp: { wave: 'sine', frequency: 'A4', slide: -17, seconds: 0.15, volume: 0.1 },
  hood: { wave: 'noise', frequency: 1500, slide: -14, attack: 0.03, seconds: 0.16, volume: 0.05 },
  kindle: { wave: 'noise', frequency: 240, slide: 26, attack: 0.14, seconds: 0.8, volume: 0.09 },
  crumble: { wave: 'noise', frequency: 600, slide: -16, vibrato: 9, seconds: 0.35, volume: 0.05 },
  rumble: { wave: 'noise', frequency: 90, vibrato: 4, attack: 0.25, seconds: 1.5, volume: 0.12 },
  spark: { wave: 'noise', frequency: 2400, seconds: 0.09, volume: 0.05 },
  ember: { tempo: 900, tracks: [{ ...CHIME, decay: 0.6, notes: 'D5 A5:2' }] },
  pearlFound: { tempo: 560, echo: ECHO, tracks: [{ ...CHIME, notes: 'D5 E5 A5 B5 D6:3' }] },
  pull: {
    tempo: 600,
    tracks: [
      { wave: 'noise', volume: 0.08, decay: 0.06, notes: 'C7 A6 F6' },
      { wave: 'triangle', volume: 0.11, decay: 0.4, slide: -5, notes: '-:2 A2:3' },
    ],
  },
  fall: {
    tempo: 300,
    echo: ECHO,
    tracks: [
      { wave: 'triangle', volume: 0.07, decay: 1.2, slide: -14, lowpass: 1400, release: 0.3, notes: 'A4:2' },
      { wave: 'noise', volume: 0.08, attack: 0.02, decay: 0.7, slide: -20, notes: 'A5:3' },
    ],
  },
  lampLit: {
    tempo: 400,
    echo: { seconds: 0.3, volume: 0.35 },
    tracks: [
      { ...CHIME, volume: 0.04, decay: 3, release: 1.5, notes: 'D4 A4 D5 E5 F#5 A5 D6:6' },
      { wave: 'triangle', volume: 0.022, attack: 0.5, release: 2.5, lowpass: 1200, notes: 'D3+A3+F#4:12' },
      { wave: 'noise', volume: 0.06, attack: 0.1, decay: 2.5, slide: 20, notes: 'C4:14' },
    ],
  },
} satisfies Record<string, SoundData>;
