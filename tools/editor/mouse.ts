import type { MouseEvent, Point } from 'nuru-engine';
import type { Editor } from './editor.ts';
import { contains } from './geometry.ts';
import type { Hotspot } from './view/ui.ts';
import type { View } from './view/view.ts';

const WHEEL: Record<string, Point> = {
  up: { x: 0, y: -1 },
  down: { x: 0, y: 1 },
  left: { x: -1, y: 0 },
  right: { x: 1, y: 0 },
};
const WHEEL_CELLS = { x: 6, y: 3 };

/** Turns the mouse into strokes on the canvas, and into clicks on whatever the view has drawn. */
export class MouseControl {
  /** What the held button is doing. */
  private drag: 'stroke' | { grabbed: Point } | Hotspot | undefined;
  private last: Point = { x: -1, y: -1 };

  constructor(
    private readonly editor: Editor,
    private readonly view: View,
  ) {}

  take(event: MouseEvent): void {
    this.last = { x: event.x, y: event.y };
    // A button that was let go outside the window is never reported.
    if (event.phase === 'release' || (event.phase === 'move' && !event.button)) this.release();
    if (event.phase === 'press') this.press(event);
    else if (event.phase === 'wheel') this.wheel(event);
    this.follow();
  }

  /** Scrolls on while a stroke is held past the canvas's edge, and says whether it did. */
  scrollAtEdge(): boolean {
    if (this.drag !== 'stroke') return false;
    const { viewport } = this.editor;
    const { canvas } = viewport;
    // The pointer cannot leave the window, so its outermost cells count as past the edge.
    const push = (at: number, first: number, length: number, last: number): number =>
      at < Math.max(1, first) ? -1 : Number(at >= Math.min(last, first + length));
    const dx = push(this.last.x, canvas.x, canvas.cols, viewport.screen.cols - 1);
    const dy = push(this.last.y, canvas.y, canvas.rows, viewport.screen.rows - 1);
    if (dx === 0 && dy === 0) return false;
    viewport.scrollBy(2 * dx, dy);
    this.follow();
    return true;
  }

  release(): void {
    const { tools } = this.editor;
    if (this.drag === 'stroke') {
      const { selection, gesture } = tools;
      tools.release();
      if (gesture && selection && selection.cols * selection.rows === 1) tools.selection = undefined;
    }
    this.drag = undefined;
  }

  private press({ x, y, button, alt, ctrl }: MouseEvent): void {
    const { editor } = this;
    const { tools, viewport } = editor;
    if (this.drag) {
      // As in other paint programs, the other button calls a stroke off.
      tools.cancel();
      this.drag = undefined;
      return;
    }
    editor.message = undefined;
    const hotspot = this.view.hotspotAt({ x, y });
    const at = viewport.toLevel({ x, y });
    if (hotspot) {
      if (hotspot.drag) this.drag = hotspot;
      hotspot.click?.(button === 'right');
    } else if (editor.dialog) editor.dialog.clickOutside?.(editor);
    else if (!contains(viewport.canvas, { x, y })) return;
    else if (button === 'middle') this.drag = { grabbed: at };
    else if (contains(editor.drawing.area, at)) {
      editor.cursor = at;
      editor.typing = undefined;
      if (alt || ctrl) tools.pick(at);
      else if (tools.tool === 'paste' && button === 'right') tools.choose(tools.lastPainter);
      else {
        if (!tools.gesture) tools.press(at, button === 'right');
        this.drag = 'stroke';
      }
    }
  }

  private wheel({ x, y, wheel = 'down', shift, alt, ctrl }: MouseEvent): void {
    const { viewport, drawing, dialog } = this.editor;
    const turn = WHEEL[wheel];
    const hotspot = this.view.hotspotAt({ x, y });
    if (hotspot?.wheel || dialog) {
      hotspot?.wheel?.(turn.y);
      return;
    }
    // A long, low level has little to see above or below.
    const hidden = drawing.size.rows - viewport.canvas.rows;
    const isSideways = shift || alt || ctrl || hidden <= 0 || y === viewport.canvas.y + viewport.canvas.rows;
    if (isSideways) viewport.scrollBy((turn.x + turn.y) * WHEEL_CELLS.x, 0);
    else viewport.scrollBy(turn.x * WHEEL_CELLS.x, turn.y * WHEEL_CELLS.y);
    this.keepCursorInView();
  }

  private keepCursorInView(): void {
    const { editor } = this;
    if (!editor.tools.gesture) editor.cursor = editor.viewport.nearestInView(editor.cursor);
  }

  /** Brings the stroke, the drag or the hover up to date with where the pointer is. */
  private follow(): void {
    const { editor, drag, last } = this;
    const { viewport, tools } = editor;
    const at = viewport.toLevel(last);
    this.view.mouse = drag ? undefined : last;
    if (drag === 'stroke') {
      editor.cursor = viewport.nearestInView(at);
      // Past the edge a pencil paints nothing, where a shape still stretches.
      const isOutside = tools.isFreehand && !contains(editor.drawing.area, at);
      tools.move(isOutside ? at : editor.cursor);
    } else if (drag) {
      if ('grabbed' in drag) viewport.scrollBy(drag.grabbed.x - at.x, drag.grabbed.y - at.y);
      else drag.drag?.(last);
      this.keepCursorInView();
    }
    const isOverLevel = contains(viewport.canvas, last) && contains(editor.drawing.area, at);
    const isFree = !drag && !editor.dialog && !tools.gesture && tools.tool !== 'text';
    editor.hover = isOverLevel && isFree ? at : undefined;
  }
}
