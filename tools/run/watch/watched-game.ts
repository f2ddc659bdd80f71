import { realpathSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { Surface, textWidth } from '../../../engine/cells/index.ts';
import { diskSaves, gameFolder } from '../../../engine/hosts/disk/index.ts';
import { connectSpeaker } from '../../../engine/hosts/speaker/index.ts';
import { describeError } from '../../../engine/hosts/terminal/index.ts';
import type { InputEvent, KeyEvent } from '../../../engine/input/index.ts';
import {
  GameRun,
  gameId,
  type Needs,
  type Program,
  STEPS_PER_SECOND,
  type TerminalLoan,
} from '../../../engine/runtime/index.ts';
import type { Node } from '../../../engine/scene/index.ts';
import { Level, REFRESH } from '../../../engine/world/index.ts';
import { loadGameModule } from '../../loader/load.ts';
import { ErrorPanel } from './error-panel.ts';
import { FilePoller } from './file-poller.ts';
import { GameTimers } from './game-timers.ts';
import { LiveAssets } from './live-assets.ts';

const TOAST = { fg: 16, bg: 114 };
const LOGS_KEPT = 50;

/** A level would notice in its next step, but under a pause menu it takes none. */
function refreshLevels(node: Node): void {
  if (node instanceof Level && !node.removed) node[REFRESH]();
  for (const child of [...node.children]) refreshLevels(child);
}

/** A game that follows its files: assets change in place, code restarts it, and an error halts it until the next save. */
export class WatchedGame implements Program {
  private run: GameRun | undefined;
  private readonly poller = new FilePoller((paths) => void this.onSave(paths));
  private readonly timers = new GameTimers();
  private readonly assets: LiveAssets;
  private code = new Set<string>();
  /** The number of the latest start. An earlier one that is still loading is dropped. */
  private starts = 0;
  private isLoading = false;
  /** An error after which the run cannot go on. With only a broken asset, it waits. */
  private crash: ErrorPanel | undefined;
  private brokenAsset: ErrorPanel | undefined;
  private hasQuit = false;
  /** Tells a host that rests with an `onDemand` game. */
  private wake = (): void => {};
  private toast = { text: '', stepsLeft: 0 };
  /** What a new run must be told again. */
  private capabilities: InputEvent = { type: 'capabilities' };
  private logs: string[] = [];
  private window = new Surface(0, 0);
  /** The game's last picture, which stays while it cannot run. */
  private backdrop = this.window;

  /** Every start has the same seed, so that a generated world stays the same. */
  constructor(
    private readonly file: string,
    private readonly seed: number,
    private readonly mute?: boolean,
  ) {
    // Known from the start, so that a save is heard even if the first load never ends.
    this.code.add(realpathSync(file));
    this.poller.add(realpathSync(file));
    this.assets = new LiveAssets(this.poller, (text) => {
      this.run?.overlay.notify(text);
      this.wake();
    });
  }

  get title(): string {
    return this.run?.title ?? basename(this.file);
  }

  get wantsMouse(): boolean {
    return this.run?.wantsMouse ?? false;
  }

  get finished(): boolean {
    return this.hasQuit || this.live?.finished === true;
  }

  get needs(): Needs {
    return this.live && this.toast.stepsLeft === 0 ? this.live.needs : 'frames';
  }

  /** The error on the screen, if any. */
  get panel(): ErrorPanel | undefined {
    return this.crash ?? this.brokenAsset;
  }

  /** The run, unless it is halted. */
  private get live(): GameRun | undefined {
    return this.panel || this.isLoading ? undefined : this.run;
  }

  readonly fail = (error: unknown): void => {
    this.crash ??= new ErrorPanel(error);
    this.timers.clear();
    this.wake();
  };

  onNeed(listener: () => void): void {
    this.wake = listener;
  }

  send(event: InputEvent): void {
    if (event.type === 'resize') this.window = new Surface(event.cols, event.rows);
    if (event.type === 'capabilities') this.capabilities = { ...this.capabilities, ...event };
    const isPress = event.type === 'key' && event.phase !== 'release';
    if (isPress && !this.live) this.onHaltedKey(event);
    // A game that waits must still hear of the window, and of keys that are let go.
    else if (this.live || (event.type !== 'mouse' && event.type !== 'paste')) this.guard(() => this.run?.send(event));
  }

  step(): void {
    // Not before the first step, so that what the game prints as it loads reaches the debug pane.
    if (this.starts === 0) void this.start();
    if (this.toast.stepsLeft > 0) this.toast.stepsLeft--;
    this.guard(() => this.live?.step());
  }

  takeLoan(): TerminalLoan | undefined {
    return this.live?.takeLoan();
  }

  draw(): Surface {
    const { window, toast, live } = this;
    this.guard(() => {
      this.backdrop = live?.draw() ?? this.backdrop;
    });
    if (this.live && toast.stepsLeft === 0) return this.backdrop;
    window.clear();
    window.draw(this.backdrop, 0, 0);
    if (this.panel) this.panel.paint(window);
    else window.write(window.cols - textWidth(toast.text), window.rows - 1, toast.text, TOAST);
    return window;
  }

  presented(frame: { bytes: number; ms: number }): void {
    this.run?.presented(frame);
  }

  log(line: string): void {
    if (!this.isLoading) this.run?.log(line);
    else if (this.logs.push(line) > LOGS_KEPT) this.logs.shift();
  }

  stop(): void {
    this.starts++;
    this.poller.stop();
    this.timers.stop();
    this.endRun();
  }

  private onHaltedKey({ key, base = key, phase }: KeyEvent): void {
    if (base === 'q') this.hasQuit = true;
    else if (base === 'r' && phase === 'press') void this.start();
  }

  private async onSave(paths: ReadonlySet<string>): Promise<void> {
    const saved = [...paths];
    const isCode = saved.some((path) => this.code.has(path));
    // While a start waits for its assets, those of them that were read already are reloaded like any other.
    if (isCode || (this.crash && !this.isLoading)) return this.start();
    if (!(await this.assets.reload(paths))) return;
    this.showBrokenAsset();
    this.guard(() => this.run?.stack.scenes.forEach(refreshLevels));
    this.run?.demand?.request();
    this.showToast(`reloaded ${basename(saved[0])}${saved.length > 1 ? ' and more' : ''}`);
  }

  private async start(): Promise<void> {
    const start = ++this.starts;
    const began = Date.now();
    const code = new Set<string>();
    const wasDebugging = this.run?.overlay.isDebugging ?? false;
    this.isLoading = true;
    this.showToast('loading');
    this.crash = this.brokenAsset = undefined;
    this.endRun();
    this.timers.clear();
    try {
      const game = await loadGameModule(this.file, (path) => {
        code.add(path);
        this.code.add(path);
        this.poller.add(path, began);
      });
      if (start !== this.starts) return;
      this.code = code;
      const assets = await this.assets.open(game.assets ?? {}, gameFolder(game, dirname(this.file)));
      if (start !== this.starts) return;
      this.begin(new GameRun(game, assets, { saves: diskSaves(gameId(game)), seed: this.seed }), wasDebugging);
      if (start > 1) this.showToast('restarted');
      else this.toast.stepsLeft = 0;
    } catch (error) {
      if (start === this.starts) this.fail(error);
    } finally {
      if (start === this.starts) this.isLoading = false;
    }
  }

  private begin(run: GameRun, isDebugging: boolean): void {
    this.run = run;
    run.onNeed(this.wake);
    this.isLoading = false;
    this.showBrokenAsset();
    for (const line of this.logs.splice(0)) run.log(line);
    connectSpeaker(run, { mute: this.mute });
    run.setDebugging(isDebugging);
    run.send({ type: 'resize', cols: this.window.cols, rows: this.window.rows });
    run.send(this.capabilities);
    run.step();
  }

  private endRun(): void {
    try {
      this.run?.stop();
    } catch (error) {
      // The code that threw has been replaced, or is about to end.
      console.error(describeError(error));
    }
  }

  private showBrokenAsset(): void {
    const { failure } = this.assets;
    this.brokenAsset = failure && new ErrorPanel(failure.error);
  }

  private showToast(text: string): void {
    this.toast = { text: ` ${text} `, stepsLeft: STEPS_PER_SECOND };
    this.wake();
  }

  private guard(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.fail(error);
    }
  }
}
