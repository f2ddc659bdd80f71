// Frames as plain data, so that every renderer can be given the same ones.

/** In an image: no glyph, no colour, and the tag of a colour that is 0xrrggbb and not an xterm index. */
export const NO_GLYPH = 0;
export const NO_COLOR = -1;
export const TRUE_COLOR = 0x1000000;

export interface Image {
  cols: number;
  rows: number;
  glyph: Uint32Array;
  fg: Int32Array;
  bg: Int32Array;
}

/** `image` is an index into a workload's images. */
export interface Draw {
  image: number;
  x: number;
  y: number;
}

export interface Setup {
  cols: number;
  rows: number;
  frames: number;
  seed: number;
}

export interface Workload extends Setup {
  name: string;
  truecolor: boolean;
  images: Image[];
  /** For each frame, what is drawn on a cleared screen, in order. */
  draws: Draw[][];
  /** For a pan: how far the camera moves in a frame. Its last two draws are the hero and the status bar. */
  camera?: { dx: number; dy: number };
}

type Random = (below: number) => number;
type Look = readonly [glyph: string | null, fg: number, bg: number];

/** A 32-bit xorshift. */
function createRandom(seed: number): Random {
  let bits = Math.imul(seed, 0x9e3779b1) | 1;
  return (below) => {
    bits ^= bits << 13;
    bits ^= bits >>> 17;
    bits ^= bits << 5;
    return (bits >>> 0) % below;
  };
}

function createImage(cols: number, rows: number, lookAt: (x: number, y: number) => Look): Image {
  const cells = cols * rows;
  const image = { cols, rows, glyph: new Uint32Array(cells), fg: new Int32Array(cells), bg: new Int32Array(cells) };
  for (let y = 0, index = 0; y < rows; y++) {
    for (let x = 0; x < cols; x++, index++) {
      const look = lookAt(x, y);
      image.glyph[index] = look[0]?.codePointAt(0) ?? NO_GLYPH;
      image.fg[index] = look[1];
      image.bg[index] = look[2];
    }
  }
  return image;
}

/** Grass, water, rock, sand, forest and a floor: the glyphs to pick from, and their colours. */
const GROUNDS = [
  ['      .,"', 34, 22],
  ['   ~~≈', 39, 18],
  ['▒▓█#', 244, 237],
  ['        ·', 180, 94],
  ['  ♣♠', 40, 22],
  [' ', 250, 234],
] as const;
const PATCH = { cols: 14, rows: 6 };

/** Patches of ground with ragged sides. */
function createTerrain(cols: number, rows: number, random: Random): Image {
  const patchCols = Math.ceil(cols / PATCH.cols) + 2;
  const patchRows = Math.ceil(rows / PATCH.rows) + 2;
  const patches = Array.from({ length: patchCols * patchRows }, () => GROUNDS[random(GROUNDS.length)]);
  const indents = Array.from({ length: rows }, () => random(4));
  return createImage(cols, rows, (x, y) => {
    const [glyphs, fg, bg] =
      patches[Math.floor(y / PATCH.rows) * patchCols + Math.floor((x + indents[y]) / PATCH.cols)];
    return [glyphs[random(glyphs.length)], fg, bg];
  });
}

const CREATURE = [' ▄▄▄▄▄▄ ', '(??????)', '(??????)', ' ▀▀▀▀▀▀ '];
const CREATURES = 8;

/** Only its middle has a background. */
function createCreature(random: Random): Image {
  const eyes = 16 + random(216);
  const body = 16 + random(216);
  return createImage(CREATURE[0].length, CREATURE.length, (x, y) => {
    const part = CREATURE[y][x];
    if (part === ' ') return [null, NO_COLOR, NO_COLOR];
    return part === '?' ? ['o^=*'[random(4)], eyes, body] : [part, '()'.includes(part) ? eyes : body, NO_COLOR];
  });
}

