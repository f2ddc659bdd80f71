// For an editor. A cell that has its kind's plain look, as a brush paints it, is one that the rules are to draw.
import { KEY_COLOR } from '../../cells/color.ts';
import type { Surface } from '../../cells/surface.ts';
import type { PackedLook } from './compile-rules.ts';
import { cellsAround, isCovered, redrawCell } from './draw-looks.ts';
import { type LookPainter, shows } from './look-painter.ts';

function lookAt(painter: LookPainter, level: Surface, index: number): PackedLook {
  return painter.lookAt(level, index % level.cols, Math.floor(index / level.cols));
}

/** Gives a cell one look for another, if it has that one. A background that neither names is scenery, and stays. */
function replaceLook(level: Surface, index: number, from: PackedLook, to: () => PackedLook): void {
  if (isCovered(level, index) || !shows(level, index, from)) return;
  const { glyph, fg, bg } = to();
  if (glyph === from.glyph && fg === from.fg && bg === from.bg) return;
  level.put(index, glyph, fg, bg || (from.bg ? KEY_COLOR : level.bgs[index]));
}

function drawIfPlain(painter: LookPainter, level: Surface, index: number): void {
  replaceLook(level, index, painter.plainLook(level.metas[index]), () => lookAt(painter, level, index));
}

/** Takes off a cell what the rules drew, and leaves its plain look. With `next`, that of another legend. */
export function undrawCell(painter: LookPainter, level: Surface, index: number, next = painter): void {
  replaceLook(level, index, lookAt(painter, level, index), () => next.plainLook(level.metas[index]));
}

export function redrawPlainCells(painter: LookPainter, level: Surface): void {
  for (let index = 0; index < level.metas.length; index++) drawIfPlain(painter, level, index);
}

/** `after` is `before` with some cells edited. Draws those and the cells round them, unless they were painted. */
export function redrawEdits(painter: LookPainter, before: Surface, after: Surface): void {
  const edited = new Set<number>();
  const changed = new Map<number, number>();
  for (let index = 0; index < before.metas.length; index++) {
    const [was, kind] = [before.metas[index] & 255, after.metas[index] & 255];
    const isAlike =
      before.glyphs[index] === after.glyphs[index] &&
      before.fgs[index] === after.fgs[index] &&
      before.bgs[index] === after.bgs[index];
    if (isAlike && was === kind) continue;
    edited.add(index);
    // A tuft that is erased from an unmarked cell must not grow back.
    if (was !== 0 || kind !== 0) changed.set(index, was);
  }
  for (const index of cellsAround(painter, after, changed)) {
    if (!edited.has(index)) {
      redrawCell(painter, before, after, index, false);
      continue;
    }
    const { bg } = lookAt(painter, before, index);
    const isLeftOver = bg !== KEY_COLOR && after.bgs[index] === bg && !painter.plainLook(after.metas[index]).bg;
    if (isLeftOver && changed.has(index)) after.bgs[index] = KEY_COLOR;
    drawIfPlain(painter, after, index);
  }
}
