// Replays and saves past their parsers: whatever is accepted must also play, and no save may be lost.
import { ok } from 'node:assert';
import { Surface } from '../../../../engine/cells/surface.ts';
import { decodeText } from '../../../../engine/formats/syntax/text.ts';
import { defineGame, type Game } from '../../../../engine/runtime/game.ts';
import {
  parseReplay,
  type ReplayEvent,
  replayHeader,
  replayLine,
} from '../../../../engine/runtime/replay/replay-file.ts';
import { Replayer } from '../../../../engine/runtime/replay/replayer.ts';
import { memoryStore, Saves } from '../../../../engine/runtime/saves.ts';
import { Sprite } from '../../../../engine/scene/sprite.ts';
import { Text } from '../../../../engine/scene/ui/text.ts';
import type { FuzzTarget } from '../fuzzer.ts';

const MOST_STEPS = 40;
const MOST_CELLS = 1 << 16;
const SAVE = '{ "version": 1, "data": { "level": "cave", "found": [1, 4], "__proto__": null } }';

const REPLAY_EVENTS: ReplayEvent[] = [
  { type: 'resize', cols: 30, rows: 12 },
  { type: 'capabilities', keyReleases: true, colors: '256' },
  { type: 'key', key: 'a', phase: 'press', text: 'A', shift: true },
  { type: 'save', name: 'slot', text: SAVE },
  { type: 'key', key: 'f3', phase: 'press' },
  { type: 'key', key: 'ф', phase: 'release', base: 'a' },
  { type: 'mouse', phase: 'press', x: 5, y: 2, button: 'left' },
  { type: 'paste', text: '漢\n\x1b[2J' },
  { type: 'focus', focused: false },
  { type: 'fault', name: 'slot', call: 'write', reason: 'the disk is full' },
  { type: 'end', screen: 5 },
];

const game = defineGame({
  size: { cols: 10, rows: 4 },
  maxSize: { cols: 20, rows: 8 },
  actions: { go: ['a'] },
  start({ scene, input, saves }) {
    const text = scene.add(new Text('', { cols: 8 }));
    const pointer = scene.add(new Sprite(Surface.fromText('+')));
    for (const type of ['key', 'paste'] as const) {
      scene.on(type, (event) => {
        text.text = event.text ?? '';
      });
    }
    scene.onUpdate(() => {
      pointer.moveTo(input.mouse);
      saves.save('slot', saves.load('slot') ?? input.held('go'));
    });
  },
});

async function play(bytes: Uint8Array): Promise<string> {
  const replay = parseReplay(bytes);
  if (replay.entries.some((entry) => entry.type === 'resize' && entry.cols * entry.rows > MOST_CELLS)) return 'large';
  const replayer = await Replayer.open(game as unknown as Game, { read: () => undefined }, replay);
  // A game warns of each damaged save.
  const { warn } = console;
  console.warn = (): void => {};
  try {
    while (!replayer.finished && replayer.stepsDone < MOST_STEPS) {
      replayer.step();
      ok(!/\p{Cc}/u.test(replayer.draw().toText().replaceAll('\n', '')), 'a control character is on the screen');
    }
  } finally {
    console.warn = warn;
  }
  return [...new Set(replay.entries.map(({ type }) => type))].sort().join();
}

function overwrite(bytes: Uint8Array): string {
  const text = decodeText(bytes);
  const texts = new Map([['slot', text]]);
  const reports: string[] = [];
  const saves = new Saves(memoryStore(texts), (message) => reports.push(message));
  const wasRead = saves.load('slot') !== undefined;
  const wasSaved = saves.save('slot', 'new');
  ok(wasRead || [...texts.values()].includes(text), 'a save that could not be read is gone');
  ok(wasRead === (reports.length === 0), 'the player is not told rightly');
  ok(!/\p{Cc}/u.test(reports.join('')), 'a report holds a control character');
  return `${wasRead} ${wasSaved} ${reports[0]?.replace(/'.*'|".*"|\d+/g, '').slice(0, 70)}`;
}

export const targets: FuzzTarget[] = [
  {
    name: 'replay-play',
    seeds: () => [
      replayHeader('untitled', 7) + REPLAY_EVENTS.map((happening, step) => replayLine(step, happening)).join(''),
    ],
    run: play,
  },
  { name: 'save-kept', seeds: () => [SAVE], run: overwrite },
];
