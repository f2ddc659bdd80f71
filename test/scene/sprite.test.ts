import { Sprite, Surface } from 'nuru-engine';
import { expect, test } from 'vitest';
import { picture, stage } from '../support/stage.ts';

const digits = (options) => picture(['0', '1', '2', '3'], options);

/** What shows every tenth of a second. */
function film({ step, text }, count) {
  return Array.from({ length: count }, () => {
    const [shown] = text();
    step(6);
    return shown;
  }).join('');
}

test.each([
  ['loop', '12312312'],
  ['once', '12333333'],
  ['ping-pong', '12321232'],
])('a %s clip', (mode, expected) => {
  const staged = stage(1, 1);
  staged.scene.add(new Sprite(digits({ clips: { run: { frames: [1, 2, 3], mode } } }), { clip: 'run' }));
  expect(film(staged, 8)).toBe(expected);
});

test('frames last their own durations, scaled by the speed', () => {
  const staged = stage(1, 1);
  const sprite = staged.scene.add(new Sprite(digits({ durationMs: [200, 400, 200, 200] })));
  expect(film(staged, 10)).toBe('0011112233');
  sprite.animationSpeed = 2;
  expect(film(staged, 5)).toBe('01123');
});

test('frame and end events come in order, also for frames that a fast clip skips', () => {
  const { scene, step } = stage();
  const sprite = scene.add(
    new Sprite(digits(), { clips: { hit: { frames: [0, 1, 2], mode: 'once', durationMs: 4 } } }),
  );
  const events = [];
  sprite.on('frame', ({ frame }) => events.push(frame));
  sprite.on('end', ({ clip }) => events.push(clip));
  const playing = sprite.play('hit');
  step(5);
  expect([events, playing.done]).toEqual([[1, 2, 'hit'], true]);
});

test('playing the current clip leaves it running, and an end handler may start another', () => {
  const staged = stage(1, 1);
  const sprite = staged.scene.add(new Sprite(digits(), { clips: { idle: [0], run: [1, 2, 3] } }));
  expect(sprite.clip).toBe('idle');
  sprite.play('run');
  staged.step(6);
  sprite.play('run');
  sprite.on('end', () => sprite.play('idle'));
  expect(film(staged, 4)).toBe('2300');
});

test('setting the frame stops the animation', () => {
  const staged = stage(1, 1);
  staged.scene.add(new Sprite(digits())).frame = 2;
  expect(film(staged, 3)).toBe('222');
});

test('wrong names and frames are reported', () => {
  const sprite = new Sprite(digits(), { clips: { run: [1], far: [9] } });
  expect(() => sprite.play('rnu')).toThrow("unknown clip 'rnu'; did you mean 'run'?");
  expect(() => sprite.play('constructor')).toThrow('unknown clip');
  expect(() => sprite.play('far')).toThrow('there is no frame 9; the frames are numbered from 0 to 3');
  expect(() => new Sprite(undefined)).toThrow('expected a picture');
});

test('the anchor lies at the position, and flips mirror the glyphs', () => {
  const { scene, text } = stage(6, 2);
  const sprite = scene.add(new Sprite(Surface.fromText(['/(▌', '▀x']), { at: { x: 2, y: 1 }, anchor: { x: 1, y: 1 } }));
  expect(text()).toEqual([' /(▌', ' ▀x']);
  sprite.flipX = true;
  expect(text()).toEqual([' ▐)\\', '  x▀']);
  sprite.flipY = true;
  expect(text()).toEqual(['  x▄', ' ▐)/']);
});

test('ink, tint and a palette recolour it as the game runs', () => {
  const { scene, screen } = stage(2, 1);
  const art = Surface.fromText('ab');
  art.set(1, 0, { glyph: 'b', fg: 1 });
  const sprite = scene.add(new Sprite(art, { ink: 33 }));
  const colors = () => [0, 1].map((x) => screen().get(x, 0).fg);
  expect(colors()).toEqual([33, 1]);
  sprite.palette = {
    type: 'palette',
    holds: 'rgb',
    entries: Array.from({ length: 256 }, (_, index) => 0x102030 * index),
  };
  expect(colors()).toEqual([33, '#102030']);
  Object.assign(sprite, { tint: '#ffffff', tintAmount: 1 });
  expect(colors()).toEqual(['#ffffff', '#ffffff']);
});

test('half steps move a picture of half blocks by half rows', () => {
  const { scene, text } = stage(2, 3);
  const sprite = scene.add(new Sprite(Surface.fromText('█▀', { fg: 3 }), { halfSteps: true }));
  const at = (y) => {
    sprite.y = y;
    return text();
  };
  expect(at(0.2)).toEqual(['█▀', '', '']);
  expect(at(0.4)).toEqual(['▄▄', '▀', '']);
  expect(at(0.6)).toEqual(['▄▄', '▀', '']);
  expect(at(0.8)).toEqual(['', '█▀', '']);
});

test('a repeating sprite fills the screen wherever the camera is', () => {
  const { scene, text } = stage(7, 2);
  scene.add(new Sprite(Surface.fromText('abc'), { repeat: 'x' }));
  scene.camera.x = 3001;
  expect(text()).toEqual(['bcabcab', '']);
  scene.camera.x = -3001;
  expect(text()).toEqual(['cabcabc', '']);
});

test('a reloaded picture shows at once, even with fewer frames', () => {
  const staged = stage(1, 1);
  const art = digits();
  staged.scene.add(new Sprite(art));
  staged.step(20);
  Object.assign(art, picture(['a', 'b']));
  expect(film(staged, 4)).toBe('abab');
});
