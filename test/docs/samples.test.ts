import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { startGame } from 'nuru-engine/testing';
import { GifWriter } from 'omggif';
import { expect, test } from 'vitest';
import { blocksOf, isGame, isTest, PAGES, readPage } from '../../tools/dev/docs/pages.ts';
import { Reader } from '../../tools/dev/docs/reader.ts';
import { ROOT, scratch } from '../support/command.ts';

const TUTORIAL = 'docs/guides/tutorial.md';
const isComplete = (block) => isGame(block) || isTest(block);
const blocksOn = (page) => blocksOf(readPage(page));

/** Five frames of 12×4 pixels. */
function animatedGif() {
  const bytes = Buffer.alloc(4096);
  const writer = new GifWriter(bytes, 12, 4, { palette: [0x204080, 0xffc040], loop: 0 });
  for (let frame = 0; frame < 5; frame++) {
    const pixels = Array.from({ length: 48 }, (_, index) => Number(index % 5 === frame));
    writer.addFrame(0, 0, 12, 4, pixels, { delay: 10 });
  }
  return bytes.subarray(0, writer.end());
}

/** The art that a page expects its reader to bring. */
const BROUGHT = {
  'docs/reference/importing.md': {
    'hero.gif': animatedGif(),
    'art/bat.dur': readFileSync(join(ROOT, 'assets/cast/keeper.dur')),
  },
};

function run(reader, page, block) {
  const file = block.file ?? `line-${block.line}${isTest(block) ? '.test' : ''}.ts`;
  reader.save(file, block.code);
  if (isGame(block)) {
    const screen = reader.nuru('run', file, '--headless', '--seconds', '2');
    expect(screen.trim(), `the screen of ${page}:${block.line}`).not.toBe('');
  } else {
    const vitest = [join(ROOT, 'node_modules/vitest/vitest.mjs'), 'run', file];
    const { status, stdout, stderr } = spawnSync(process.execPath, vitest, { cwd: reader.folder, encoding: 'utf8' });
    expect(status, `${page}:${block.line}\n${stdout}${stderr}`).toBe(0);
  }
}

/** Follows a page to its end, and runs each game and each test after the commands that come with it. */
function followAndRun(page) {
  const reader = new Reader(scratch());
  for (const [file, bytes] of Object.entries(BROUGHT[page] ?? {})) reader.save(file, bytes);
  const blocks = blocksOn(page);
  let waiting = null;
  for (const [index, block] of blocks.entries()) {
    reader.follow(block);
    if (isComplete(block)) waiting = block;
    if (!waiting || blocks[index + 1]?.language === 'sh') continue;
    run(reader, page, waiting);
    waiting = null;
  }
  return reader;
}

const gameOf = async (reader) => (await import(join(reader.folder, 'game.ts'))).default;

test.each(PAGES.filter((page) => page !== TUTORIAL && blocksOn(page).some(isComplete)))(
  'the complete samples of %s run',
  (page) => void followAndRun(page),
);

test('the tutorial makes a game that is built, and can be won with and without key releases', async () => {
  const reader = followAndRun(TUTORIAL);
  for (const built of ['dist/web/index.html', 'dist/game.js']) {
    expect(existsSync(join(reader.folder, built)), built).toBe(true);
  }
  const saves = new Map();
  for (const keyReleases of [true, false]) {
    const game = await startGame(await gameOf(reader), { keyReleases, saves, root: reader.folder });
    const level = game.scene.children.find((node) => node.actors);
    const [hero] = level.actors;
    const runRight = () => {
      game.release('right');
      game.hold('right');
    };
    runRight();
    game.advanceUntil('Jump with Space!');
    game.press('enter');
    runRight();
    game.advanceUntil(() => hero.x === level.find('start').x);

    runRight();
    for (const column of [34, 72]) {
      game.advanceUntil(() => hero.x > column && hero.body.onGround);
      game.press('space');
    }
    game.advanceUntil('Play again');
    expect(game.text()).toMatch(/Coins: ([1-4])\. Best: \1\./);
  }
  expect(JSON.parse(saves.get('best')).data).toBeGreaterThan(0);
});

const leverBlocks = () => blocksOf(readPage('docs/guides/levels.md').split(/^## /m)[1]);

test('the lever and the door take no more than 30 lines, the legend and blank lines included', () => {
  const code = leverBlocks().filter(({ language }) => language === 'ts' || language === 'json');
  const lines = code.flatMap(({ code }) => code.trimEnd().split('\n'));
  expect(code.map(({ file }) => file)).toEqual(['cave.legend.json', 'game.ts']);
  expect(lines.length).toBeLessThanOrEqual(30);
  expect(lines.filter((line) => line.length > 120)).toEqual([]);
});

test.each([true, false])(
  'the door stops the hero until the lever is pulled (key releases: %s)',
  async (keyReleases) => {
    const reader = new Reader(scratch());
    for (const block of leverBlocks()) reader.follow(block);
    reader.nuru('level', 'check', 'cave.nui');
    const game = await startGame(await gameOf(reader), { keyReleases, root: reader.folder });
    const walk = (key, until) => {
      game.hold(key);
      game.advanceUntil(until);
      game.release(key);
    };

    walk('right', '@▒');
    game.press('space');
    game.hold('right');
    game.advance(3);
    game.release('right');
    expect(game.text()).toMatch(/\/ +@▒ +>/);

    walk('left', '/@');
    game.press('space');
    expect(game.text()).not.toContain('▒');
    walk('right', 'You are out!');
    expect(game.text()).toMatch(/\\ {15,}@/);
  },
);
