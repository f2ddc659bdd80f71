import type { Instrument, Tune } from 'nuru-engine';

// All is quiet and has few high harmonics, since people start the game at work.
const BELL: Instrument = { wave: [1, 0.12, 0.08, 0.03], volume: 0.05, attack: 0.008, decay: 3.5, release: 1 };
const HARP: Instrument = { wave: 'triangle', volume: 0.026, attack: 0.008, decay: 2, release: 0.6, lowpass: 1800 };
const FLUTE: Instrument = { wave: [1, 0.2, 0.06], volume: 0.026, attack: 0.09, release: 0.3, vibrato: 0.08 };
const PAD: Instrument = { wave: 'triangle', volume: 0.01, attack: 1, release: 2, lowpass: 900 };
const BASS: Instrument = { wave: [1, 0.3, 0.08], volume: 0.034, attack: 0.03, decay: 7, release: 0.6 };

/** Gives each note of some bars the same length. */
const each = (beats: string, notes: string): string => notes.replace(/[^\s|]+/g, `$&:${beats}`);

/** A slow waltz in D. */
const titleMusic: Tune = {
  tempo: 72,
  echo: { seconds: 0.625, volume: 0.25 },
  tracks: [
    {
      ...BELL,
      notes: `A4 D5 E5 | F#5:2 D5 | B4 D5 G5 | E5:3 | A4 D5 E5 | F#5 A5 F#5 | G5 F#5 D5 | E5:3
        B5:2 A5 | F#5:2 D5 | G5 F#5 E5 | B4:3 | G4 B4 E5 | D5:2 C#5 | D5:3 | -:3`,
    },
    {
      ...PAD,
      notes: each(
        '3',
        `F#3+A3 F#3+B3 G3+B3 A3+C#4 F#3+A3 F#3+B3 G3+B3 A3+C#4
        B3+D4 A3+D4 G3+B3 F#3+B3 G3+B3 G3+A3 F#3+A3 E3+A3`,
      ),
    },
    { ...BASS, notes: each('3', 'D3 B2 G2 A2 D3 B2 E2 A2 G2 F#2 E2 B2 E2 A2 D3 A2') },
  ],
};

const SHORE_HARP = each(
  '1/2',
  `G3 D4 G4 B4 G4 D4 | E3 B3 E4 G4 E4 B3 | C3 G3 E4 G4 E4 G3 | D3 A3 D4 F#4 D4 A3
  G3 D4 G4 B4 G4 D4 | B2 F#3 D4 F#4 D4 F#3 | C3 G3 E4 G4 E4 G3 | D3 A3 D4 E4 F#4 A4 `,
);

/** Rocks like a boat, in G. The flute rests for the first third, so that the tune wears well. */
const shoreMusic: Tune = {
  tempo: 84,
  echo: { seconds: 0.536, volume: 0.2 },
  tracks: [
    { ...HARP, notes: SHORE_HARP.repeat(3) },
    {
      ...FLUTE,
      notes: `-:24 | D5:1.5 B4 D5:1/2 | E5:2 - | G5 E5:1/2 C5 E5:1/2 | D5:2 - | B4 D5:1/2 G5:1.5 | F#5:1.5 D5:1.5
        E5 D5:1/2 C5 B4:1/2 | A4:2 - | B4:1.5 D5:1.5 | G5 F#5:1/2 E5:1.5 | E5 G5:1/2 C5:1.5 | A4:2 - | G4 B4:1/2 D5:1.5
        D5 B4:1/2 F#4:1.5 | G4 A4:1/2 C5:1.5 | A4:2 -`,
    },
    { ...BASS, notes: each('3', 'G2 E2 C2 D2 G2 B2 C3 D2 ').repeat(3) },
  ],
};

/** Drops of water over a drone, in A minor. */
const cavesMusic: Tune = {
  tempo: 60,
  echo: { seconds: 0.75, volume: 0.42 },
  tracks: [
    {
      ...BELL,
      volume: 0.036,
      decay: 2.2,
      notes: `E5:3 A4 B4:4 | C5:2 A5:3 E5:3 | D5:3 F5 E5:4 | -:2 B4:2 G4:4
        A4 C5 E5:4 B5:2 | A5:3 E5 C5:4 | F5:2 D5:2 A4:4 | B4:3 E4:5`,
    },
    { ...PAD, attack: 3, release: 5, notes: each('8', 'E3+A3 F3+C4 F3+A3 E3+B3 E3+C4 F3+A3 D3+A3 E3+G#3') },
    { ...PAD, volume: 0.016, attack: 2, release: 4, notes: each('8', 'A2 F2 D2 E2 A2 F2 D2 E2') },
  ],
};

const TOWER_HARP = each(
  '1/2',
  `B3 F#4 D4 F#4 B3 F#4 D4 F#4 | B3 G4 D4 G4 B3 G4 D4 G4 | A3 F#4 D4 F#4 A3 F#4 D4 F#4 | A3 E4 C#4 E4 A3 E4 C#4 E4
  B3 G4 E4 G4 B3 G4 E4 G4 | B3 F#4 D4 F#4 B3 F#4 D4 F#4 | B3 G4 D4 G4 B3 G4 D4 G4 | A#3 F#4 C#4 F#4 A#3 F#4 C#4 E4 `,
);

/** Clockwork, and the title's first notes in B minor, climbing. */
const towerMusic: Tune = {
  tempo: 96,
  echo: { seconds: 0.469, volume: 0.22 },
  tracks: [
    { ...HARP, decay: 0.9, notes: TOWER_HARP.repeat(3) },
    {
      ...BELL,
      notes: `-:32 | F#4 B4 C#5:2 | D5:3 B4 | A4 D5 E5:2 | C#5:4 | B4 E5 F#5:2 | D5:3 B4 | D5:2 E5:2 | C#5:4
        B4 D5 F#5:2 | G5:3 D5 | D5 F#5 A5:2 | E5:4 | E5 G5 B5:2 | F#5:3 D5 | E5:2 D5:2 | C#5:4`,
    },
    { ...BASS, notes: each('4', 'B2 G2 D3 A2 E2 B2 G2 F#2 ').repeat(3) },
  ],
};

/** Waves of unequal lengths that break and hiss, over a steady wash. For noise, a higher note is a brighter one. */
const sea: Tune = {
  tempo: 60,
  tracks: [
    { wave: 'noise', volume: 0.016, attack: 2, release: 5, notes: each('4', 'C4 D4 C4 E4 C4 D4 B3 D4') },
    { wave: 'noise', volume: 0.036, attack: 2.5, release: 5, notes: 'A4:2.5 -:5 C5:3 -:6 G4:2.5 -:4.5 B4:3 -:5.5' },
    {
      wave: 'noise',
      volume: 0.012,
      attack: 1.2,
      release: 4,
      notes: '-:2 A6:1.2 -:6.8 C7:1.2 -:7.3 G6:1.2 -:6.3 B6:1.2',
    },
  ],
};

export const music = { titleMusic, shoreMusic, cavesMusic, towerMusic, sea };
