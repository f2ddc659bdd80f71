import { Node, type Point, Surface } from 'nuru-engine';
import type { Editor } from '../editor.ts';
import { contains } from '../geometry.ts';
import { paintHints, paintStatus, paintToolbar } from './bars.ts';
import { paintCanvas } from './canvas.ts';
import { paintSidebar } from './sidebar.ts';
import { themeFor } from './theme.ts';
import { paintTimeline } from './timeline.ts';
import { type Hotspot, Ui } from './ui.ts';

/** The editor's screen. It is painted anew only after something has happened. */
export class View extends Node {
  isStale = true;
  /** Where the pointer rests, for highlights and tips. */
  mouse: Point | undefined;
  private picture = new Surface(0, 0);
  private hotspots: Hotspot[] = [];
  private widget: Node | undefined;

  constructor(private readonly editor: Editor) {
    super();
  }

  /** Puts the dialog's widget in the scene, where it hears the keys that follow. */
  followDialog(): void {
    const { dialog, viewport } = this.editor;
    const widget = dialog?.widget?.(themeFor(this.scene.colors), viewport.screen);
    if (widget === this.widget) return;
    this.widget?.remove();
    this.widget = widget && this.add(widget);
  }

  hotspotAt(point: Point): Hotspot | undefined {
    if (this.isStale) this.repaint();
    return this.topmost(point);
  }

  protected override draw(screen: Surface): void {
    if (this.isStale) this.repaint();
    screen.draw(this.picture, 0, 0);
  }

  private topmost(point: Point): Hotspot | undefined {
    return this.hotspots.findLast(({ area }) => contains(area, point));
  }

  private repaint(): void {
    const { editor, mouse } = this;
    const { cols, rows } = editor.viewport.screen;
    const theme = themeFor(this.scene.colors);
    this.picture = new Surface(cols, rows);
    editor.tools.preview(editor.pointer, editor.showsBrush);
    const ui = new Ui(this.picture, theme, editor.dialog ? undefined : mouse);
    ui.clear({ x: 0, y: 0, cols, rows }, theme.panel);
    paintCanvas(ui, editor);
    paintTimeline(ui, editor);
    paintSidebar(ui, editor);
    paintToolbar(ui, editor);
    paintStatus(ui, editor);
    this.hotspots = ui.hotspots;
    paintHints(ui, editor, mouse && this.topmost(mouse)?.tip);
    if (editor.dialog) {
      if (theme.canMix) this.picture.draw(this.picture, 0, 0, { tint: 16, tintAmount: 0.5 });
      const over = new Ui(this.picture, theme, mouse);
      editor.dialog.paint(over, editor);
      this.hotspots = over.hotspots;
    }
    this.isStale = false;
  }
}
