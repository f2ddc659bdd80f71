// An hour of Lantern, in a process that can collect garbage. It prints what is left on the heap each time round.
import { startGame } from 'nuru-engine/testing';
import { CHAPTERS } from '../../game/assets.ts';
import lantern from '../../game/index.ts';
import { Bot, readRoute } from '../../tools/dev/demo/bot.ts';

const HOUR = 60 * 60 * 60;

const game = await startGame(lantern);
const bot = new Bot(game, true);
const scenes = [];
const laps = [];
const census = () => [
  process.getActiveResourcesInfo().length,
  process.eventNames().flatMap((name) => process.listeners(name)).length,
];

game.press('enter');
while (bot.steps < HOUR) {
  game.advanceUntil('Esc menu');
  for (const name of CHAPTERS) {
    scenes.push(new WeakRef(game.scene));
    game.text();
    bot.playLevel(readRoute(name));
  }
  game.advanceUntil('They can see');
  game.press('escape');
  game.advanceUntil('The End');
  game.press('enter');
  game.advanceUntil('Journey');
  game.clearPlayed();
  // A weak reference holds on to its target until the present task is over.
  await new Promise((resolve) => setTimeout(resolve));
  globalThis.gc();
  laps.push({
    heap: process.memoryUsage().heapUsed,
    scenes: scenes.filter((scene) => scene.deref()).length,
    census: census(),
  });
  game.press('down', 'enter', ...Array(5).fill('up'), 'enter');
}
console.log(JSON.stringify(laps));
