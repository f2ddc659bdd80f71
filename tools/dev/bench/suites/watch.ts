// How long a save takes to show under `nuru run --watch`: from the rename to the new cells in the terminal's output.
import { execFileSync } from 'node:child_process';
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { spawn } from '@lydell/node-pty';
import headless from '@xterm/headless';
import { Surface } from '../../../../engine/cells/surface.ts';
import { encodeNui } from '../../../../engine/formats/nuru/nui-encode.ts';
import { writeNup } from '../../../../engine/formats/nuru/nup.ts';
import { parseLegend } from '../../../../engine/world/level/legend-file.ts';
import { buildLevel } from '../../../../engine/world/map/text-map.ts';
import { ROOT } from '../../build/root.ts';
import { scratchFile } from '../engine.ts';
import { printTable, wholeNumber } from '../table.ts';

const SAVES = 20;
const TARGET_MS = 200;
const PATIENCE_MS = 20_000;
const LEVEL = { cols: 400, rows: 100 };

const GAME = `import { defineGame, Level, Sprite, Surface, Text } from 'nuru-engine';
import { word } from './word.ts';
export default defineGame({
  assets: { hero: 'hero.nui', tones: 'tones.nup', cave: 'cave.nui', mine: 'mine.nui' },
  start({ scene, assets }) {
    const cave = scene.add(new Level(assets.cave));
    scene.add(new Level(assets.mine, undefined, { at: { x: 1, y: 0 } }));
    scene.camera.bounds = undefined;
    scene.hud.add(new Sprite(assets.hero, { at: { x: 2, y: 0 } }));
    scene.hud.add(new Sprite(Surface.fromText('T', { fg: 9 }), { at: { x: 3, y: 0 }, palette: assets.tones }));
    scene.hud.add(new Text(() => cave.legend.wall.data + word, { at: { x: 4, y: 0 } }));
  },
});`;

const legend = (letter: string): string =>
  JSON.stringify({
    wall: { value: 1, char: '#', solid: true, data: letter },
    a: { value: 2, char: 'a' },
    b: { value: 3, char: 'b' },
  });
const map = (letter: string): string => `${letter}\n${`${'# '.repeat(LEVEL.cols / 2)}\n`.repeat(LEVEL.rows - 1)}`;
const nui = (surface: Surface): Uint8Array | string => encodeNui(surface, 'any.nui').files[0].data;
const level = (letter: string): Uint8Array | string => nui(buildLevel(map(letter), parseLegend(legend('a'))));
const rgbOf = (letter: string): number => (letter === 'a' ? 0x112233 : 0x445566);

/** Each file has a version `a` and a version `b`, and shows which it is in its own cell of the first row. */
const SUBJECTS = [
  { name: 'level', file: 'cave.nui', data: level },
  { name: 'text map', file: 'mine.txt', data: map },
  { name: 'sprite', file: 'hero.nui', data: (letter: string) => nui(Surface.fromText(letter)) },
  {
    name: 'palette',
    file: 'tones.nup',
    data: (letter: string) => writeNup({ holds: 'rgb', entries: Array(256).fill(rgbOf(letter)) }),
  },
  { name: 'legend', file: 'cave.legend.json', data: legend },
  { name: 'code', file: 'word.ts', data: (letter: string) => `export const word: string = '${letter}';` },
];

export async function run(): Promise<void> {
  execFileSync(process.execPath, ['--import', 'tsx', 'tools/dev/build/build.ts'], { cwd: ROOT });
  const folder = scratchFile('watch');
  mkdirSync(folder);
  writeFileSync(join(folder, 'game.ts'), GAME);
  writeFileSync(join(folder, 'mine.legend.json'), legend('a'));
  for (const { file, data } of SUBJECTS) writeFileSync(join(folder, file), data('a'));

  const terminal = new headless.Terminal({ cols: 80, rows: 24, allowProposedApi: true });
  const env = { ...process.env, TERM: 'xterm-256color' };
  const args = [join(ROOT, 'tools/nuru.js'), 'run', 'game.ts', '--watch', '--colors', 'truecolor'];
  const child = spawn(process.execPath, args, { cols: 80, rows: 24, cwd: folder, env });
  child.onData((data) => terminal.write(data));
  terminal.onData((data) => child.write(data));

  const timeUntil = async (column: number, letter: string): Promise<number> => {
    const began = performance.now();
    for (; performance.now() - began < PATIENCE_MS; await sleep(1)) {
      const cell = terminal.buffer.active.getLine(0)?.getCell(column);
      if (cell?.getChars() === letter || cell?.getFgColor() === rgbOf(letter)) return performance.now() - began;
    }
    throw new Error(`the saved ${SUBJECTS[column].name} never showed`);
  };

  const rows: string[][] = [];
  try {
    for (const [column, { name, file, data }] of SUBJECTS.entries()) {
      await timeUntil(column, 'a');
      const times: number[] = [];
      for (let save = 0; save < SAVES; save++) {
        const letter = 'ba'[save % 2];
        writeFileSync(join(folder, 'draft'), data(letter));
        // Uneven pauses, so that the saves fall at every phase of the polls and the frames.
        await sleep(100 + 7 * save);
        renameSync(join(folder, 'draft'), join(folder, file));
        times.push(await timeUntil(column, letter));
      }
      times.sort((one, other) => one - other);
      const inTime = times.filter((ms) => ms <= TARGET_MS).length;
      rows.push([name, wholeNumber(times[SAVES >> 1]), wholeNumber(times[SAVES - 1]), `${inTime} of ${SAVES}`]);
    }
  } finally {
    child.kill();
  }
  console.log(`Milliseconds from a save to the screen, with two levels of ${LEVEL.cols}×${LEVEL.rows} cells\n`);
  printTable(['saved', 'median', 'slowest', `within ${TARGET_MS} ms`], rows);
}
