import { startGame } from 'nuru-engine/testing';
import { expect, test } from 'vitest';
import { CHAPTERS } from '../../game/assets.ts';
import lantern from '../../game/index.ts';
import { effects } from '../../game/sound/effects.ts';
import { music } from '../../game/sound/music.ts';
import { Bot, readRoute } from '../../tools/dev/demo/bot.ts';
import { watchForShakes } from './shakes.ts';

async function playThrough(keyReleases) {
  const saves = new Map();
  const game = await startGame(lantern, { keyReleases, saves });
  expect(game.text()).toContain('The lighthouse is dark');
  game.press('enter');
  game.advanceUntil('The Shingle');
  const bot = new Bot(game, keyReleases);
  const shakes = {};
  for (const name of CHAPTERS) {
    shakes[name] = [];
    bot.onStep = watchForShakes(game, shakes[name]);
    bot.playLevel(readRoute(name));
  }
  expect(shakes).toEqual(Object.fromEntries(CHAPTERS.map((name) => [name, []])));
  game.advanceUntil('They can see the rocks now');
  game.press('escape');
  game.advanceUntil('The End');
  return { game, bot, saves };
}

test('with key releases, the keys alone lead from the title to the end, past every ember and pearl', async () => {
  const { game, bot, saves } = await playThrough(true);
  expect(game.text()).toMatch(/♦ (\d{3})\/\1 {2}● 6\/6/);
  expect(bot.falls).toEqual([]);
  const heard = new Set(game.played.map(({ name }) => name));
  expect(Object.keys({ ...music, ...effects }).filter((name) => !heard.has(name))).toEqual(['fall']);
  expect(game.playing).toEqual(['titleMusic', 'sea']);

  const later = await startGame(lantern, { saves });
  later.press('down', 'enter');
  expect(later.text().match(/♦ (\d+)\/\1 {2}● 1\/1/g)).toHaveLength(6);
});

test('with only presses and repeats, they do too', async () => {
  const { game, bot } = await playThrough(false);
  expect(game.text()).toMatch(/♦ (\d{3})\/\1 {2}● 6\/6/);
  expect(bot.falls).toEqual([]);
});