function createStatusBar(cols: number): Image {
  return createImage(cols, 1, (x) => [' SCORE 004200   LIVES 3'[x] ?? ' ', 231, 17]);
}

function createPlasma({ cols, rows }: Setup, phase: number): Image {
  const pixel = (x: number, y: number): number => {
    const wave = Math.sin(x / 11 + phase) + Math.sin(y / 7 - phase) + Math.sin((x + y) / 17 + 2 * phase);
    const [red, green, blue] = [0, 2, 4].map((turn) => Math.round(127.5 + 127.5 * Math.sin(2 * wave + turn)));
    return TRUE_COLOR | (red << 16) | (green << 8) | blue;
  };
  return createImage(cols, rows, (x, y) => ['▀', pixel(x, 2 * y), pixel(x, 2 * y + 1)]);
}

interface Recipe extends Pick<Workload, 'images' | 'camera'> {
  drawsAt(frame: number): Draw[];
}
type Maker = (setup: Setup, random: Random, creatures: Image[]) => Recipe;

/** `count` of the `figures` bounce about over still ground. */
function bouncing({ cols, rows }: Setup, random: Random, figures: Image[], count: number): Recipe {
  const movers = Array.from({ length: count }, () => ({
    image: 1 + random(figures.length),
    x: random(2 * cols),
    y: random(2 * rows),
    speedX: (1 + random(4)) / 4,
    speedY: (1 + random(4)) / 8,
  }));
  const fold = (distance: number, size: number): number => size - Math.abs((Math.floor(distance) % (2 * size)) - size);
  return {
    images: [createTerrain(cols, rows, random), ...figures],
    drawsAt: (frame) => [
      { image: 0, x: 0, y: 0 },
      ...movers.map(({ image, x, y, speedX, speedY }) => ({
        image,
        x: fold(x + speedX * frame, cols) - 2,
        y: fold(y + speedY * frame, rows) - 1,
      })),
    ],
  };
}

/** A camera crosses a world with ten creatures in it. The hero and a status bar stay where they are on the screen. */
function panning(dx: number, dy: number): Maker {
  return ({ cols, rows, frames }, random, creatures) => {
    const world = createTerrain(cols + Math.abs(dx) * frames, rows + Math.abs(dy) * frames, random);
    const things = Array.from({ length: 10 }, () => ({
      image: 1 + random(CREATURES),
      x: random(world.cols),
      y: random(world.rows),
    }));
    const travelled = (speed: number, frame: number): number => speed * (speed < 0 ? frame - frames : frame);
    return {
      images: [world, ...creatures, createStatusBar(cols)],
      camera: { dx, dy },
      drawsAt: (frame) => [
        ...[{ image: 0, x: 0, y: 0 }, ...things].map(({ image, x, y }) => ({
          image,
          x: x - travelled(dx, frame),
          y: y - travelled(dy, frame),
        })),
        { image: 1, x: cols >> 1, y: rows >> 1 },
        { image: 1 + CREATURES, x: 0, y: 0 },
      ],
    };
  };
}

/** Four bands, from a still one at the top to one that moves three cells a frame, over a status bar. */
const parallax: Maker = ({ cols, rows, frames }, random, creatures) => {
  const height = Math.ceil(rows / 4);
  const bands = [0, 1, 2, 3].map((speed) => createTerrain(cols + speed * frames, height, random));
  return {
    images: [...bands, creatures[0], createStatusBar(cols)],
    drawsAt: (frame) => [
      ...bands.map((_, speed) => ({ image: speed, x: 0 - speed * frame, y: speed * height })),
      { image: 4, x: cols >> 1, y: rows >> 1 },
      { image: 5, x: 0, y: rows - 1 },
    ],
  };
};

