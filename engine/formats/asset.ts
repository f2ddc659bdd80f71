import type { Point, Size } from '../cells/geometry.ts';
import type { Surface } from '../cells/surface.ts';

/** One image of a picture, and how long it shows. */
export interface Frame {
  readonly surface: Surface;
  readonly durationMs: number;
}

/** A named animation. */
export interface Clip {
  /** Indexes into the picture's frames, from 0, in playing order. */
  readonly frames: readonly number[];
  /** What happens after the last frame. */
  readonly mode: 'loop' | 'once' | 'ping-pong';
}

/** Frames of cells, all of one size: a still, an animation or a level, from any format. */
export interface Picture extends Size {
  readonly type: 'picture';
  /** The format that it was read from, such as `'nui'` or `'dur'`. */
  readonly format: string;
  /** At least one. */
  readonly frames: readonly Frame[];
  /** Its animations, by name. */
  readonly clips: ReadonlyMap<string, Clip>;
  /** The cell that a sprite's position refers to. */
  readonly anchor: Point;
  /** Whether its block glyphs stand for pixels, and so blend with blocks beneath them. */
  readonly blend: boolean;
  /** What could not be kept of the file, or told from it, in words. Absent if there is nothing to say. */
  readonly notes?: readonly string[];
}

/** 256 colours or glyphs, from a .nup file. */
export interface Palette {
  readonly type: 'palette';
  /** What the entries are: xterm indexes, code points or 0xrrggbb. */
  readonly holds: 'xterm' | 'glyphs' | 'rgb';
  readonly entries: readonly number[];
}

/** One character of a font. */
export interface FontGlyph {
  /** In pixels, the gap to the next character included. */
  readonly width: number;
  /** `width` × the font's height values of 0 or 1, row by row. */
  readonly pixels: Uint8Array;
}

/** A proportional font for large text, made of pixels or, for FIGlet, of glyphs. */
export interface Font {
  readonly type: 'font';
  readonly format: string;
  /** In pixels. A FIGlet font has a cell for each pixel. */
  readonly height: number;
  /** By character code. */
  readonly glyphs: ReadonlyMap<number, FontGlyph>;
  /** @internal For a font of glyphs: the rows that show one line of text. */
  readonly typeset?: (line: string) => string[];
}

/** Whatever a file loads as. */
export type Asset = Picture | Palette | Font;

/** Where files come from: a disk, a web page or a bundle. Paths are joined with `/`. */
export interface FileSource {
  /** A file's bytes, or `undefined` if there is no such file. One larger than `maxBytes` may be refused unread. */
  read(path: string, maxBytes?: number): Uint8Array | undefined;
  /** The names in a folder, those of folders ending in `/`; `undefined` if the path is no folder. */
  list?(path: string): string[] | undefined;
  /** nuru-cat's folder, which holds `glyphs/` and `colors/`, where there is one. */
  readonly paletteFolder?: string;
  /** @internal Hears the name of each format whose reader is used. */
  readonly onFormat?: (name: string) => void;
  /** @internal The host's own way to unpack, where it has a quicker one. */
  readonly inflate?: (bytes: Uint8Array, maxBytes: number) => Promise<Uint8Array | undefined>;
}
