import { isBlock } from '../cells/blocks.ts';
import { INDEXED, KEY_COLOR, RGB, rgbOf, XTERM_RGB } from '../cells/color.ts';
import { CODE_POINT, INVERSE, SPACE } from '../cells/glyph.ts';
import { NuruError, unknownName } from '../errors/errors.ts';
import { isBlank } from './diff.ts';
import { brightness, PaletteMatch } from './palette-match.ts';

/** How many colours a terminal shows. */
export type ColorDepth = 'truecolor' | '256' | '16' | 'mono';

export const COLOR_DEPTHS: readonly ColorDepth[] = ['truecolor', '256', '16', 'mono'];

/**
 * What else each of the 16 colours stands for, besides xterm's own value. Themes change them anyway, and these are darker
 * and duller, so that a dim scene keeps its hues instead of falling to black and grey.
 */
const MUTED = [
  0x101010, 0x802418, 0x246428, 0x906020, 0x203090, 0x702880, 0x206c78, 0xb0b0b0, 0x505050, 0xf06050, 0x70e070,
  0xffd860, 0x6888f0, 0xf070d0, 0x70e0e8, 0xffffff,
];

const matches = new Map<ColorDepth, PaletteMatch>();

function matchFor(depth: '256' | '16'): PaletteMatch {
  let match = matches.get(depth);
  if (match === undefined) {
    const xterm = [...XTERM_RGB.entries()];
    // Themes change the first 16 colours, so the 256 are matched without them.
    match = new PaletteMatch(depth === '256' ? xterm.slice(16) : [...xterm.slice(0, 16), ...MUTED.entries()]);
    matches.set(depth, match);
  }
  return match;
}

/** The most by which any channel differs. */
function contrast(one: number, other: number): number {
  const red = Math.abs((one >> 16) - (other >> 16));
  return Math.max(red, Math.abs(((one >> 8) & 255) - ((other >> 8) & 255)), Math.abs((one & 255) - (other & 255)));
}

/** From these contrasts on, a letter and a pixel were meant to be seen. Lower for pixels would stripe every gradient. */
const LETTER_CONTRAST = 14;
const PIXEL_CONTRAST = 48;
/** In two tones, the brightness from which a background is light, and below which a block on nothing is dark. */
const LIGHT = 110;
const NEARLY_BLACK = 14;
/** For a block whose two colours are alike, by their brightness. */
const SHADES = ' ░▒▓█';
const SHADE_STEP = 36;
const FULL_BLOCK = 0x2588;

/** Turns a cell into the one that looks most like it at a colour depth. */
export class CellReducer {
  /** The packed cell that `reduce` last made. */
  glyph = 0;
  fg = KEY_COLOR;
  bg = KEY_COLOR;
  private readonly isMono: boolean;
  private readonly twoTone: boolean;
  private readonly match: PaletteMatch | undefined;
  /** Packed colours below this one are shown as they are. */
  private readonly firstReduced: number;

  constructor(depth: ColorDepth, twoTone = false) {
    if (!COLOR_DEPTHS.includes(depth)) throw new NuruError(unknownName('colour depth', String(depth), COLOR_DEPTHS));
    this.isMono = depth === 'mono';
    this.twoTone = twoTone;
    this.match = depth === '256' || depth === '16' ? matchFor(depth) : undefined;
    this.firstReduced = depth === '16' ? INDEXED + 16 : RGB;
  }

  reduce(glyph: number, packedFg: number, bg: number): void {
    const { match } = this;
    const fg = packedFg & (INDEXED | RGB) && !isBlank(glyph) ? packedFg : KEY_COLOR;
    this.glyph = this.isMono && this.twoTone ? inTwoTones(glyph || SPACE, fg, bg) : glyph || SPACE;
    this.fg = this.isMono ? KEY_COLOR : fg;
    this.bg = this.isMono ? KEY_COLOR : bg;
    if (match === undefined) return;
    if (fg >= this.firstReduced) this.fg = INDEXED | match.nearest(rgbOf(fg));
    if (bg >= this.firstReduced) this.bg = INDEXED | match.nearest(rgbOf(bg));
    if (this.fg === this.bg && fg !== bg) this.keepApart(match, rgbOf(fg), rgbOf(bg));
  }

  private keepApart(match: PaletteMatch, fg: number, bg: number): void {
    if (contrast(fg, bg) < (isBlock(this.glyph & CODE_POINT) ? PIXEL_CONTRAST : LETTER_CONTRAST)) return;
    this.fg = INDEXED | match.beside(fg, brightness(fg) >= brightness(bg));
  }
}

/** The glyph that shows a cell's light and dark parts with no colour, taking the terminal to be light on dark. */
function inTwoTones(glyph: number, fg: number, bg: number): number {
  const back = brightness(rgbOf(bg));
  const front = brightness(rgbOf(fg, 0xe5e5e5));
  const codePoint = glyph & CODE_POINT;
  if (!isBlock(codePoint)) return back >= LIGHT ? glyph ^ INVERSE : glyph;
  if (bg === KEY_COLOR || (codePoint === FULL_BLOCK && fg !== bg)) return front < NEARLY_BLACK ? SPACE : glyph;
  if (Math.abs(front - back) >= PIXEL_CONTRAST) return front > back ? glyph : glyph ^ INVERSE;
  return SHADES.charCodeAt(Math.min(SHADES.length - 1, Math.floor((front + back) / (2 * SHADE_STEP))));
}
