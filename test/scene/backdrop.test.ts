import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Surface } from '../../engine/cells/surface.ts';
import { PAINT } from '../../engine/scene/internal.ts';
import { Node } from '../../engine/scene/node.ts';
import { createStage, Scene } from '../../engine/scene/scene.ts';
import { Sprite } from '../../engine/scene/sprite.ts';

/** A layer with another kind of node in it is drawn anew in every frame. */
function createScene(isKept) {
  const scene = new Scene(createStage({ cols: 30, rows: 6 }));
  scene.background = '#102030';
  const parts = [0.25, 0.5].map((parallax, index) => {
    const art = Surface.fromText([index ? ' ▄▀ /' : 'ab 漢 ', '  █'], { fg: 100 + index });
    const layer = scene.addLayer(`layer ${index}`, { parallax, z: index - 2 });
    if (!isKept) layer.add(new Node());
    return { art, layer, sprite: layer.add(new Sprite(art, { repeat: 'both', blend: true })) };
  });
  scene.add(new Sprite(Surface.fromText('@'), { at: { x: 9, y: 2 } }));
  return { scene, parts };
}

const CHANGES = [
  () => {},
  (scene) => scene.camera.x++,
  (scene) => (scene.background = scene.background === 4 ? 5 : 4),
  (_, { sprite }) => sprite.y++,
  (_, { sprite }) => (sprite.flipX = !sprite.flipX),
  (_, { sprite }) => (sprite.tint = sprite.tint ? null : 'red'),
  (_, { sprite }) => (sprite.tintAmount /= 2),
  (_, { layer }) => (layer.visible = !layer.visible),
  (_, { layer }) => (layer.z = -layer.z),
  (_, { art }) => art.set(0, 1, { glyph: art.get(0, 1).glyph === 'x' ? 'y' : 'x' }),
];

test('tiled layers that are kept from frame to frame show every change', () => {
  const changes = fc.array(fc.tuple(fc.constantFrom(...CHANGES), fc.nat(1)), { minLength: 12, maxLength: 20 });
  const property = fc.property(changes, (list) => {
    const pair = [createScene(true), createScene(false)];
    for (const [change, index] of list) {
      const [kept, fresh] = pair.map(({ scene, parts }) => {
        const screen = new Surface(30, 6);
        change(scene, parts[index]);
        scene[PAINT](screen);
        return Buffer.from(screen.bytes);
      });
      expect(kept.equals(fresh)).toBe(true);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});
