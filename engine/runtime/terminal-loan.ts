/** A game's wish to use the terminal for something else, such as a pager. */
export class TerminalLoan {
  /** Settles when the work is over, with the work's own error if it has one. */
  readonly over: Promise<boolean>;
  private settle: (outcome: Promise<boolean>) => void = () => {};

  constructor(private readonly work: () => unknown) {
    this.over = new Promise((resolve) => {
      this.settle = resolve;
    });
  }

  /** Does the work, and then `takeBack`, before the game goes on. */
  async run(takeBack?: () => Promise<void>): Promise<void> {
    const outcome = (async () => this.work())()
      .finally(takeBack)
      .then(() => true);
    this.settle(outcome);
    await outcome.catch(() => {});
  }

  /** A replay does not start the editor again. */
  skip(): void {
    this.settle(Promise.resolve(true));
  }
}
