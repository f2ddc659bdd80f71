import { Surface } from '../../engine/cells/index.ts';
import type { InputEvent } from '../../engine/input/index.ts';
import { type Program, ProgramWrapper, type Replayer, STEPS_PER_SECOND } from '../../engine/runtime/index.ts';

const FAST = 8;
const BAR = { fg: 16, bg: 220 };

function clock(steps: number): string {
  const seconds = Math.floor(steps / STEPS_PER_SECOND);
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;
}

/** Shows a replay in the middle of a window of any size. The keys steer the replay, and never reach the game. */
export class ReplayViewer extends ProgramWrapper {
  private window = new Surface(0, 0);
  private stepsPerStep = 1;
  private singleSteps = 0;
  private hasQuit = false;

  /** `program` is the replayer, or stands in front of it. */
  constructor(
    program: Program,
    private readonly replayer: Replayer,
  ) {
    super(program);
  }

  override get finished(): boolean {
    return this.hasQuit || this.inner.finished;
  }

  override get wantsMouse(): boolean {
    return false;
  }

  override send(event: InputEvent): void {
    if (event.type === 'resize') this.window = new Surface(event.cols, event.rows);
    if (event.type !== 'key' || event.phase === 'release') return;
    const { run } = this.replayer;
    const key = event.base ?? event.key;
    if (key === 'q' || key === 'escape') this.hasQuit = true;
    else if (key === 'space') this.stepsPerStep = this.stepsPerStep === 0 ? 1 : 0;
    else if (key === 'f') this.stepsPerStep = this.stepsPerStep === FAST ? 1 : FAST;
    else if (key === '.' || key === 'right') {
      this.stepsPerStep = 0;
      this.singleSteps++;
    } else if (key === 'f3') run.setDebugging(!run.overlay.isDebugging);
  }

  override step(): void {
    const count = this.stepsPerStep + this.singleSteps;
    this.singleSteps = 0;
    for (let done = 0; done < count && !this.inner.finished; done++) this.inner.step();
  }

  override draw(): Surface {
    const { window } = this;
    const recorded = this.inner.draw();
    window.clear();
    // Rounding towards 0 cuts a larger window's margins just as they were added around the game.
    window.draw(recorded, Math.trunc((window.cols - recorded.cols) / 2), Math.trunc((window.rows - recorded.rows) / 2));
    const note = this.note();
    if (note) window.write(0, window.rows - 1, ` ${note} `, BAR);
    return window;
  }

  private note(): string | undefined {
    const { stepsDone, replay, run } = this.replayer;
    if (this.stepsPerStep === 1) {
      const { cols, rows } = run.stage.size;
      const fits = cols <= this.window.cols && rows <= this.window.rows;
      return fits ? undefined : `recorded at ${cols}x${rows}; the edges are cut off`;
    }
    const state = this.stepsPerStep === 0 ? 'paused' : `${FAST}x`;
    const place = `step ${stepsDone}  ${clock(stepsDone)} of ${clock(replay.steps)}`;
    return `${state}  ${place}   space: pause  .: step  f: fast  q: quit`;
  }
}