/** A game of half the window's width and height, in the middle of it, that pans sideways and now and then down. */
const centred: Maker = ({ cols, rows, frames }, random, creatures) => {
  const [left, top] = [cols >> 2, rows >> 2];
  const side = createImage(left, rows, () => [' ', NO_COLOR, 16]);
  const end = createImage(cols, top, () => [' ', NO_COLOR, 16]);
  return {
    images: [createTerrain(cols + frames, rows + frames, random), creatures[0], createStatusBar(cols), side, end],
    drawsAt: (frame) => [
      { image: 0, x: 0 - frame, y: 0 - (frame >> 2) },
      { image: 1, x: cols >> 1, y: rows >> 1 },
      { image: 2, x: left, y: top },
      ...[0, cols - left].map((x) => ({ image: 3, x, y: 0 })),
      ...[0, rows - top].map((y) => ({ image: 4, x: 0, y })),
    ],
  };
};

const SPARKS = [...'*+·•'].map((glyph, index) => createImage(1, 1, () => [glyph, 208 + 6 * index, NO_COLOR]));

const MAKERS: Record<string, Maker> = {
  idle: (setup, random) => bouncing(setup, random, [], 0),
  sprites: (setup, random, creatures) => bouncing(setup, random, creatures, 100),
  swarm: (setup, random) => bouncing(setup, random, SPARKS, 2000),
  'pan-x': panning(1, 0),
  'pan-y': panning(0, 1),
  plasma: (setup) => ({
    images: Array.from({ length: 30 }, (_, step) => createPlasma(setup, setup.seed + (step * Math.PI) / 15)),
    drawsAt: (frame) => [{ image: frame % 30, x: 0, y: 0 }],
  }),
  'pan-left': panning(-1, 0),
  'pan-up': panning(0, -1),
  'pan-fast': panning(5, 0),
  diagonal: panning(2, 1),
  parallax,
  centred,
};

export const WORKLOAD_NAMES = Object.keys(MAKERS);
/** Those over which the mean speed is taken. The others are more kinds of scrolling. */
export const MAIN_WORKLOADS = WORKLOAD_NAMES.slice(0, 6);
/** Those that recordings.ts takes from real games. */
export const RECORDING_NAMES = ['deep-dark', 'harbour', 'deep-wide', 'shooter', 'roguelike'] as const;
export const DEFAULT_SETUP: Setup = { cols: 200, rows: 50, frames: 300, seed: 1 };

export function createWorkload(name: string, options: Partial<Setup> = {}): Workload {
  const setup = { ...DEFAULT_SETUP, ...options };
  const random = createRandom(setup.seed);
  const creatures = Array.from({ length: CREATURES }, () => createCreature(random));
  const { drawsAt, ...recipe } = MAKERS[name](setup, random, creatures);
  const draws = Array.from({ length: setup.frames }, (_, frame) => drawsAt(frame));
  return { ...setup, ...recipe, name, truecolor: name === 'plasma', draws };
}

/** What a terminal must show after a frame, worked out cell by cell without the engine. */
export function expectedScreen({ cols, rows, images, draws }: Workload, frame: number): Image {
  const screen = createImage(cols, rows, () => [' ', NO_COLOR, NO_COLOR]);
  for (const { image, x, y } of draws[frame]) {
    const { glyph, fg, bg, cols: width, rows: height } = images[image];
    for (let row = Math.max(0, y); row < Math.min(rows, y + height); row++) {
      for (let col = Math.max(0, x); col < Math.min(cols, x + width); col++) {
        const from = (row - y) * width + col - x;
        const to = row * cols + col;
        if (glyph[from] === NO_GLYPH && bg[from] === NO_COLOR) continue;
        screen.glyph[to] = glyph[from] || 32;
        if (fg[from] !== NO_COLOR) screen.fg[to] = fg[from];
        if (bg[from] !== NO_COLOR) screen.bg[to] = bg[from];
      }
    }
  }
  return screen;
}

/** A workload's colour as the engine's API takes it. */
export function toColor(color: number): number | string | null {
  if (color === NO_COLOR) return null;
  return color & TRUE_COLOR ? `#${(color & 0xffffff).toString(16).padStart(6, '0')}` : color;
}
