import { clamp, type Point, type Size, Surface, textWidth } from '../../engine/cells/index.ts';
import { printable } from '../../engine/errors/index.ts';
import { onBareTerminal, type Picture, playOrder } from '../../engine/formats/index.ts';
import type { InputEvent, KeyEvent, MouseEvent } from '../../engine/input/index.ts';
import type { ColorDepth } from '../../engine/render/index.ts';
import { type Needs, type Program, STEPS_PER_SECOND } from '../../engine/runtime/index.ts';

const SPEEDS = [0.1, 0.25, 0.5, 0.75, 1, 1.5, 2, 4, 8];
const CHECKER_COLORS = { truecolor: [236, 239], 256: [236, 239], 16: [0, 8] };
const PAN_KEYS = new Map<string, Point>();
for (const [keys, x, y] of [
  ['left h', -4, 0],
  ['right l', 4, 0],
  ['up k', 0, -2],
  ['down j', 0, 2],
] as const) {
  for (const key of keys.split(' ')) PAN_KEYS.set(key, { x, y });
}
const HELP = [
  'space      pause or play',
  ', .        step back or forth',
  '- +        slower or faster; 0 as recorded',
  'c          checkerboard behind what is see-through',
  'tab        next clip',
  'arrows     pan; also hjkl, page keys, drag and wheel',
  'home       back to the top left',
  'q          quit',
];

/** Plays a picture in the whole window, above a line of status. */
export class Viewer implements Program {
  readonly wantsMouse = true;
  finished = false;
  private screen = new Surface(0, 0);
  private colors: ColorDepth = 'truecolor';
  /** What can be played: all the frames, and then each clip. */
  private readonly animations: { name?: string; order: readonly number[]; totalMs: number }[];
  private animation = 0;
  private position = 0;
  private elapsedMs = 0;
  private speed = SPEEDS.indexOf(1);
  private isPaused = false;
  private showsHelp = false;
  /** The picture's cell at the window's top left, along a side where it does not fit. */
  private pan: Point = { x: 0, y: 0 };
  private dragFrom?: Point;
  private isStale = true;

  constructor(
    private readonly picture: Picture,
    readonly title: string,
    private hasChecker = false,
  ) {
    const clips = [...picture.clips].map(([name, clip]) => ({ name, order: playOrder(clip) }));
    this.animations = [{ order: [...picture.frames.keys()] }, ...clips].map((animation) => ({
      ...animation,
      totalMs: animation.order.reduce((sum, frame) => sum + this.durationOf(frame), 0),
    }));
  }

  get needs(): Needs {
    return this.isPaused || this.animations[this.animation].order.length === 1 ? 'nothing' : 'frames';
  }

  send(event: InputEvent): void {
    if (event.type === 'resize') this.screen = new Surface(event.cols, event.rows);
    else if (event.type === 'capabilities') this.colors = event.colors ?? this.colors;
    else if (event.type === 'mouse') this.onMouse(event);
    else if (event.type === 'key' && event.phase !== 'release' && !event.ctrl) this.onKey(event);
    this.panBy(0, 0);
    this.isStale = true;
  }

  step(): void {
    const { order, totalMs } = this.animations[this.animation];
    if (this.needs === 'nothing') return;
    this.elapsedMs += ((1000 / STEPS_PER_SECOND) * SPEEDS[this.speed]) % totalMs;
    while (this.elapsedMs >= this.durationOf(this.frame)) {
      this.elapsedMs -= this.durationOf(this.frame);
      this.position = (this.position + 1) % order.length;
      this.isStale = true;
    }
  }

  draw(): Surface {
    if (!this.isStale) return this.screen;
    this.isStale = false;
    this.screen.clear();
    this.drawPicture();
    if (this.showsHelp) this.drawHelp();
    if (this.screen.rows > 1) this.drawStatus();
    return this.screen;
  }

  stop(): void {
    this.finished = true;
  }

  private get frame(): number {
    return this.animations[this.animation].order[this.position];
  }

  /** The part of the window that shows the picture. */
  private get view(): Size {
    return { cols: this.screen.cols, rows: Math.max(1, this.screen.rows - 1) };
  }

  /** At least a millisecond, so that time always moves the animation on. */
  private durationOf(frame: number): number {
    return Math.max(1, this.picture.frames[frame].durationMs);
  }

