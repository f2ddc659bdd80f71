// What the tools may use of this folder.
export { toAnsiText } from './ansi-text.ts';
export { COLOR_DEPTHS, type ColorDepth } from './color-depth.ts';
export { Renderer, type RendererOptions } from './renderer.ts';
