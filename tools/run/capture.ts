import type { Surface } from '../../engine/cells/index.ts';
import { writeAtomic } from '../../engine/hosts/disk/index.ts';
import { type Needs, type Program, ProgramWrapper, STEPS_PER_SECOND } from '../../engine/runtime/index.ts';
import { toSvg } from '../../engine/svg/index.ts';
import { Cast } from './cast.ts';
import { checkReplaceable, GrowingFile } from './growing-file.ts';
import type { LaunchFlags } from './launch.ts';

const CAST = {
  name: 'a cast',
  matches: (start: string): boolean => /^\{\s*"version":\s*\d.*"(width|term)"/.test(start),
};

/** Refuses what `Capture` could not write, or must not replace, before the game has been played in vain. */
export function checkCaptureFiles({ cast, screenshot }: LaunchFlags): void {
  if (cast !== undefined) checkReplaceable(cast, CAST);
  if (screenshot !== undefined) checkReplaceable(screenshot, { name: 'a picture', matches: () => true });
}

/** Ends a program after `--seconds`, keeps its last screen, and writes `--cast` and `--screenshot`. */
export class Capture extends ProgramWrapper {
  /** What the program showed last. */
  lastScreen: Surface | undefined;
  private stepsDone = 0;
  private isBusy = false;
  /** How many steps it may run. The first only sets the game up, and takes no game time. */
  readonly mostSteps: number;
  private readonly cast: Cast | undefined;
  private readonly castFile: GrowingFile | undefined;

  constructor(
    program: Program,
    private readonly flags: LaunchFlags,
  ) {
    super(program);
    const { seconds = Number.POSITIVE_INFINITY, cast, colors, scroll } = flags;
    this.mostSteps = 1 + Math.round(seconds * STEPS_PER_SECOND);
    this.castFile = cast === undefined ? undefined : new GrowingFile(cast);
    this.cast = this.castFile && new Cast(this.castFile.write, program.title, { colors, scroll });
  }

  override get finished(): boolean {
    return this.stepsDone >= this.mostSteps || this.inner.finished;
  }

  /** `--seconds` and `--cast` count every step. */
  get needs(): Needs | undefined {
    const { needs } = this.inner;
    return needs === 'nothing' && (this.cast || this.flags.seconds !== undefined) ? 'steps' : needs;
  }

  override step(): void {
    this.isBusy = true;
    this.inner.step();
    this.isBusy = false;
    this.stepsDone++;
  }

  override draw(): Surface {
    this.isBusy = true;
    this.lastScreen = this.inner.draw();
    this.isBusy = false;
    this.cast?.frame(this.stepsDone, this.lastScreen);
    return this.lastScreen;
  }

  // The files are written here, because after Ctrl-C or a signal the process ends once this returns.
  override stop(error?: unknown): void {
    try {
      if (error === undefined && !this.isBusy) this.drawLast();
    } finally {
      try {
        this.inner.stop(error);
      } finally {
        this.finishFiles();
      }
    }
  }

  /** A game that ends by leaving its last scene has nothing left to draw, and keeps the screen before that. */
  private drawLast(): void {
    const before = this.lastScreen?.crop();
    const last = this.inner.draw();
    const isEmpty = !last.glyphs.some(Boolean) && !last.bgs.some(Boolean);
    this.lastScreen = isEmpty && before && this.inner.finished ? before : last;
    this.cast?.frame(this.stepsDone, this.lastScreen);
  }

  private finishFiles(): void {
    const { flags, lastScreen: surface, title } = this;
    this.cast?.end(this.stepsDone);
    if (flags.screenshot !== undefined && surface) {
      writeAtomic(flags.screenshot, toSvg([{ surface, durationMs: 0 }], { title }));
    }
    this.castFile?.close();
  }
}
