import {
  Actor,
  type Color,
  type GameContext,
  type Legend,
  Level,
  Node,
  type Point,
  Surface,
  type TriggerEvent,
} from 'nuru-engine';
import { keyName } from './dialogs/dialog.ts';
import type { Rows } from './drawing.ts';
import { type Editor, marksIn } from './editor.ts';
import { rectCells } from './geometry.ts';
import { themeFor } from './view/theme.ts';
import { fit, Ui } from './view/ui.ts';

export const PLAY_ACTIONS = {
  left: { keys: ['left', 'a'], hold: 'latch', until: ['right', 'down', 'up'] },
  right: { keys: ['right', 'd'], hold: 'latch', until: ['left', 'down', 'up'] },
  up: ['up', 'w'],
  down: ['down', 's'],
  jump: ['space'],
  use: ['e', 'enter'],
} as const;

export type PlayContext = GameContext<Record<never, never>, keyof typeof PLAY_ACTIONS>;

/** What the user chose in one test, kept for the next. */
export interface PlayChoices {
  isTopDown?: boolean;
  hero: number;
}

const HEROES = [['@'], ['@@', '@@'], [' o ', '/█\\'], [' o ', '/█\\', '/ \\']];
const PHYSICS = { gravity: 70, run: 22, climb: 10, jumpRows: 4.4 };
const LOG_ROWS = 6;
const SEARCH_RADIUS = 40;

function join(rows: Rows, ink: Color | undefined): Surface {
  const level = new Surface(rows[0].cols, rows.length);
  for (const [y, row] of rows.entries()) {
    level.draw(row, 0, y, { ink });
    for (let x = 0; x < row.cols; x++) {
      const { meta } = row.get(x, 0);
      if (meta !== 0) level.fill({ meta }, { x, y, cols: 1, rows: 1 });
    }
  }
  return level;
}

/** Ladders and ledges need gravity; costs and sight belong to a dungeon. */
function suggestsTopDown(legend: Legend): boolean {
  const kinds = Object.values(legend);
  const isDungeon = kinds.some(({ cost, blocksSight }) => cost !== undefined || blocksSight !== undefined);
  return isDungeon && !kinds.some(({ oneWay, ladder }) => oneWay || ladder);
}

/** The place nearest to the feet at which a figure is in no solid cell. */
function freePlace(level: Level, feet: Point, { cols, rows }: Surface): Point {
  const wanted = { x: feet.x - (cols >> 1), y: feet.y - rows + 1 };
  const side = 2 * SEARCH_RADIUS + 1;
  const distance = ({ x, y }: Point): number => Math.hypot(x - wanted.x, 2 * (y - wanted.y) + 0.5);
  const places = [...rectCells({ x: wanted.x - SEARCH_RADIUS, y: wanted.y - SEARCH_RADIUS, cols: side, rows: side })];
  places.sort((one, other) => distance(one) - distance(other));
  return places.find((at) => ![...rectCells({ ...at, cols, rows })].some((cell) => level.isSolid(cell))) ?? wanted;
}

/** The level under its legend's physics, with a stand-in hero and a log of the triggers that fire. */
export class PlayTest extends Node {
  private readonly level: Level;
  private readonly log: { text: string; count: number }[] = [];
  private readonly opened = new Map<number, { restore(): void }[]>();
  private hero: Actor;

  constructor(
    private readonly context: PlayContext,
    private readonly editor: Editor,
    private readonly choices: PlayChoices,
  ) {
    super();
    const { scene } = context;
    const { legend } = editor.kinds;
    choices.isTopDown ??= suggestsTopDown(legend);
    const { canvas } = themeFor(scene.colors);
    scene.background = canvas.bg ?? null;
    this.level = scene.add(new Level(join(editor.drawing.rows, canvas.fg), legend));
    const { cols, rows } = this.level;
    scene.camera.bounds = { x: 0, y: -1, cols, rows: rows + 2 };
    this.hero = this.spawn();
    for (const type of ['enter', 'leave', 'bump'] as const) this.level.on(type, (event) => this.note(type, event));
    this.listenForUse();
    scene.on('key', (event) => event.phase === 'press' && this.takeKey(keyName(event)));
  }

  protected override update(): void {
    const { input } = this.context;
    const { body } = this.hero;
    const vertical = input.axis('up', 'down');
    body.vx = PHYSICS.run * input.axis('left', 'right');
    if (input.pressed('use') && !this.hero.use()) this.write('nothing to use here');
    if (this.choices.isTopDown) {
      body.vy = (PHYSICS.run / 2) * vertical;
      return;
    }
    if (vertical !== 0 && body.onLadder) body.climbing = true;
    if (body.climbing) body.vy = PHYSICS.climb * vertical;
    if (input.pressed('down') && !body.onLadder) body.dropThrough();
    if (input.pressed('jump')) body.jump(PHYSICS.jumpRows);
  }

