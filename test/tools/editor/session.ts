import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { startGame } from 'nuru-engine/testing';
import { loadNui, nuiSurface } from '../../../engine/formats/nuru/nui-cells.ts';
import { diskFiles } from '../../../engine/hosts/disk/files.ts';
import { parseLegend } from '../../../engine/world/level/legend-file.ts';
import { createEditor } from '../../../tools/editor/index.ts';
import { openLevel } from '../../../tools/level/level-on-disk.ts';
import { levelText } from '../../../tools/level/level-text.ts';
import { ROOT, scratch } from '../../support/command.ts';

export const LEGEND = readFileSync(join(ROOT, 'test/stored/cave.legend.json'));
export const CAVE = readFileSync(join(ROOT, 'test/stored/cave.nui'));

/** The editor, headless, on `a.nui` in a folder of real files. */
export async function edit({
  files = {},
  folder = scratch({ 'a.legend.json': LEGEND, ...files }),
  level,
  open = (path) => openLevel(path, { size: level }),
  ...options
} = {}) {
  const path = join(folder, 'a.nui');
  const { game, checkLegend, finish } = createEditor(await open(path));
  const run = await startGame(game, { root: folder, size: { cols: 80, rows: 24 }, keyReleases: false, ...options });
  const keys = (line) => run.press(...line.split(' '));
  const saved = () => {
    keys('ctrl+s');
    return nuiSurface(loadNui(path, diskFiles()));
  };
  /** Where a text is on the screen. */
  const find = (text) => {
    const lines = run.text().split('\n');
    const y = lines.findIndex((line) => line.includes(text));
    if (y < 0) throw new Error(`no '${text}' on the screen:\n${run.text()}`);
    return { x: lines[y].indexOf(text), y };
  };
  const mouse = (phase, { x, y }, more = {}) => {
    run.send({ type: 'mouse', phase, button: 'left', x, y, ...more });
    run.step();
  };
  const drag = (points, more) => {
    mouse('press', points[0], more);
    for (const point of points.slice(1)) mouse('move', point, more);
    mouse('release', points.at(-1), more);
  };
  return {
    run,
    folder,
    path,
    finish,
    keys,
    saved,
    find,
    mouse,
    drag,
    click: (text) => drag([find(text)]),
    /** The screen's cell for one of a level that is small enough to be framed. */
    at: (x, y) => ({ x: find('┌──').x + 1 + x, y: find('┌──').y + 1 + y }),
    checkLegend,
    /** Saves, and gives the marks as the rows of a map. */
    map: () =>
      levelText(saved(), parseLegend(LEGEND))
        .replace(/ *\/\/ size=\S+$| size=\S+$/m, '')
        .trimEnd()
        .split('\n'),
  };
}
