// Makes the README's recording: the real game, played along its routes. Chromium draws the text; CHROMIUM names its path.
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { decode } from 'fast-png';
import type { Surface } from 'nuru-engine';
import { startGame } from 'nuru-engine/testing';
import { GifWriter } from 'omggif';
import { chromium } from 'playwright-core';
import { RGB } from '../../../engine/cells/color.ts';
import { colorDistance, nearestOf } from '../../../engine/formats/shaping/nearest-color.ts';
import { writeAtomic } from '../../../engine/hosts/disk/atomic.ts';
import { toSvg } from '../../../engine/svg/svg.ts';
import { CHAPTERS } from '../../../game/assets.ts';
import lantern from '../../../game/index.ts';
import { Bot, readRoute } from './bot.ts';
import { progressSave } from './progress-save.ts';

const OUTPUT = fileURLToPath(new URL('../../../docs/lantern.gif', import.meta.url));
const SIZE = { cols: 80, rows: 24 };
const [WIDTH, HEIGHT] = [720, 432];
const STEPS_A_FRAME = 5;
const TITLE_SECONDS = 1.6;
/** A level, and the seconds of its route to show. */
const CLIPS = [
  ['shingle', 22.5, 26.5],
  ['grotto', 22.5, 26],
  ['deep', 19, 22.5],
  ['stair', 28, 31.5],
] as const;

async function film(): Promise<Surface[]> {
  const frames: Surface[] = [];
  const title = await startGame(lantern, { size: SIZE });
  while (frames.length * STEPS_A_FRAME < TITLE_SECONDS * 60) {
    title.step(STEPS_A_FRAME);
    frames.push(title.screen());
  }
  for (const [level, from, to] of CLIPS) {
    const chapter = CHAPTERS.indexOf(level);
    const game = await startGame(lantern, { size: SIZE, saves: new Map([['progress', progressSave(chapter)]]) });
    game.press('enter');
    game.advance(1);
    const bot = new Bot(game, true);
    bot.onStep = () => {
      if (bot.steps >= from * 60 && bot.steps < to * 60 && bot.steps % STEPS_A_FRAME === 0) frames.push(game.screen());
    };
    bot.playLevel(readRoute(level));
  }
  return frames;
}

/** The commonest colours that differ from each other, so that a few bright pixels are not crowded out by shades of sky. */
function paletteOf(pixels: Int32Array): number[] {
  const counts = new Map<number, number>();
  for (const color of pixels) counts.set(color, (counts.get(color) ?? 0) + 1);
  const commonest = [...counts].sort((one, other) => other[1] - one[1]).map(([color]) => color);
  for (let apart = 20; ; apart *= 1.5) {
    const palette: number[] = [];
    for (const color of commonest)
      if (palette.every((kept) => colorDistance(kept, color) >= apart)) palette.push(color);
    if (palette.length <= 256) return [...palette, ...Array<number>(256 - palette.length).fill(palette[0])];
  }
}

const executablePath = process.env.CHROMIUM ?? '/usr/bin/chromium';
if (!existsSync(executablePath)) throw new Error('Install Chromium, or set CHROMIUM to its path.');
const frames = await film();
const bytes = new Uint8Array(frames.length * WIDTH * HEIGHT);
const gif = new GifWriter(bytes, WIDTH, HEIGHT, { loop: 0 });
const browser = await chromium.launch({
  executablePath,
  args: ['--disable-background-networking', '--disable-lcd-text'],
});
const page = await browser.newPage({ viewport: { width: WIDTH, height: HEIGHT } });
for (const surface of frames) {
  await page.setContent(`<body style="margin:0;line-height:0">${toSvg([{ surface, durationMs: 0 }])}`);
  const { data, channels } = decode(await page.screenshot());
  const pixels = new Int32Array(WIDTH * HEIGHT).map(
    (_, at) => (data[at * channels] << 16) | (data[at * channels + 1] << 8) | data[at * channels + 2],
  );
  const palette = paletteOf(pixels);
  const nearest = nearestOf(palette.map((color) => RGB | color));
  const indexes = new Map(palette.map((color, index) => [RGB | color, index]));
  const indexed = Array.from(pixels, (color) => indexes.get(nearest(RGB | color)) ?? 0);
  gif.addFrame(0, 0, WIDTH, HEIGHT, indexed, { palette, delay: Math.round((100 * STEPS_A_FRAME) / 60) });
}
await browser.close();
writeAtomic(OUTPUT, bytes.subarray(0, gif.end()));
console.log(`Wrote ${frames.length} frames to docs/lantern.gif.`);
