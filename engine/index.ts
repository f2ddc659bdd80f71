export { type Color, mixColors } from './cells/color.ts';
export type { DrawOptions } from './cells/composite.ts';
export { NuruError } from './cells/errors.ts';
export type { Point, Rect, Size } from './cells/geometry.ts';
export { type TextStyle, textWidth } from './cells/glyph.ts';
export { type Cell, type Pen, Surface } from './cells/surface.ts';
