import { KEY_COLOR } from '../../cells/color.ts';
import { CODE_POINT, KEY_GLYPH, SPACE, WIDE } from '../../cells/glyph.ts';
import { Surface } from '../../cells/surface.ts';
import { NuruError } from '../../errors/errors.ts';
import { still } from '../animation.ts';
import type { Input } from '../format.ts';
import { checkExtent, type Limits } from '../limits.ts';
import { extensionOf } from '../paths.ts';
import type { CellSource } from '../source.ts';
import { byteString, counted, decodeStrictly, decodeText, startsWith, utf16Order } from '../syntax/text.ts';
import { AnsiPlayer, type Canvas, type Dialect } from './player.ts';
import { CHARACTER_DATA, readSauce, type Sauce } from './sauce.ts';

const DOS_COLS = 80;
const END_OF_FILE = 0x1a;
/** SAUCE's kinds of character data that are not text with ANSI sequences. */
const OTHER_ART: Record<number, string | undefined> = { 3: 'RIPscrip', 4: 'PCBoard', 5: 'Avatar', 8: 'TundraDraw' };

/** Finds the size, so that it is checked before any memory is taken. */
class Measure implements Canvas {
  cols = 0;
  rows = 0;
  clears = 0;
  /** How many of the clears removed something. */
  erasedScreens = 0;

  constructor(private readonly limits: Limits) {}

  put(x: number, y: number, glyph: number): void {
    const right = x + (glyph & WIDE ? 2 : 1);
    if (right <= this.cols && y < this.rows) return;
    this.cols = Math.max(this.cols, right);
    this.rows = Math.max(this.rows, y + 1);
    checkExtent(this.limits, 'cells', this.cols, this.rows);
  }

  clear(): void {
    this.clears++;
    if (this.rows > 0) this.erasedScreens++;
    this.cols = this.rows = 0;
  }
}

/** Paints what follows the last of `clears`. */
function painter(surface: Surface, clears: number): Canvas {
  let pending = clears;
  return {
    put(x, y, glyph, fg, bg): void {
      if (pending === 0) surface.put(y * surface.cols + x, glyph, fg, bg);
    },
    clear(): void {
      pending--;
    },
  };
}

/** Text for a terminal is UTF-8 from end to end. Anything else, or anything with a mark of DOS, is DOS art. */
function decode(bytes: Uint8Array, sauce: Sauce | undefined): { text: string; isDos: boolean } {
  const hasWideMark = startsWith(bytes, '\xff\xfe') || startsWith(bytes, '\xfe\xff');
  // DOS art may have zero bytes for blanks, but it has no line feed of two bytes.
  const hasWideLines = (): boolean => /[^\0]\0\n\0/.test(byteString(bytes.subarray(0, 4096)));
  if (!sauce && (hasWideMark || (utf16Order(bytes) && hasWideLines())))
    return { text: decodeText(bytes), isDos: false };
  const whole = bytes.subarray(0, sauce?.start);
  const end = whole.indexOf(END_OF_FILE);
  const art = end < 0 ? whole : whole.subarray(0, end);
  const utf8 = decodeStrictly(art);
  // Editors also save UTF-8 with SAUCE. Valid sequences of three bytes for blocks and lines do not come about by chance.
  const isUtf8 = (!sauce && end < 0) || startsWith(art, '\xef\xbb\xbf') || /[\u2500-\u28ff]/.test(utf8 ?? '');
  if (utf8 === undefined || !isUtf8) return { text: byteString(art), isDos: true };
  // Old Macs end lines with CR alone; among sequences it goes back to the row's start.
  return { text: utf8.includes('\n') || utf8.includes('\x1b') ? utf8 : utf8.replaceAll('\r', '\n'), isDos: false };
}

function checkKind(sauce: Sauce | undefined): void {
  const other = sauce?.dataType === CHARACTER_DATA ? OTHER_ART[sauce.fileType] : undefined;
  const kind = sauce && sauce.dataType > CHARACTER_DATA && sauce.dataType < 9 ? 'binary data' : other;
  if (kind) throw new NuruError(`is not ANSI art: its SAUCE record says that it is ${kind}; save it as ANSI or XBin`);
}

/** Reads ANSI art, a terminal's coloured output, or plain text. Blanks without a background are see-through. */
export function read({ bytes, path, limits }: Input): CellSource {
  const sauce = readSauce(bytes);
  checkKind(sauce);
  const { text, isDos } = decode(bytes, sauce);
  const cols = sauce?.cols || (isDos ? DOS_COLS : Number.POSITIVE_INFINITY);
  const measure = (dialect: Dialect): { dialect: Dialect; size: Measure; player: AnsiPlayer } => {
    const size = new Measure(limits);
    const player = new AnsiPlayer(dialect, size);
    player.play(text, limits);
    return { dialect, size, player };
  };
  const first = measure({ isDos, cols, hasIceColors: sauce?.hasIceColors ?? false, wrapsLate: !isDos });
  const isModern = isDos && !sauce && first.player.pen.usedModernColors;
  const { dialect, size, player } = isModern ? measure({ ...first.dialect, wrapsLate: true }) : first;
  if (size.rows === 0) throw new NuruError('is empty: it has no character to show');
  const width = Number.isFinite(cols) ? Math.max(cols, size.cols) : size.cols;
  checkExtent(limits, 'cells', width, size.rows);
  const surface = new Surface(width, size.rows);
  new AnsiPlayer(dialect, painter(surface, size.clears)).play(text, limits);
  for (let cell = 0; cell < surface.glyphs.length; cell++) {
    if ((surface.glyphs[cell] & CODE_POINT) === SPACE)
      [surface.glyphs[cell], surface.fgs[cell]] = [KEY_GLYPH, KEY_COLOR];
  }

  const losses: string[] = [];
  if (size.erasedScreens > 0) losses.push(`${counted(size.erasedScreens, 'screen')} that it clears before the last`);
  if (player.pen.usedBlink) losses.push('the blinking');
  if (sauce?.font && !/^IBM \w+( 437)?$/.test(sauce.font)) losses.push(`its font, ${sauce.font}, for code page 437`);
  const isGuess = isDos && !sauce && extensionOf(path) === 'txt';
  const notes = isGuess ? ['it is not UTF-8, so it was read as DOS art: code page 437, in 80 columns'] : [];
  const details = { ...sauce?.details, encoding: isDos ? 'code page 437' : 'Unicode' };
  return { type: 'cells', format: 'ansi', animation: { ...still(surface), details, losses, notes } };
}
