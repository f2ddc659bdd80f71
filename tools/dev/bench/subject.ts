// What the drawing suites measure. `loadEngine` bundles it.
export { Surface } from '../../../engine/cells/surface.ts';
export { Renderer } from '../../../engine/render/renderer.ts';
export { ADVANCE, PAINT } from '../../../engine/scene/internal.ts';
export { Random } from '../../../engine/scene/random.ts';
export { createStage, Scene } from '../../../engine/scene/scene.ts';
export { Sprite } from '../../../engine/scene/sprite.ts';
export { Actor } from '../../../engine/world/actors/actor.ts';
export { Level } from '../../../engine/world/level/level.ts';
