import {
  Actor,
  animation,
  direction,
  distance,
  lerp,
  lineBetween,
  PixelCanvas,
  Random,
  rotate,
  Sprite,
  Surface,
  transform,
  vector,
  wrap,
} from 'nuru-engine';
import { describe, expect, test } from 'vitest';
import { stage } from '../support/stage.ts';

function pixelsOf(canvas) {
  const row = (y) => Array.from({ length: canvas.width }, (_, x) => (canvas.colorAt({ x, y }) === null ? '.' : '#'));
  return Array.from({ length: canvas.height }, (_, y) => row(y).join(''));
}

function pixelsIn(picture) {
  const canvas = new PixelCanvas(picture.cols, picture.rows);
  canvas.picture(picture, { x: 0, y: 0 });
  return pixelsOf(canvas);
}

const art = (lines) => PixelCanvas.fromArt(lines, { '#': 'red' });

describe('a canvas', () => {
  test.each([
    ['half', '▀▄'],
    ['quadrant', '▚'],
    ['sextant', '🬈'],
    ['braille', '⠑'],
  ])('shows a diagonal in %s as %s', (pixels, shown) => {
    const canvas = new PixelCanvas(2, 1, { pixels });
    canvas.line({ x: 0, y: 0 }, { x: 1, y: 1 }, 'red');
    expect(canvas.toText()).toBe(shown);
  });

  test('draws shapes, and erases with null', () => {
    const canvas = new PixelCanvas(16, 3);
    canvas.rect({ x: 0, y: 0, width: 4, height: 4 }, 1);
    canvas.circle({ x: 7, y: 2 }, 2, 2);
    const corners = [11, 15, 11].map((x, index) => ({ x, y: index === 0 ? 0 : 4 }));
    canvas.polygon(corners, 3, { fill: true });
    canvas.point({ x: 0, y: 0 }, null);
    expect(pixelsOf(canvas)).toEqual([
      '.###..###..#....',
      '#..#.#...#.##...',
      '#..#.#...#.###..',
      '####.#...#.####.',
      '......###..#####',
      '................',
    ]);
  });

  test('clips shapes that reach far outside', () => {
    const canvas = new PixelCanvas(3, 1);
    canvas.line({ x: -1e12, y: 1 }, { x: 1e12, y: 1 }, 1);
    expect(pixelsOf(canvas)).toEqual(['...', '###']);
    canvas.circle({ x: 0, y: 0 }, 1e9, 1, { fill: true });
    expect(canvas.toText()).toBe('███');
  });

  test("is an actor's picture, whose hit box follows what is drawn", () => {
    const { scene, text } = stage(4, 1);
    const canvas = new PixelCanvas(4, 1);
    const beam = scene.add(new Actor(canvas));
    const target = scene.add(new Actor(Surface.fromText('x'), { at: { x: 3, y: 0 }, z: -1 }));
    expect(beam.overlaps(target)).toBe(false);
    canvas.line({ x: 1, y: 0 }, { x: 3, y: 0 }, 1);
    expect([beam.overlaps(target), text()]).toEqual([true, [' ▀▀▀']]);
  });
});

describe('transform', () => {
  const ELL = ['#...', '#...', '#...', '##..'];

  test('turns by quarters and scales without losing a pixel', () => {
    expect(pixelsIn(transform(art(ELL), { angle: 90 }))).toEqual(['####', '#...', '....', '....']);
    expect(pixelsIn(transform(art(ELL), { angle: -180 }))).toEqual(['..##', '...#', '...#', '...#']);
    const doubled = pixelsIn(transform(art(ELL), { scale: 2 }));
    expect(doubled).toEqual([...Array(6).fill('##......'), '####....', '####....']);
  });

  test('keeps about the same area at every angle', () => {
    const square = art(Array(8).fill('########'));
    for (let angle = 0; angle < 360; angle += 7) {
      const count = pixelsIn(transform(square, { angle })).join('').split('#').length - 1;
      expect(Math.abs(count - 64), `${angle}°`).toBeLessThanOrEqual(4);
    }
  });

  test('a sprite that turns in every step plays on, and stays in place', () => {
    const { scene, step, screen } = stage(12, 6);
    const frames = [1, 2].map((color) => PixelCanvas.fromArt(Array(4).fill('####'), { '#': color }));
    const blinking = animation(frames, { durationMs: 100 });
    const sprite = scene.add(new Sprite(blinking, { at: { x: 6, y: 3 }, anchor: 'center' }));
    sprite.onUpdate(() => (sprite.picture = transform(blinking, { angle: 500 * scene.time })));
    const colors = Array.from({ length: 6 }, (_, index) => {
      step(index === 0 ? 3 : 6);
      return screen().get(6, 3).fg;
    });
    expect(colors).toEqual([1, 2, 1, 2, 1, 2]);
  });

  test('follows a canvas that changes, and refuses letters', () => {
    const canvas = art(['#.', '..']);
    expect(transform(canvas, { angle: 90 })).toBe(transform(canvas, { angle: 450 }));
    canvas.point({ x: 1, y: 0 }, 1);
    expect(pixelsIn(transform(canvas, { angle: 90 }))).toEqual(['.#', '.#']);
    expect(() => transform(Surface.fromText('A'), { angle: 5 })).toThrow("this one has 'A'");
  });
});

test('an animation shows each surface for its time', () => {
  const { scene, step, text } = stage(3, 1);
  scene.add(new Sprite(animation([Surface.fromText('a'), Surface.fromText('bc')], { durationMs: [50, 200] })));
  step(4);
  expect(text()).toEqual(['bc']);
  step(12);
  expect(text()).toEqual(['a']);
  expect(() => animation([])).toThrow('one or more surfaces');
});

describe('points and angles', () => {
  const ORIGIN = { x: 0, y: 0 };

  test('a row counts as two columns, unless told otherwise', () => {
    expect([distance(ORIGIN, { x: 3, y: 2 }), distance(ORIGIN, { x: 3, y: 4 }, { aspect: 1 })]).toEqual([5, 5]);
    expect(direction(ORIGIN, { x: 2, y: -1 })).toBe(315);
    expect(rotate({ x: 2, y: 1 }, 90, { aspect: 1, pivot: { x: 1, y: 1 } })).toEqual({ x: 1, y: 2 });
  });

  test('vector undoes distance and direction', () => {
    const random = new Random(2);
    for (let round = 0; round < 50; round++) {
      const place = { x: random.between(-9, 9), y: random.between(-9, 9) };
      expect(distance(place, vector(direction(ORIGIN, place), distance(ORIGIN, place)))).toBeCloseTo(0);
    }
  });

  test('wrap, lerp and lineBetween', () => {
    expect([-1, 360, 725, -1e-20].map((angle) => wrap(angle, 0, 360))).toEqual([359, 0, 5, 0]);
    expect([lerp(2, 4, 0.25), lerp(ORIGIN, { x: 4, y: 2 }, 0.5)]).toEqual([2.5, { x: 2, y: 1 }]);
    expect(lineBetween(ORIGIN, { x: 3, y: 1 }).map(({ x, y }) => `${x},${y}`)).toEqual(['0,0', '1,0', '2,1', '3,1']);
  });
});
