import fc from 'fast-check';
import { Level, Light, Lighting, Node, Shade, Sprite, Surface } from 'nuru-engine';
import { expect, test, vi } from 'vitest';
import { PAINT } from '../../engine/scene/internal.ts';
import { LitColors } from '../../engine/world/light/lit-colors.ts';
import { cells, LEGEND, stage } from '../support/stage.ts';

const MAP = ['#'.repeat(40), ...Array(5).fill('#   i    ~~   o      #      o          #'), '#'.repeat(40)];
const RIPPLING = { ...LEGEND, water: { ...LEGEND.water, lookRules: [{ frames: [{ glyph: '~' }, { glyph: '≈' }] }] } };

/** A lit level on a backdrop. With a plain node in it the backdrop is not kept, and so neither is anything on it. */
function createScene(isKept, legend = LEGEND) {
  const { scene, step } = stage(30, 7);
  scene.background = '#203040';
  const layer = scene.addLayer('far', { z: -1, parallax: 0.5 });
  const far = layer.add(new Sprite(Surface.fromText('. :', { fg: '#8090a0' }), { repeat: 'both' }));
  if (!isKept) layer.add(new Node());
  const level = scene.add(new Level(cells(MAP), legend));
  const under = level.add(new Sprite(Surface.fromText('漢u', { fg: 9 }), { at: { x: 3, y: 2 }, visible: false }));
  const shade = level.add(new Shade({ visible: false }));
  const lighting = level.add(new Lighting());
  const light = level.add(new Light({ at: { x: 12, y: 3 }, radius: 9 }));
  const screen = new Surface(30, 7);
  const draw = () => {
    screen.clear();
    scene[PAINT](screen);
    return screen;
  };
  return { scene, step, far, level, under, shade, lighting, light, draw };
}

const CHANGES = [
  () => {},
  ({ step }, amount) => step(4 * amount),
  ({ scene }, amount) => Object.assign(scene.camera, { x: amount }),
  ({ scene }, amount) => Object.assign(scene, { background: 17 + amount }),
  ({ far }, amount) => Object.assign(far, { x: amount }),
  ({ level }, amount) => level.cellAt({ x: 8 + amount, y: 3 }).set({ glyph: 'x' }),
  ({ level }, amount) => level.cellAt({ x: 8 + amount, y: 2 }).set({ kind: amount % 2 ? 'wall' : 'torch' }),
  ({ level }) => level.reset(),
  ({ level }, amount) => Object.assign(level, { y: amount % 2 }),
  ({ under }, amount) => Object.assign(under, { visible: amount % 2 === 0, x: amount }),
  ({ shade }, amount) => Object.assign(shade, { visible: amount % 2 === 0 }),
  ({ lighting }, amount) => Object.assign(lighting, { ambient: 232 + amount }),
  ({ lighting }, amount) => Object.assign(lighting, { haze: amount / 10 }),
  ({ lighting }, amount) => Object.assign(lighting, { bands: 2 + amount }),
  ({ light }, amount) => Object.assign(light, { x: 10 + amount }),
  ({ light }, amount) => Object.assign(light, { color: 1 + amount }),
];

test.each([
  ['still', LEGEND],
  ['animated', RIPPLING],
])('a lit level with %s looks, kept from frame to frame, shows every change', (_, legend) => {
  const changes = fc.array(fc.tuple(fc.constantFrom(...CHANGES), fc.nat(7)), { minLength: 12, maxLength: 20 });
  const property = fc.property(changes, (changes) => {
    const pair = [createScene(true, legend), createScene(false, legend)];
    for (const [change, amount] of changes) {
      const [kept, fresh] = pair.map((parts) => {
        change(parts, amount);
        return Buffer.from(parts.draw().bytes);
      });
      expect(kept.equals(fresh)).toBe(true);
    }
  });
  fc.assert(property, { seed: 3, numRuns: 80 });
});

test('a view that rests is lit once', ({ onTestFinished }) => {
  const apply = vi.spyOn(LitColors.prototype, 'apply');
  onTestFinished(() => apply.mockRestore());
  const { draw } = createScene(true);
  for (let frame = 0; frame < 5; frame++) draw();
  expect(apply).toHaveBeenCalledOnce();
});
