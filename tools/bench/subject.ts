// What the drawing suites measure. `loadEngine` bundles it.
export { Surface } from '../../engine/cells/surface.ts';
export { Renderer } from '../../engine/render/renderer.ts';
export { createStage, Scene } from '../../engine/scene/scene.ts';
export { Sprite } from '../../engine/scene/sprite.ts';
