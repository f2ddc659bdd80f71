// Durdraw's stored colour numbers, and the xterm indexes that it shows for them.
import { INDEXED, KEY_COLOR } from '../../cells/color.ts';

/** The PC's order, blue before red, to ANSI's. Applied twice it changes nothing, so it also converts back. */
export const PC_ORDER: readonly number[] = [0, 4, 2, 6, 1, 5, 3, 7, 8, 12, 10, 14, 9, 13, 11, 15];

// What the numbers from 0 up in a version 5 or 6 file are in version 7.
const OLD_FG_HIGH = [0, 7, 3, 5, 1, 6, 2, 4, 16, 12, 10, 14, 9, 13, 11, 15, 8];
const OLD_FG_256 = [0, 7, 3, 5, 1, 6, 2, 4, 16, 15, 11, 13, 9, 14, 10, 12, 8];
const OLD_FG_16 = [0, 8, 4, 6, 2, 7, 3, 5, 1, 16, 12, 14, 10, 15, 11, 13, 9];
const OLD_BG_16 = [0, 7, 3, 5, 1, 6, 2, 4];

/** How one file's stored pairs become packed colours. */
export class DurColors {
  private readonly newFg: readonly number[] = [];
  private readonly newBg: readonly number[] = [];

  /** @param isHigh Says whether any foreground is above 16; asked only of old files. */
  constructor(
    private readonly has16: boolean,
    version: number,
    isHigh: () => boolean,
  ) {
    if (version >= 7) return;
    this.newFg = isHigh() ? OLD_FG_HIGH : has16 ? OLD_FG_16 : OLD_FG_256;
    if (this.newFg === OLD_FG_16) this.newBg = OLD_BG_16;
  }

  foreground(storedFg: number, storedBg: number): number {
    const fg = migrate(this.newFg, storedFg);
    if (!this.has16) return fg < 1 || fg > 255 ? KEY_COLOR : INDEXED | (fg < 16 ? PC_ORDER[fg] : fg);
    const bg = migrate(this.newBg, storedBg);
    if (!isPairOf16(fg, bg)) return KEY_COLOR;
    if (fg > 0) return INDEXED | PC_ORDER[fg - 1];
    return INDEXED | (bg % 8 === 0 ? 0 : bg === 7 ? 3 : 7);
  }

  background(storedFg: number, storedBg: number): number {
    if (!this.has16) return KEY_COLOR;
    const bg = migrate(this.newBg, storedBg);
    return isPairOf16(storedFg, bg) && bg % 8 !== 0 ? INDEXED | PC_ORDER[bg] : KEY_COLOR;
  }
}

function migrate(table: readonly number[], stored: number): number {
  return stored >= 0 && stored < table.length ? table[stored] : stored;
}

function isPairOf16(fg: number, bg: number): boolean {
  return fg >= 0 && fg <= 16 && bg >= 0 && bg <= 8;
}
