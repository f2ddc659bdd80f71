// Draws docs/pictures again, or only those that are named. It follows each page, and plays the sample above each picture.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Frame } from 'nuru-engine';
import { startGame } from 'nuru-engine/testing';
import { toSvg } from '../../../engine/svg/svg.ts';
import { ROOT } from '../build/root.ts';
import { type Block, blocksOf, isGame, PAGES, picturesOf, readPage } from './pages.ts';
import { Reader } from './reader.ts';
import { importGame, SCREENSHOTS, type Screenshot } from './screenshots.ts';

const FOLDER = join(ROOT, 'docs/pictures');
const STEPS_A_FRAME = 4;

async function framesOf({ start, size, play }: Screenshot, reader: Reader, sample?: Block): Promise<Frame[]> {
  // A new name each time, since a page may give several versions of game.ts and a module is loaded only once.
  const file = `line-${sample?.line}.ts`;
  if (sample) reader.save(file, sample.code);
  const game = await (start?.(reader.folder) ?? startGame(await importGame(join(reader.folder, file)), { size }));
  const frames: Frame[] = [];
  play?.(game, (seconds) => {
    for (let step = 0; step < 60 * seconds; step += STEPS_A_FRAME) {
      frames.push({ surface: game.screen(), durationMs: (1000 * STEPS_A_FRAME) / 60 });
      game.step(STEPS_A_FRAME);
    }
  });
  return frames.length > 0 ? frames : [{ surface: game.screen(), durationMs: 0 }];
}

async function drawPage(page: string, wanted: Set<string>, home: string): Promise<void> {
  const text = readPage(page);
  const blocks = blocksOf(text);
  const reader = new Reader(home);
  let followedTo = 0;
  for (const { name, title, line } of picturesOf(text)) {
    if (!wanted.delete(name)) continue;
    const above = blocks.filter((block) => block.line < line);
    for (const block of above) if (block.line > followedTo) reader.follow(block);
    followedTo = line;
    const frames = await framesOf(SCREENSHOTS[name], reader, above.findLast(isGame));
    writeFileSync(join(FOLDER, `${name}.svg`), toSvg(frames, { title }));
    console.log(`docs/pictures/${name}.svg, from ${page}`);
  }
}

const names = process.argv.slice(2);
const unknown = names.find((name) => !Object.hasOwn(SCREENSHOTS, name));
if (unknown) throw new Error(`screenshots.ts has no picture named ${unknown}`);
mkdirSync(FOLDER, { recursive: true });
const wanted = new Set(names.length > 0 ? names : Object.keys(SCREENSHOTS));
// The README comes last, since it also shows pictures of other pages' samples.
for (const page of [...PAGES.filter((page) => page !== 'README.md'), 'README.md']) {
  const home = mkdtempSync(join(tmpdir(), 'nuru-'));
  try {
    await drawPage(page, wanted, home);
  } finally {
    rmSync(home, { recursive: true, force: true });
  }
}
