import type { Point, Size } from '../../cells/geometry.ts';
import { type Cell, Surface } from '../../cells/surface.ts';
import { NuruError } from '../../errors/errors.ts';
import { TERRAIN } from '../internal.ts';
import type { Legend } from '../level/legend.ts';
import type { Level } from '../level/level.ts';
import { memoryOf } from '../sight/memory.ts';

/** What has happened to a level's cells, as plain data for `saves`. Actors are no part of it. */
export interface LevelState extends Size {
  version: number;
  /** The cells that the game has changed. `byRule` says whether the legend's `lookRules` draw one. */
  changed: (Cell & Point & { byRule?: boolean })[];
  /** A line for each row, with `*` for a cell that is seen now and `.` for one that was seen before. */
  seen: string[];
  /** How cells are remembered that have changed since they were seen. */
  remembered: (Cell & Point)[];
}

const VERSION = 1;

/** A level's changed cells and what was seen of it, for `restoreLevel`. */
export function levelState<Kinds extends Legend>(level: Level<Kinds>): LevelState {
  const terrain = level[TERRAIN];
  const { cols, rows, surface } = terrain;
  const { visible, explored, looks } = memoryOf(terrain);
  const cellsOf = (source: Surface, indexes: Iterable<number>): (Cell & Point)[] =>
    [...indexes]
      .sort((a, b) => a - b)
      .map((index) => ({ x: index % cols, y: Math.floor(index / cols) }))
      .map(({ x, y }) => ({ x, y, ...source.get(x, y) }));
  for (const index of terrain.edited) terrain.looks?.updateCell(index);
  const outdated: number[] = [];
  const seen = Array.from({ length: rows }, (_, y) => {
    let line = '';
    for (let index = y * cols; index < (y + 1) * cols; index++) {
      if (!explored[index]) continue;
      terrain.looks?.updateCell(index);
      line = line.padEnd(index - y * cols) + (visible.has(index) ? '*' : '.');
      const differs = (['glyphs', 'fgs', 'bgs'] as const).some(
        (plane) => looks[plane][index] !== surface[plane][index],
      );
      if (differs && !visible.has(index)) outdated.push(index);
    }
    return line;
  });
  return {
    version: VERSION,
    cols,
    rows,
    changed: cellsOf(surface, terrain.edited).map((cell) => {
      const byRule = terrain.looks?.isDrawnByRule(surface.indexOf(cell.x, cell.y));
      return byRule === undefined ? cell : { ...cell, byRule };
    }),
    seen,
    remembered: cellsOf(looks, outdated),
  };
}

/** Makes a level's cells and fog as they were for `levelState`. It must be made from the same map. Nothing is spawned. */
export function restoreLevel<Kinds extends Legend>(level: Level<Kinds>, state: LevelState): void {
  checkState(level, state);
  const terrain = level[TERRAIN];
  const { surface } = terrain;
  terrain.restoreAll();
  for (const cell of state.changed) {
    const index = surface.indexOf(cell.x, cell.y);
    terrain.edit(index, () => {
      // The right half of a wide glyph has come with the left.
      if (cell.glyph === '') surface.metas[index] = cell.meta ?? 0;
      else surface.set(cell.x, cell.y, cell);
    });
    terrain.looks?.drawByRule(index, cell.byRule);
  }
  const memory = memoryOf(terrain);
  memory.explored.fill(0);
  memory.visible.clear();
  for (const [y, line] of state.seen.entries()) {
    for (const { 0: mark, index: x } of line.matchAll(/[*.]/g)) {
      memory.remember(y * level.cols + x);
      if (mark === '*') memory.visible.add(y * level.cols + x);
    }
  }
  for (const cell of state.remembered) if (cell.glyph !== '') memory.looks.set(cell.x, cell.y, cell);
}

/** A state comes from a file, so all of it is tried before the level is touched. */
function checkState({ cols, rows }: Size, state: LevelState): void {
  const refuse = (reason: string): never => {
    throw new NuruError(`the level's saved state ${reason}`);
  };
  if (state?.version > VERSION) refuse(`is from a newer engine (version ${state.version})`);
  if (state?.version !== VERSION || ![state.changed, state.seen, state.remembered].every(Array.isArray)) {
    refuse('is not what levelState gives');
  }
  if (state.cols !== cols || state.rows !== rows)
    refuse(`is for ${state.cols}×${state.rows} cells, not ${cols}×${rows}`);
  if (state.seen.length > rows || state.seen.some((line) => typeof line !== 'string' || line.length > cols)) {
    refuse('has seen cells outside the level');
  }
  const trial = new Surface(2, 1);
  for (const cell of [...state.changed, ...state.remembered]) {
    const isBelow = (value: number, end: number): boolean => Number.isInteger(value) && value >= 0 && value < end;
    if (!isBelow(cell?.x, cols) || !isBelow(cell.y, rows)) refuse('has a cell outside the level');
    if (!isBelow(cell.meta ?? 0, 0x10000) || typeof (cell.glyph ?? '') !== 'string') refuse('has a damaged cell');
    trial.set(0, 0, cell);
  }
}
