import type { StepRequests } from '../scene/scene.ts';

/** Decides which steps of an `onDemand` game are run. All but the requests from outside follow from the game's input. */
export class StepDemand implements StepRequests {
  /** Whether a step was asked for between steps, as by a timer of the process. A replay has to be told of that. */
  isAskedFromOutside = false;
  /** Tells a host that has stopped stepping. */
  onRequest: (() => void) | undefined;
  private isInStep = false;
  private isAsked = true;
  private wasBusy = false;

  get isDue(): boolean {
    return this.isAsked || this.isAskedFromOutside;
  }

  request(): void {
    if (this.isInStep) this.isAsked = true;
    else {
      this.isAskedFromOutside = true;
      this.onRequest?.();
    }
  }

  noteChange(): void {
    if (!this.isInStep) this.request();
  }

  /** Runs `work` as a step if one is due or there is input, and otherwise `wait`. `work` says whether the game is busy. */
  step(hasInput: boolean, work: () => boolean, wait: () => void): void {
    const isRun = this.isDue || hasInput;
    // One more step follows whatever happened, in which the rest of the game can see it.
    this.isAsked = hasInput || this.wasBusy || this.isAskedFromOutside;
    this.isAskedFromOutside = false;
    this.isInStep = true;
    try {
      if (isRun) this.wasBusy = work();
      else wait();
      this.isAsked ||= this.wasBusy;
    } finally {
      this.isInStep = false;
    }
  }
}
