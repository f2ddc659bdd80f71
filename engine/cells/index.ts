// What the tools may use of this folder.
export { BENEATH, type Color, INDEXED, KEY_COLOR, RGB, rgbOf, unpackColor } from './color.ts';
export { namedColor } from './color-names.ts';
export { clamp, type Point, type Size } from './geometry.ts';
export { CODE_POINT, firstCodePoint, glyphText, INVERSE, isCluster, packCodePoint, SPACE, textWidth } from './glyph.ts';
export { type Pen, Surface } from './surface.ts';
