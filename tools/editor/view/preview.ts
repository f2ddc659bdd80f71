import type { Rect } from 'nuru-engine';
import type { Rows } from '../drawing.ts';
import type { Editor } from '../editor.ts';
import { fit, type Ui } from './ui.ts';

/** A frame in the middle of an area, on the backdrop of sprites. */
export function paintFrame({ screen, theme }: Ui, rows: Rows, area: Rect): void {
  screen.fill({ ...theme.backdrop, glyph: ' ' }, area);
  const [x, top] = [area.x + ((area.cols - rows[0].cols) >> 1), area.y + ((area.rows - rows.length) >> 1)];
  for (const [y, row] of rows.entries()) screen.draw(row, x, top + y, { clip: area, ink: theme.backdrop.fg });
}

/** The running clip under its name. */
export function paintPreview(ui: Ui, { preview, drawing }: Editor, area: Rect): void {
  const { frame } = preview.showing;
  const rows = frame === drawing.frame ? drawing.shown : drawing.art.frames[frame].rows;
  const number = ` ${frame} `;
  ui.clear({ ...area, rows: 1 }, ui.theme.panel);
  ui.text(area.x + 1, area.y, fit(`► ${preview.name ?? 'all frames'}`, area.cols - 1 - number.length), ui.theme.panel);
  ui.text(area.x + area.cols - number.length, area.y, number, ui.theme.faint);
  paintFrame(ui, rows, { ...area, y: area.y + 1, rows: area.rows - 1 });
}
