import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { COLOR_DEPTHS } from '../../engine/render/color-depth.ts';
import { Renderer } from '../../engine/render/renderer.ts';
import { Emulator } from '../support/emulator.ts';
import { createRandom, expectedCells, randomFrames, shownCells, slidingFrames, wrongCells } from './scenes.ts';

const ESC = '\x1b';
const SHIFT = new RegExp(`${ESC}\\[\\d*[@PLM]`, 'g');
const ERASURE = new RegExp(`${ESC}\\[\\d*[@PLMKJ]`, 'g');
const COMMON = new RegExp(`${ESC}\\[[\\d;]*[@A-DGHJ-MPmr]|[\r\n\b]`, 'g');

/** Ways in which terminals differ, none of which may show. */
const TERMINALS = {
  'a fresh terminal': {},
  'one that erases to the default background': {
    rewrite: (text) => text.replace(ERASURE, `${ESC}7${ESC}[m$&${ESC}8`),
  },
  'the alternate screen without autowrap, behind a TTY that adds carriage returns': {
    start: `${ESC}[?1049h${ESC}[?7l`,
    rewrite: (text) => text.replaceAll('\n', '\r\n'),
  },
};

const size = fc.record({ cols: fc.integer({ min: 2, max: 48 }), rows: fc.integer({ min: 1, max: 16 }) });
const numRuns = Number(process.env.RENDER_RUNS ?? 40);

describe.each(COLOR_DEPTHS)('in %s', (colors) => {
  test.each(Object.entries(TERMINALS))('random frames and resizes come out right in %s', async (name, terminal) => {
    const { start = '', rewrite = (text) => text } = terminal;
    const shifts = new Set();
    const sizes = fc.array(size, { minLength: 1, maxLength: 2 });
    const property = fc.asyncProperty(fc.noBias(fc.nat()), fc.noBias(sizes), async (seed, sizes) => {
      const random = createRandom(seed);
      const twoTone = seed % 2 === 0;
      const renderer = new Renderer({ colors, twoTone, wipeBleed: seed % 3 === 0 });
      const emulator = new Emulator(sizes[0].cols, sizes[0].rows);
      await emulator.write(start);
      for (const [index, { cols, rows }] of sizes.entries()) {
        if (index > 0 && (cols !== sizes[0].cols || rows !== sizes[0].rows)) emulator.resize(cols, rows);
        for (const frame of randomFrames(random, cols, rows, 8)) {
          const text = new TextDecoder('utf-8', { fatal: true }).decode(renderer.render(frame));
          expect(text.replace(COMMON, '')).not.toMatch(/\p{Cc}/u);
          for (const shift of text.match(SHIFT) ?? []) shifts.add(shift.at(-1));
          await emulator.write(rewrite(text));
          expect(wrongCells(shownCells(emulator), expectedCells(frame, colors, twoTone))).toEqual([]);
          expect(renderer.render(frame)).toHaveLength(0);
        }
      }
    });
    await fc.assert(property, { seed: name.length + colors.length, numRuns, endOnFailure: true });
    expect([...shifts].sort()).toEqual(['@', 'L', 'M', 'P']);
  });
});

test.each(Object.entries(TERMINALS))('rows whose parts slide apart come out right in %s', async (name, terminal) => {
  const { start = '', rewrite = (text) => text } = terminal;
  let [edited, painted] = [0, 0];
  const property = fc.asyncProperty(fc.noBias(fc.nat()), fc.noBias(size), async (seed, { cols, rows }) => {
    const [renderer, painting] = [new Renderer(), new Renderer({ scroll: false })];
    const emulator = new Emulator(cols, rows);
    await emulator.write(start);
    for (const frame of slidingFrames(createRandom(seed), cols, rows, 14)) {
      const bytes = renderer.render(frame);
      edited += bytes.length;
      painted += painting.render(frame).length;
      await emulator.write(rewrite(new TextDecoder().decode(bytes)));
      expect(wrongCells(shownCells(emulator), expectedCells(frame))).toEqual([]);
    }
  });
  await fc.assert(property, { seed: name.length, numRuns, endOnFailure: true });
  expect(edited).toBeLessThan(0.9 * painted);
});
