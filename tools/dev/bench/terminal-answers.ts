const FRAME_START = '\x1b[?2026h';
const MODE_QUERY = '\x1b[?2026$p';
const MARK = '\x1b[c';

/** Answers as a terminal with synchronized output does, and counts frames by that. */
export class TerminalAnswers {
  frames = 0;
  private tail = '';

  /** The answer to some output. A sequence may be split between two reads, and a lost answer would stall the game. */
  to(output: string): string {
    const { tail } = this;
    const count = (sequence: string): number => (tail.slice(1 - sequence.length) + output).split(sequence).length - 1;
    this.tail = (tail + output).slice(-MODE_QUERY.length);
    this.frames += count(FRAME_START);
    return '\x1b[?2026;2$y'.repeat(count(MODE_QUERY)) + '\x1b[?62c'.repeat(count(MARK));
  }
}
