import { execFileSync, spawnSync } from 'node:child_process';
import { closeSync, constants, mkdtempSync, openSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { Surface } from '../../engine/cells/surface.ts';
import { clusterQuirks } from '../../engine/render/cluster-quirks.ts';
import { Renderer } from '../../engine/render/renderer.ts';
import { surfacesOf } from '../../tools/dev/bench/contenders/nuru.ts';
import { createWorkload } from '../../tools/dev/bench/workloads.ts';
import { SAMPLES } from '../cells/scripts.ts';
import { Emulator } from '../support/emulator.ts';
import { createRandom, expectedCells, randomFrames, shownCells, slidingFrames, wrongCells } from './scenes.ts';

const [COLS, ROWS] = [60, 20];
const hasTmux = spawnSync('tmux', ['-V']).status === 0;
if (!hasTmux) console.warn('Install tmux to test the renderer in it.');

describe.skipIf(!hasTmux)('in tmux', () => {
  let folder = '';
  let tty = -1;
  let marks = 0;
  const tmux = (...args) =>
    execFileSync('tmux', ['-u', '-f', '/dev/null', '-S', join(folder, 'socket'), ...args], {
      encoding: 'utf8',
      env: { ...process.env, LC_ALL: 'C.UTF-8' },
    });

  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), 'nuru-tmux-'));
    tmux('new-session', '-d', '-x', `${COLS}`, '-y', `${ROWS}`, 'cat');
    tty = openSync(tmux('display', '-p', '#{pane_tty}').trim(), constants.O_WRONLY | constants.O_NOCTTY);
  });

  afterAll(() => {
    closeSync(tty);
    tmux('kill-server');
    rmSync(folder, { recursive: true });
  });

  /** The pane's rows, once a title sent after everything else shows that tmux has read it all. */
  async function captureRows(flags) {
    const mark = `mark ${marks++}`;
    writeSync(tty, `\x1b]2;${mark}\x07`);
    return vi.waitFor(
      () => {
        const [title, ...rest] = tmux('display', '-p', '#{pane_title}', ';', 'capture-pane', flags).split('\n');
        expect(title).toBe(mark);
        return rest.slice(0, ROWS);
      },
      { timeout: 60_000, interval: 5 },
    );
  }

  async function capture() {
    const emulator = new Emulator(COLS, ROWS);
    await emulator.write((await captureRows('-peN')).join('\r\n'));
    return shownCells(emulator);
  }

  const pans = ['pan-x', 'pan-left', 'pan-y', 'pan-up', 'pan-fast', 'diagonal', 'parallax', 'centred'];
  test.each(pans)('%s is scrolled, and every cell is right', async (name) => {
    const workload = createWorkload(name, { cols: COLS, rows: ROWS, frames: 30, seed: 3 });
    const images = surfacesOf(workload, Surface);
    const screen = new Surface(COLS, ROWS);
    const [renderer, painting] = [new Renderer(), new Renderer({ scroll: false })];
    let saved = 0;
    for (const [frame, draws] of workload.draws.entries()) {
      screen.clear();
      for (const { image, x, y } of draws) screen.draw(images[image], x, y);
      saved += painting.render(screen).length - writeSync(tty, renderer.render(screen));
      if (frame % 10 === 9) expect(wrongCells(await capture(), expectedCells(screen))).toEqual([]);
    }
    expect(saved).toBeGreaterThan(1000);
  });

  test('random pans with wide glyphs and styles are right', async () => {
    for (let seed = 0; seed < Number(process.env.RENDER_RUNS ?? 25); seed++) {
      const renderer = new Renderer();
      for (const frame of randomFrames(createRandom(seed * 7919), COLS, ROWS, 8)) {
        writeSync(tty, renderer.render(frame));
        expect(wrongCells(await capture(), expectedCells(frame)), `seed ${seed}`).toEqual([]);
      }
    }
  });

  test('rows whose parts slide apart are right', async () => {
    const renderer = new Renderer();
    for (const frame of slidingFrames(createRandom(5), COLS, ROWS, 30)) {
      writeSync(tty, renderer.render(frame));
      expect(wrongCells(await capture(), expectedCells(frame))).toEqual([]);
    }
  });

  test('clusters keep their marks up to the last column, shift nothing, and leave no hole', async () => {
    const pen = { bg: 4 };
    const screen = new Surface(COLS, ROWS);
    screen.fill({ glyph: '.', ...pen });
    for (const [y, [text, width]] of SAMPLES.entries()) {
      screen.write(0, y, text, pen);
      screen.write(8, y, '|', pen);
      screen.write(COLS - width, y, text, pen);
    }
    const renderer = new Renderer({ autowrap: false, quirks: clusterQuirks({ TMUX: 'socket' }) });
    writeSync(tty, '\x1b[?7l');
    writeSync(tty, renderer.render(screen));
    writeSync(tty, '\x1b[?7h');
    const rows = await captureRows('-p');
    expect(rows.slice(0, 8)).toEqual(screen.toText().split('\n').slice(0, 8));
    expect(rows.slice(0, SAMPLES.length).map((row) => row.match(/(\.*)\|/)[1].length)).toEqual(
      SAMPLES.map(([, width]) => 8 - width),
    );
    expect((await captureRows('-peN')).join('')).not.toContain('\x1b[49m');
  });
});