  protected override draw(screen: Surface): void {
    const theme = themeFor(this.scene.colors);
    const ui = new Ui(screen, theme);
    const { cols, rows } = screen;
    const { isTopDown } = this.choices;
    const area = { ...this.level.bounds, ...this.scene.camera.toScreen(this.level) };
    ui.surround(area, { x: 0, y: 0, cols, rows });
    ui.clear({ x: 0, y: 0, cols, rows: 1 }, theme.bar);
    const x = ui.text(0, 0, ` Playing: ${isTopDown ? 'top-down' : 'platformer'} `, theme.active);
    ui.text(x + 1, 0, `x ${Math.round(this.hero.x)}, y ${Math.round(this.hero.y)}`, theme.bar);
    for (const [row, { text, count }] of this.log.entries()) {
      const line = ` ${fit(text, 34)}${count > 1 ? ` ×${count}` : ''} `.padEnd(24);
      ui.text(cols - line.length, 1 + row, line, row === this.log.length - 1 ? theme.key : theme.faint);
    }
    ui.clear({ x: 0, y: rows - 1, cols, rows: 1 }, theme.panel);
    const stop = this.context.input.keyReleases || isTopDown ? '' : '  {↓} stop';
    const moves = isTopDown ? '{Arrows} move' : `{Space} jump${stop}`;
    ui.hints(
      1,
      rows - 1,
      `{Esc} edit  ${moves}  {e} use  {Tab} ${isTopDown ? 'platformer' : 'top-down'}  {h} hero  {r} restart`,
    );
  }

  private spawn(): Actor {
    const { scene } = this.context;
    const figure = Surface.fromText(HEROES[this.choices.hero], { fg: themeFor(scene.colors).cursor.bg, bold: true });
    const body = { gravity: this.choices.isTopDown ? 0 : PHYSICS.gravity, maxFall: 40 };
    const hero = this.level.add(new Actor(figure, { at: freePlace(this.level, this.editor.cursor, figure), body }));
    scene.camera.follow(hero, { deadZone: { cols: 16, rows: 6 } });
    return hero;
  }

  /** The floor is always nearer than a lever, so terrain can be used only where it has a channel. */
  private listenForUse(): void {
    const { level, editor } = this;
    for (const meta of marksIn(editor.drawing.rows).keys()) {
      const [{ name, isStray }, channel] = [editor.kinds.of(meta), meta >> 8];
      if (isStray) continue;
      const { solid, oneWay, ladder, spawn, cost, numbered } = level.legend[name];
      if (channel === 0 && (solid || oneWay || ladder || spawn || cost !== undefined)) continue;
      const onUse = (event: TriggerEvent): void => {
        this.note('use', event);
        if (channel > 0 && !solid && !numbered) this.toggle(channel);
      };
      level.on(`use:${name}`, onUse, { channel });
    }
  }

  private takeKey(key: string): void {
    const { choices } = this;
    if (['escape', 'q', 'f5', 'p'].includes(key) && !this.paused) {
      this.paused = true;
      this.context.scenes.pop();
    }
    if (key === 'tab') choices.isTopDown = !choices.isTopDown;
    else if (key === 'h') choices.hero = (choices.hero + 1) % HEROES.length;
    else if (key !== 'r') return;
    this.hero.remove();
    this.level.reset();
    this.opened.clear();
    this.log.length = 0;
    this.context.input.unlatch();
    this.hero = this.spawn();
  }

  private note(type: string, { cell, kind, channel, side }: TriggerEvent): void {
    // Every landing is a bump, which would crowd out the rest.
    if (type === 'bump' && side === 'bottom' && channel === 0 && !this.choices.isTopDown) return;
    const name = kind ?? this.editor.kinds.of(cell.look.meta ?? 0).name;
    this.write(`${type}:${name}${channel > 0 ? `, channel ${channel}` : ''}`);
  }

  private write(text: string): void {
    const last = this.log.at(-1);
    if (last?.text === text) last.count++;
    else if (this.log.push({ text, count: 1 }) > LOG_ROWS) this.log.shift();
  }

  /** The game's own rules are not here, so one stands in: using a lever opens or closes the solid cells of its channel. */
  private toggle(channel: number): void {
    const open = this.opened.get(channel);
    const doors = open ? [] : this.level.findAll({ channel }).filter((cell) => this.level.isSolid(cell));
    for (const door of doors) door.clear();
    for (const door of open ?? []) door.restore();
    if (doors.length > 0) this.opened.set(channel, doors);
    else this.opened.delete(channel);
    if (open || doors.length > 0) this.write(`channel ${channel} ${open ? 'closes' : 'opens'}`);
  }
}
