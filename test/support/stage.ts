import { Actor, defineGame, defineLegend, Level, Surface } from 'nuru-engine';
import { startGame } from 'nuru-engine/testing';
import { Input } from '../../engine/input/input.ts';
import { ADVANCE, PAINT } from '../../engine/scene/internal.ts';
import { createStage, Scene } from '../../engine/scene/scene.ts';

export const STEP = 1 / 60;

/** A scene on its own, with `step` and `text` to drive and read it. */
export function stage(cols = 12, rows = 4) {
  const scene = new Scene(createStage({ cols, rows }, new Input()));
  const screen = () => {
    const surface = new Surface(cols, rows);
    scene[PAINT](surface);
    return surface;
  };
  const step = (count = 1) => {
    for (let done = 0; done < count; done++) scene[ADVANCE](STEP);
  };
  return { scene, step, screen, text: () => screen().toText().split('\n') };
}

/** A running game, and the context of its first scene. */
export async function play(definition = {}, options = {}) {
  let context = null;
  const start = (given) => {
    context = given;
    definition.start?.(given);
  };
  const game = await startGame(defineGame({ size: { cols: 30, rows: 8 }, ...definition, start }), options);
  return { game, ...context };
}

/** Frames of text as a picture. */
export function picture(frames, { durationMs = 100, clips = {}, anchor = { x: 0, y: 0 } } = {}) {
  const surfaces = frames.map((frame) => (frame instanceof Surface ? frame : Surface.fromText(frame)));
  const { cols, rows } = surfaces[0];
  const timed = surfaces.map((surface, index) => ({ surface, durationMs: durationMs[index] ?? durationMs }));
  return {
    type: 'picture',
    format: 'test',
    cols,
    rows,
    frames: timed,
    clips: new Map(Object.entries(clips)),
    anchor,
    blend: false,
  };
}

export const LEGEND = defineLegend({
  wall: { value: 1, char: '#', solid: true },
  coin: { value: 2, char: 'o' },
  water: { value: 3, char: '~', cost: 5 },
  ledge: { value: 4, char: '-', oneWay: true },
  ladder: { value: 5, char: 'H', ladder: true },
  start: { value: 6, char: '@', spawn: true },
  door: { value: 7, char: 'D', solid: true, look: { glyph: 'D', bg: 94 } },
  lever: { value: 8, char: '/' },
  glass: { value: 9, char: '|', solid: true, blocksSight: false },
  torch: { value: 10, char: 'i', light: { color: '#ff0000', radius: 6 } },
  bat: { value: 11, char: 'b', spawn: true },
  open: { value: 12, char: '_', look: { glyph: '_' } },
});

/** Rows of the legend's characters as cells. `channels` maps 'x,y' to a channel. */
export function cells(rows, channels = {}) {
  const surface = Surface.fromText(rows);
  for (const [y, row] of rows.entries()) {
    for (const [x, glyph] of [...row].entries()) {
      const kind = Object.values(LEGEND).find(({ char }) => char === glyph);
      if (kind) surface.set(x, y, { glyph, meta: kind.value | ((channels[`${x},${y}`] ?? 0) << 8) });
    }
  }
  return surface;
}

/** A level on a stage of its own size, with a hero at `@` if there is one. */
export function world(rows, { channels, body, art = 'A', ...options } = {}) {
  const asset = picture([cells(rows, channels)]);
  const staged = stage(asset.cols, asset.rows);
  const level = staged.scene.add(new Level(asset, LEGEND, options));
  const [start] = level.findAll('start');
  const hero = start && level.add(new Actor(Surface.fromText(art), { at: start, body, tags: ['hero'] }));
  const log = (...types) => {
    const lines = [];
    for (const type of types) level.on(type, ({ kind }) => lines.push(`${type} ${kind}`));
    return lines;
  };
  return { ...staged, asset, level, hero, log };
}
