// The Linux console has one intensity, for bold, dim and the bright colours alike. A bright foreground switches it on,
// so the plain colours after it come out bright too; and the end of bold takes it from a colour that is still bright.

const RENDITION = new RegExp(`${'\x1b'}\\[([\\d;]*)m`, 'g');
const [RESET, BOLD, DIM, PLAIN, ANY_FG, ANY_BG, DEFAULT_FG] = [0, 1, 2, 22, 38, 48, 39];

/** Follows the output for one console, and adds to each change of colour or style what makes it show as it is meant. */
export class ConsoleIntensity {
  private isBold = false;
  private isDim = false;
  private fg = DEFAULT_FG;
  /** What the console has. */
  private shown = PLAIN;

  /** `text` holds only whole sequences. */
  mend(text: string): string {
    return text.replace(RENDITION, (sequence, list: string) => {
      this.follow(list.split(';').map(Number));
      const isBright = this.fg >= 90;
      const wanted = isBright || this.isBold ? BOLD : this.isDim ? DIM : PLAIN;
      // The console picks the intensity of a 256- or true-colour foreground itself.
      if (wanted === this.shown || this.fg === ANY_FG) return sequence;
      this.shown = wanted;
      return `${sequence.slice(0, -1)};${isBright ? this.fg : wanted}m`;
    });
  }

  private follow(codes: readonly number[]): void {
    for (let at = 0; at < codes.length; at++) {
      const code = codes[at];
      if (code === RESET || code === PLAIN) [this.isBold, this.isDim, this.shown] = [false, false, PLAIN];
      else if (code === BOLD) [this.isBold, this.shown] = [true, BOLD];
      else if (code === DIM) [this.isDim, this.shown] = [true, DIM];
      else if (code >= 90 && code <= 97) [this.fg, this.shown] = [code, BOLD];
      else if (code >= 30 && code <= DEFAULT_FG) this.fg = code;
      if (code === RESET) this.fg = DEFAULT_FG;
      if (code === ANY_FG) this.shown = Number.NaN;
      if (code === ANY_FG || code === ANY_BG) at += codes[at + 1] === 5 ? 2 : 4;
    }
  }
}
