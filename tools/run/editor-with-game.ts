import { dirname, resolve } from 'node:path';
import { Surface } from '../../engine/cells/index.ts';
import { printable } from '../../engine/errors/index.ts';
import type { FileSource, OutputFile } from '../../engine/formats/index.ts';
import { diskFiles, gameFolder } from '../../engine/hosts/disk/index.ts';
import { connectSpeaker } from '../../engine/hosts/speaker/index.ts';
import { describeError } from '../../engine/hosts/terminal/index.ts';
import type { InputEvent, KeyEvent } from '../../engine/input/index.ts';
import {
  type GameRun,
  openGame,
  type Program,
  ProgramWrapper,
  STEPS_PER_SECOND,
  type TerminalLoan,
} from '../../engine/runtime/index.ts';
import { isSameFile } from '../common/same-file.ts';
import { loadGameModule } from '../loader/load.ts';
import { fromWorkingDirectory } from '../loader/short-path.ts';
import { ErrorPanel } from './watch/error-panel.ts';
import { GameTimers } from './watch/game-timers.ts';

const BACK_KEY = 'f5';
const NOTE = { fg: 16, bg: 114 };
const WAY_BACK = ' F5 returns to the editor ';
const WAY_BACK_STEPS = 2 * STEPS_PER_SECOND;

/** One playing of the game, from its loading to the way back. */
interface Play {
  timers: GameTimers;
  steps: number;
  run?: GameRun;
  fault?: ErrorPanel;
}

/** The disk from `folder`, with `unsaved` in place of the files at their paths. */
function withUnsaved(folder: string, unsaved: readonly OutputFile[], onRead: (file: OutputFile) => void): FileSource {
  const disk = diskFiles(folder);
  return {
    ...disk,
    read(path, maxBytes) {
      const file = unsaved.find((other) => isSameFile(other.path, resolve(folder, path)));
      if (!file) return disk.read(path, maxBytes);
      onRead(file);
      return new Uint8Array(Buffer.from(file.data));
    },
  };
}

/** The editor, which gives way to the user's game while that is played. Nothing that the game throws ends it. */
export class EditorWithGame extends ProgramWrapper {
  private play: Play | undefined;
  private hasPlayed = false;
  /** What each run must be told again. */
  private capabilities: InputEvent = { type: 'capabilities' };
  private window = new Surface(0, 0);

  constructor(
    editor: Program,
    private readonly options: { game: string; mute?: boolean; warn(text: string): void },
  ) {
    super(editor);
  }

  override get title(): string {
    return this.play?.run?.title ?? super.title;
  }

  override get wantsMouse(): boolean {
    return this.play?.run?.wantsMouse ?? super.wantsMouse;
  }

  get needs(): Program['needs'] {
    return this.play ? 'frames' : this.inner.needs;
  }

  /** Loads the game afresh and plays it. `unsaved` are the edited image and then the files that go with it. */
  async start(unsaved: readonly OutputFile[]): Promise<void> {
    const { game: file, mute, warn } = this.options;
    const play: Play = { timers: new GameTimers(), steps: 0 };
    this.play = play;
    this.hasPlayed = true;
    // The releases of the keys that are down will go to the game.
    super.send({ type: 'focus', focused: false });
    let folder: string | undefined;
    try {
      const game = await loadGameModule(file);
      folder = gameFolder(game, dirname(file));
      const read = new Set<OutputFile>();
      // Its saves stay in memory, so that trying a level out harms no real progress.
      const run = await openGame(game, { files: withUnsaved(folder, unsaved, (edited) => read.add(edited)) });
      if (this.play !== play || play.fault) return;
      play.run = run;
      if (!read.has(unsaved[0])) {
        const unused = printable(`${unsaved[0].path} is not among the assets of ${file}.`);
        warn(unused);
        run.overlay.notify(unused);
      }
      connectSpeaker(run, { mute });
      run.send({ type: 'resize', cols: this.window.cols, rows: this.window.rows });
      run.send(this.capabilities);
      run.step();
    } catch (error) {
      if (this.play === play) this.fail(folder === undefined || play.run ? error : fromWorkingDirectory(error, folder));
    }
  }

  /** Takes the process's uncaught errors too, which may come from a game that has been left. */
  readonly fail = (error: unknown): void => {
    if (!this.hasPlayed) throw error;
    this.options.warn(printable(describeError(error).split('\n')[0]));
    if (!this.play) return;
    this.play.fault ??= new ErrorPanel(error, 'Any key returns to the editor.');
    this.play.timers.clear();
    this.endRun(this.play);
  };

  override send(event: InputEvent): void {
    if (event.type === 'resize') this.window = new Surface(event.cols, event.rows);
    if (event.type === 'capabilities') this.capabilities = { ...this.capabilities, ...event };
    if (!this.play || event.type === 'resize' || event.type === 'capabilities') super.send(event);
    if (event.type === 'key' && this.leadsBack(event)) this.leave();
    else this.guard((run) => run.send(event));
  }

  override step(): void {
    if (!this.play) super.step();
    else this.guard((run) => run.step());
    if (!this.play?.run) return;
    this.play.steps++;
    if (this.play.run.finished) this.leave();
  }

  override takeLoan(): TerminalLoan | undefined {
    return this.play?.run?.takeLoan();
  }

  override draw(): Surface {
    const { play, window } = this;
    if (!play) return super.draw();
    const picture = this.guard((run) => run.draw());
    if (picture && play.steps > WAY_BACK_STEPS) return picture;
    window.clear();
    window.draw(picture ?? super.draw(), 0, 0);
    if (play.fault) play.fault.paint(window);
    else if (picture) window.write(window.cols - WAY_BACK.length, window.rows - 1, WAY_BACK, NOTE);
    else window.write(0, window.rows - 1, ` Loading ${this.options.game}`.padEnd(window.cols), NOTE);
    return window;
  }

  override presented(frame: { bytes: number; ms: number }): void {
    (this.play?.run ?? this.inner).presented?.(frame);
  }

  override log(line: string): void {
    (this.play?.run ?? this.inner).log?.(line);
  }

  override stop(error?: unknown): void {
    // The unsaved work comes first, since the game's own ending may never return.
    super.stop(error);
    this.leave();
  }

  /** Escape belongs to a game that runs. */
  private leadsBack({ key, phase }: KeyEvent): boolean {
    const { play } = this;
    if (!play || phase !== 'press') return false;
    return key === BACK_KEY || play.fault !== undefined || (key === 'escape' && !play.run);
  }

  private leave(): void {
    const { play } = this;
    if (!play) return;
    this.play = undefined;
    this.endRun(play);
    play.timers.stop();
    super.send({ type: 'focus', focused: true });
  }

  private endRun(play: Play): void {
    const { run } = play;
    play.run = undefined;
    try {
      run?.stop();
    } catch (error) {
      this.fail(error);
    }
  }

  private guard<Result>(work: (run: GameRun) => Result): Result | undefined {
    try {
      return this.play?.run && work(this.play.run);
    } catch (error) {
      this.fail(error);
      return undefined;
    }
  }
}
