import type { Pacer } from '../output/pacer.ts';

/** How long leaving waits for a stalled link, unless Ctrl-C is pressed again. */
const STALLED_LINK_MS = 15_000;
/** How long a terminal has to answer before it is taken for one that never does. */
export const FIRST_ANSWER_MS = 1000;
/** The time for key and mouse reports that are on their way, where no answer will mark their end. */
const STRAGGLERS_MS = 50;
/** After this long with one answer missing, it is worth asking whether that one was lost. */
const DOUBT_MS = 300;

/** The wait, after a terminal was given back, for all that it still has to send. */
export class InputDrain {
  private readonly began = performance.now();
  private answers: number;
  private answeredAt = this.began;
  private askedAgainAt: number | undefined;

  constructor(
    private readonly pacer: Pacer,
    /** Whether Ctrl-C has been pressed since leaving began. */
    public impatient: boolean,
  ) {
    this.answers = pacer.answers;
  }

  /** `mayAnswer` is whether a terminal that has not answered yet is still expected to. */
  mustWait(isWriting: boolean, mayAnswer: boolean): boolean {
    const { pacer } = this;
    const waited = performance.now() - this.began;
    if (waited > STALLED_LINK_MS) return false;
    if (isWriting) return true;
    if (pacer.unanswered === 0 || this.isAnswerLost()) return false;
    if (waited < STRAGGLERS_MS) return true;
    if (pacer.answers === 0) return mayAnswer;
    return waited < FIRST_ANSWER_MS || (pacer.trusted && !this.impatient);
  }

  /** True once at most: one more mark is then to be sent. A slow link answers both it and the last, and a loss only it. */
  asksAgain(): boolean {
    const isDoubtful = this.pacer.trusted && this.pacer.unanswered === 1 && this.quietMs() > DOUBT_MS;
    if (!isDoubtful || this.askedAgainAt !== undefined) return false;
    this.askedAgainAt = performance.now();
    return true;
  }

  private isAnswerLost(): boolean {
    if (this.askedAgainAt === undefined || this.pacer.unanswered > 1) return false;
    // The two answers can be as far apart as their marks were.
    return this.quietMs() > this.askedAgainAt - this.began + DOUBT_MS;
  }

  private quietMs(): number {
    if (this.answers !== this.pacer.answers) this.answeredAt = performance.now();
    this.answers = this.pacer.answers;
    return performance.now() - this.answeredAt;
  }
}
