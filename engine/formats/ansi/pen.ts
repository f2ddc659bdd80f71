import { BENEATH, INDEXED, KEY_COLOR } from '../../cells/color.ts';
import { packRgb } from '../shaping/bitmap.ts';

const [BLACK, GREY, BRIGHT] = [INDEXED | 0, INDEXED | 7, 8];

const isDark = (color: number): boolean => (color & ~7) === INDEXED;
const rgbAt = (codes: readonly number[], at: number): number =>
  packRgb(codes[at] & 255, codes[at + 1] & 255, codes[at + 2] & 255);

/** The colours that the sequences so far have chosen. */
export class AnsiPen {
  /** Whether any code was one that DOS did not have. */
  usedModernColors = false;
  /** Whether any text was meant to blink. */
  usedBlink = false;
  private fg = KEY_COLOR;
  private bg = KEY_COLOR;
  /** PabloDraw's true colours, which lie over the ordinary ones. */
  private trueFg = KEY_COLOR;
  private trueBg = KEY_COLOR;
  /** Bold does not brighten a colour that was given by its index. */
  private isFgExact = false;
  private isBold = false;
  private isBlinking = false;
  private isInverse = false;

  constructor(
    private readonly isDos: boolean,
    private readonly hasIceColors: boolean,
  ) {}

  /** The packed foreground and background of the next character. */
  colors(): [fg: number, bg: number] {
    let fg = this.trueFg || this.fg || (this.isDos ? GREY : KEY_COLOR);
    let bg = this.trueBg || this.bg;
    if (this.isInverse) [fg, bg] = [bg || (this.isDos ? BLACK : BENEATH), fg || GREY];
    if (this.isBold && isDark(fg) && (this.isInverse || !this.isFgExact)) fg += BRIGHT;
    if (this.isBlinking && this.hasIceColors && isDark(bg || BLACK)) bg = (bg || BLACK) + BRIGHT;
    return [fg, bg === BLACK ? KEY_COLOR : bg];
  }

  /** The sequence that ends in `t`. */
  setTrueColor(codes: readonly number[]): void {
    if (codes.length !== 4) return;
    if (codes[0] === 0) this.trueBg = rgbAt(codes, 1);
    if (codes[0] === 1) this.trueFg = rgbAt(codes, 1);
  }

  /** The sequence that ends in `m`. */
  select(codes: readonly number[]): void {
    for (let at = 0; at < codes.length; at++) {
      const code = codes[at];
      if (code === 38 || code === 48 || code === 58) {
        const isIndex = codes[at + 1] === 5;
        const color = isIndex ? INDEXED | (codes[at + 2] & 255) : rgbAt(codes, at + 2);
        if (code !== 58) this.setColor(code === 38, color, true);
        at += isIndex ? 2 : 4;
        this.usedModernColors = true;
      } else if (code >= 30 && code <= 49) {
        this.setColor(code < 40, code % 10 === 9 ? KEY_COLOR : INDEXED | (code % 10));
      } else if (code >= 90 && code <= 107 && code % 10 < 8) {
        this.setColor(code < 100, INDEXED | (BRIGHT + (code % 10)));
        this.usedModernColors = true;
      } else this.setStyle(code);
    }
  }

  private setColor(isForeground: boolean, color: number, isExact = false): void {
    if (isForeground) [this.fg, this.trueFg, this.isFgExact] = [color, KEY_COLOR, isExact];
    else [this.bg, this.trueBg] = [color, KEY_COLOR];
  }

  private setStyle(code: number): void {
    if (code === 0) {
      this.fg = this.bg = this.trueFg = this.trueBg = KEY_COLOR;
      this.isFgExact = this.isBold = this.isBlinking = this.isInverse = false;
    }
    if (code === 1) this.trueFg = KEY_COLOR;
    if (code === 1 || code === 22) this.isBold = code === 1;
    if (code === 5 || code === 25) this.isBlinking = code === 5;
    if (code === 7 || code === 27) this.isInverse = code === 7;
    this.usedBlink ||= this.isBlinking && !this.hasIceColors;
  }
}