  private onKey({ key, text = key, shift }: KeyEvent): void {
    const move = PAN_KEYS.get(key);
    const fitsAcross = this.picture.cols <= this.view.cols;
    if (this.showsHelp && key !== 'q') this.showsHelp = false;
    else if (key === 'q' || key === 'escape') this.finished = true;
    else if (text === '?') this.showsHelp = true;
    else if (key === 'space') this.isPaused = !this.isPaused;
    else if (text === ',' || text === '.') this.stepFrame(text === ',' ? -1 : 1);
    else if (move?.x && fitsAcross) this.stepFrame(Math.sign(move.x));
    else if (move) this.panBy(move.x, move.y);
    else if (key === 'pageup' || key === 'pagedown') this.panBy(0, (key === 'pageup' ? -1 : 1) * this.view.rows);
    else if (key === 'home') this.pan = { x: 0, y: 0 };
    else if (text === '+' || text === '=') this.speed = Math.min(SPEEDS.length - 1, this.speed + 1);
    else if (text === '-') this.speed = Math.max(0, this.speed - 1);
    else if (text === '0') this.speed = SPEEDS.indexOf(1);
    else if (key === 'c') this.hasChecker = !this.hasChecker;
    else if (key === 'tab') this.nextAnimation(shift ? -1 : 1);
  }

  private onMouse({ phase, x, y, wheel, button }: MouseEvent): void {
    const move = wheel && PAN_KEYS.get(wheel);
    if (move) this.panBy(move.x, move.y);
    if (phase === 'move' && button && this.dragFrom) this.panBy(this.dragFrom.x - x, this.dragFrom.y - y);
    this.dragFrom = phase !== 'release' && button ? { x, y } : undefined;
  }

  private stepFrame(direction: number): void {
    const { length } = this.animations[this.animation].order;
    this.position = (this.position + direction + length) % length;
    this.elapsedMs = 0;
    this.isPaused = true;
  }

  private nextAnimation(direction: number): void {
    this.animation = (this.animation + direction + this.animations.length) % this.animations.length;
    this.position = this.elapsedMs = 0;
  }

  private panBy(x: number, y: number): void {
    const { picture, view, pan } = this;
    this.pan = { x: clamp(pan.x + x, 0, picture.cols - view.cols), y: clamp(pan.y + y, 0, picture.rows - view.rows) };
  }

  private drawPicture(): void {
    const { picture, view, screen, pan, colors } = this;
    const [cols, rows] = [Math.min(view.cols, picture.cols), Math.min(view.rows, picture.rows)];
    const [left, top] = [(view.cols - cols) >> 1, (view.rows - rows) >> 1];
    const part = picture.frames[this.frame].surface.crop({ ...pan, cols, rows });
    for (let y = 0; this.hasChecker && y < rows; y++) {
      for (let x = 0; x < cols; x++) {
        const square = (((x + pan.x) >> 1) + y + pan.y) % 2;
        screen.set(
          left + x,
          top + y,
          colors === 'mono' ? { glyph: square ? '·' : null } : { bg: CHECKER_COLORS[colors][square] },
        );
      }
    }
    screen.draw(this.hasChecker ? part : onBareTerminal(part), left, top);
  }

  private drawHelp(): void {
    const area = { cols: Math.max(...HELP.map(textWidth)) + 4, rows: HELP.length + 2 };
    const [x, y] = [Math.max(0, (this.view.cols - area.cols) >> 1), Math.max(0, (this.view.rows - area.rows) >> 1)];
    const pen = { fg: 253, bg: 235 };
    this.screen.fill({ glyph: ' ', ...pen }, { x, y, ...area });
    for (const [row, line] of HELP.entries()) this.screen.write(x + 2, y + 1 + row, line, pen);
  }

  private drawStatus(): void {
    const { picture, screen, view, pan, frame } = this;
    const { name } = this.animations[this.animation];
    const last = String(picture.frames.length - 1);
    const isLarger = picture.cols > view.cols || picture.rows > view.rows;
    const facts = [
      last !== '0' &&
        `${this.isPaused ? 'paused ' : 'playing'}  frame ${String(frame).padStart(last.length)} of 0-${last}`,
      last !== '0' && `${Math.round(picture.frames[frame].durationMs)} ms ×${SPEEDS[this.speed]}`,
      name !== undefined && `clip ${printable(name)}`,
      `${picture.cols}×${picture.rows}${isLarger ? ` at ${pan.x},${pan.y}` : ''}`,
      printable(this.title),
    ];
    const status = ` ${facts.filter(Boolean).join('  ')}`;
    const hints = ['space pause  , . step  - + speed  c checker  ? keys  q quit', 'space pause  ? keys  q quit'];
    // The width of the changing part is not used, or the hints would flicker.
    const hint = `  ${hints.find((text) => text.length + textWidth(this.title) + 58 <= screen.cols) ?? '? keys  q quit'} `;
    const y = screen.rows - 1;
    screen.fill({ glyph: ' ', inverse: true }, { x: 0, y, cols: screen.cols, rows: 1 });
    screen.write(0, y, status, { inverse: true });
    if (screen.cols >= 48) screen.write(screen.cols - hint.length, y, hint, { inverse: true });
  }
}
