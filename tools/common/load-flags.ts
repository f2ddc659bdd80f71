// The flags that say how a file becomes a picture, shared by view, inspect, import and export.
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Color } from '../../engine/cells/index.ts';
import { unknownName } from '../../engine/errors/index.ts';
import {
  type Area,
  BLACK,
  CLIP_MODES,
  type Clip,
  DEFAULT_LIMITS,
  type Extent,
  isRange,
  type Limits,
  type LoadOptions,
  PIXEL_MODES,
  parseArea,
  SCALINGS,
} from '../../engine/formats/index.ts';
import { limitFlag, parseCount } from './limit-flag.ts';

/** What `addLoadFlags` and `addSpriteFlags` leave among a command's options. */
export interface LoadFlags extends Omit<LoadOptions, 'clips' | 'limits' | 'durationMs'> {
  clip?: LoadOptions['clips'];
  limit?: Partial<Limits>;
  duration?: number;
  keepBlack?: boolean;
  text?: string;
}

function invalid(reason: string): never {
  throw new InvalidArgumentError(reason);
}

function parseExtent(text: string): Extent {
  const [, width, height] = /^(\d+)[x×](\d+)$/i.exec(text) ?? invalid('Give a width and a height, such as 16x24.');
  return { width: parseCount(width), height: parseCount(height) };
}

function parseCrop(text: string): Area {
  const area = parseArea(text);
  return area?.width && area.height ? area : invalid('Give a size and a place, such as 12x8+20+4.');
}

function parseGap(text: string): Extent {
  const [, width, height = width] =
    /^(\d{1,9})(?:[x×](\d{1,9}))?$/i.exec(text) ?? invalid('Give a number, or one across and one down, such as 2x1.');
  return { width: Number(width), height: Number(height) };
}

function parseNames(text: string): string[] {
  return text.split(',').map((name) => name.trim());
}

function parseColor(text: string): Color {
  if (/^\d{1,3}$/.test(text) && Number(text) < 256) return Number(text);
  if (/^(#?[0-9a-f]{6}|#[0-9a-f]{3})$/i.test(text)) return `#${text.replace('#', '')}`;
  return text === 'none' ? null : invalid("A colour is an xterm index from 0 to 255, '#rrggbb' or none.");
}

function parseColors(text: string): Color[] {
  const colors = text.split(',').map((color) => parseColor(color.trim()));
  return colors.length >= 2 && colors.length <= 4 ? colors : invalid('Give two to four colours, with commas between.');
}

function parseRange(text: string): string {
  return isRange(text) ? text : invalid('Give frames counted from 0, such as 0-3,7.');
}

function parseClip(text: string, clips: LoadOptions['clips']): LoadOptions['clips'] {
  const [, name, frames, mode = 'loop'] =
    /^([^=]+)=([^:]+)(?::(.*))?$/.exec(text) ?? invalid('Give a name and frames, such as run=0-3.');
  if (!CLIP_MODES.includes(mode as Clip['mode'])) invalid(unknownName('mode', mode, CLIP_MODES));
  return { ...clips, [name]: { frames: parseRange(frames), mode: mode as Clip['mode'] } };
}

function parseAnchor(text: string): LoadOptions['anchor'] {
  if (text === 'center' || text === 'bottom') return text;
  const [, x, y] = /^(-?\d{1,9}),(-?\d{1,9})$/.exec(text) ?? invalid('Give X,Y in cells, center or bottom.');
  return { x: Number(x), y: Number(y) };
}

function parseGlyph(text: string): string {
  return [...text.normalize()].length === 1 ? text : invalid('Give one character.');
}

/** Gives a command the flags that decide how files are read. */
export function addLoadFlags(command: Command): Command {
  return command
    .optionsGroup('Frames:')
    .option('--sprite <name>', 'take one sprite of an atlas, at its own size')
    .option('--layers <list>', "draw only these layers: Aseprite's by name, REXPaint's by number", parseNames)
    .option('--slices', "take the anchor and hit boxes from the slices in Aseprite's JSON")
    .option('--no-slices', 'ignore the slices of an .aseprite')
    .option('--crop <WxH+X+Y>', 'keep only this part of every frame, in pixels or cells', parseCrop)
    .option('--grid <WxH>', 'cut the picture into frames of this size, in pixels or cells', parseExtent)
    .option('--margin <size>', "the border around a grid's frames: N, or WxH", parseGap)
    .option('--spacing <size>', "the gap between a grid's frames: N, or WxH", parseGap)
    .option('--frames <range>', 'keep only these frames, counted from 0, such as 0-3,7', parseRange)
    .option('--duration <ms>', 'show every frame for this long', parseCount)
    .option('--trim', 'cut off the empty margin that all frames share')
    .optionsGroup('Pixels:')
    .addOption(new Option('--pixels <mode>', 'how pixels become cells; half by default').choices(PIXEL_MODES))
    .option(
      '-w, --width <cols>',
      'scale to this many columns, keeping the proportions; text art can only shrink',
      parseCount,
    )
    .addOption(
      new Option('--scaling <way>', 'crisp keeps outlines, and is the default for pixel art; smooth blends').choices(
        SCALINGS,
      ),
    )
    .option('--size <WxH>', 'the size in pixels of a Varvara .icn, .chr or .nmt file', parseExtent)
    .option('--tiles <file>', 'the file with the tiles for a Varvara .nmt')
    .option(
      '--varvara-colors <list>',
      "the colours of Varvara's values 0 to 3, such as none,15,#77ddbb,208",
      parseColors,
    )
    .option('--text <text>', 'the text to draw, if the file is a font')
    .optionsGroup('Transparency:')
    .option('--key-glyph <glyph>', 'make this character transparent, instead of spaces', parseGlyph)
    .option('--key-fg <color>', 'make this foreground colour transparent', parseColor)
    .option('--key-bg <color>', 'make this background or pixel colour transparent', parseColor)
    .option('--keep-black', 'keep the black background, so that nothing is transparent')
    .option('--solid', 'keep blank cells inside the outline opaque')
    .optionsGroup('Reading:')
    .option('-g, --glyph-palette <file>', "use this .nup as a .nui's glyph palette")
    .option('-c, --color-palette <file>', "use this .nup as a .nui's colour palette")
    .addOption(limitFlag(Object.keys(DEFAULT_LIMITS)))
    .optionsGroup('Options:');
}

/** Gives a command the flags that only a sprite sheet keeps. */
export function addSpriteFlags(command: Command): Command {
  return command
    .option('--clip <name=range[:mode]>', `name an animation; the modes are ${CLIP_MODES.join(', ')}`, parseClip)
    .option('--anchor <x,y>', "the sprite's origin: a cell, center or bottom", parseAnchor);
}

export function loadOptions({ clip, limit, duration, keepBlack, ...same }: LoadFlags): LoadOptions {
  return { ...same, clips: clip, limits: limit, durationMs: duration, background: keepBlack ? BLACK : undefined };
}
