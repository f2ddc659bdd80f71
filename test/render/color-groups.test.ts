import { expect, test } from 'vitest';
import { Surface } from '../../engine/cells/surface.ts';
import { Renderer } from '../../engine/render/renderer.ts';
import { rawRunner } from '../../tools/dev/bench/contenders/nuru.ts';
import { recordWorkload } from '../../tools/dev/bench/recordings.ts';
import { replay } from '../../tools/dev/bench/replay.ts';
import { Emulator } from '../support/emulator.ts';
import { expectedCells, shownCells, wrongCells } from './scenes.ts';

const hex = (rgb) => `#${rgb.toString(16).padStart(6, '0')}`;

/** The text of the last of three frames, after checking each screen. */
async function lastFrame(cellAt) {
  const [screen, emulator, renderer] = [new Surface(60, 20), new Emulator(60, 20), new Renderer({ scroll: false })];
  let bytes = new Uint8Array();
  for (let frame = 0; frame < 3; frame++) {
    for (let y = 0; y < 20; y++) for (let x = 0; x < 60; x++) screen.set(x, y, cellAt(x, y, frame));
    bytes = renderer.render(screen);
    await emulator.write(bytes);
    expect(wrongCells(shownCells(emulator), expectedCells(screen))).toEqual([]);
  }
  return new TextDecoder().decode(bytes);
}

test('a true colour that comes up in every row is sent once', async () => {
  const text = await lastFrame((x, _, frame) => ({ bg: hex(0x808000 + 20 * frame + (x >> 2)) }));
  expect(text.match(/48;2;/g)).toHaveLength(15);
});

test('a group of cells follows one that has left its foreground set', async () => {
  const text = await lastFrame((x, y, frame) =>
    x === 0 ? { glyph: 'x', fg: hex(0x808080 + 2 * frame + (y % 2)), bg: hex(0x404040 + 20 * frame + y) } : {},
  );
  expect(text.match(/38;2;/g)).toHaveLength(2);
});

test.each([600, 1200])('%i backgrounds, most of them on their own, are painted in reading order', async (count) => {
  const text = await lastFrame((x, y, frame) => ({ glyph: 'x', bg: hex(2000 * frame + ((60 * y + x) % count)) }));
  expect(text.match(/\[[\d;]*[A-H]/g).length).toBeLessThan(5);
});

test.each(['deep-dark', 'shooter', 'roguelike'])('the recorded frames of %s come out right', async (name) => {
  const workload = await recordWorkload(name, { frames: 60, seed: 1 });
  const { frames } = rawRunner({ Surface, Renderer }, workload)(true);
  expect(frames.every((frame) => frame.length > 0)).toBe(true);
  expect((await replay(workload, frames)).wrongCells).toBe(0);
});
