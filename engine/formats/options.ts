import type { Color } from '../cells/color.ts';
import type { Point } from '../cells/geometry.ts';
import type { Clip, Palette } from './asset.ts';
import type { Limits } from './limits.ts';

/** Pixels in a cell: 1×2 as half blocks, 2×2 as quadrants, 2×3 as sextants, 2×4 as braille. */
export type PixelMode = 'half' | 'quadrant' | 'sextant' | 'braille';

/** Frames, counted from 0: a list, or ranges such as `'0-3,7'`, `'5-2'` (backwards) and `'4-'` (to the end). */
export type FrameRange = string | number | readonly number[];

/** A width and a height, in pixels for a picture of pixels and in cells for any other. */
export interface Extent {
  width: number;
  height: number;
}

/** A part of a picture, in the units of an `Extent`, from its top left. */
export interface Area extends Extent, Point {}

/** How a file becomes an asset. Each choice is ignored by the formats that it means nothing to. */
export interface LoadOptions {
  /** Keeps only this sprite of an atlas, at its own size. */
  sprite?: string;
  /** Draws only these layers: Aseprite's by name, and REXPaint's by number from 1. */
  layers?: readonly (string | number)[];
  /** Whether slices give the anchor and the hit boxes. By default those of an .aseprite do, and those of a JSON do not. */
  slices?: boolean;
  /** Keeps only this part of every frame. It may be written as `'WxH+X+Y'`. */
  crop?: Area | string;
  /** Cuts the picture into frames of this size, in reading order. */
  grid?: Extent;
  /** The border around a grid's frames. */
  margin?: number | Extent;
  /** The gap between a grid's frames. */
  spacing?: number | Extent;
  /** Keeps only these frames, in this order. */
  frames?: FrameRange;
  /** How long every frame shows, in place of the file's own times. */
  durationMs?: number;
  /** Names animations, such as `{ run: '1-4', die: { frames: '5-8', mode: 'once' } }`. They count the kept frames. */
  clips?: Readonly<Record<string, FrameRange | { frames: FrameRange; mode?: Clip['mode'] }>>;
  /** Cuts off the empty margin that all frames share. */
  trim?: boolean;
  /** The cell that a sprite's position refers to; `'bottom'` is the middle of the last row. */
  anchor?: Point | 'center' | 'bottom';

  /** The glyph that is see-through. Spaces are then real blanks, which hide the glyphs beneath them. */
  keyGlyph?: string;
  /** A foreground that means "none". Pixels of this colour are see-through. */
  keyFg?: Color;
  /** A background that is see-through, and so are pixels of this colour. */
  keyBg?: Color;
  /** The background of every cell that has none, such as 16 to keep Durdraw's black. */
  background?: Color;
  /** Gives a background to what the figure encloses, so that no scenery shows through a face: black, or this colour. */
  solid?: boolean | Color;

  /** How pixels become cells; half blocks by default. */
  pixels?: PixelMode;
  /** Scales the picture to this many columns, keeping its shape. Art that is made of cells is only made smaller. */
  width?: number;
  /** Shrinking keeps outlines and details in their own colours, or averages. By default pixel art is `'crisp'`. */
  scaling?: 'crisp' | 'smooth';
  /** The colours of Varvara's pixel values 0 to 3; `null` is see-through. */
  varvaraColors?: readonly Color[];
  /** The size in pixels of an ICN, CHR or NMT whose name does not give it. */
  size?: Extent;
  /** The path of an NMT's tiles; by default its own without `.nmt`. */
  tiles?: string;

  /** A palette, or the path of one, in place of the glyph palette that a .nui names. */
  glyphPalette?: Palette | string;
  /** A palette, or the path of one, in place of the colour palette that a .nui names. */
  colorPalette?: Palette | string;
  /** Raises or lowers what a file may ask for. */
  limits?: Partial<Limits>;
}
