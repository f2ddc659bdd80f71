// The Linux console's usual font has little beyond code page 437, and shows whatever it lacks as a square.
const MISSING = '╭╮╰╯┏┓┗┛━┃╻╱╲▖▗▘▝▙▛▜▟▚▞●„';
const STAND_INS = '┌┐└┘┌┐└┘─││/\\▄▄▀▀████▒▒•,';
const ANY_MISSING = new RegExp(`[${MISSING}]`, 'g');

/** Replaces the lines, blocks and marks that the engine and its demo use, and that the console's font lacks. */
export function withConsoleGlyphs(text: string): string {
  return text.replace(ANY_MISSING, (glyph) => STAND_INS[MISSING.indexOf(glyph)]);
}
