import { noAudio } from '../audio/game-audio.ts';
import { isSound } from '../audio/sound.ts';
import type { SoundSystem } from '../audio/sound-system.ts';
import { clamp, type Point, type Size } from '../cells/geometry.ts';
import { Surface } from '../cells/surface.ts';
import { checkFunction } from '../errors/checks.ts';
import type { FileSource } from '../formats/asset.ts';
import { type Chord, matches, parseChord } from '../input/bindings.ts';
import type { InputEvent, KeyEvent } from '../input/events.ts';
import { type Focus, Input, type InputRules } from '../input/input.ts';
import { HAS_HOT_KEY, TAKES_TEXT } from '../scene/internal.ts';
import { seedBits } from '../scene/random.ts';
import { createStage, type Stage } from '../scene/scene.ts';
import type { Modal } from '../scene/ui/modal.ts';
import { type AssetList, type LoadedAsset, loadAssets } from './assets.ts';
import type { Game, GameContext } from './game.ts';
import { Overlay, paintTooSmall } from './overlay.ts';
import { type Needs, type Program, type SaveStore, STEPS_PER_SECOND } from './program.ts';
import { memoryStore, Saves } from './saves.ts';
import { SceneStack } from './scene-stack.ts';
import { StepDemand } from './step-demand.ts';
import { TerminalLoan } from './terminal-loan.ts';

/** What a host gives a game. */
export interface RunOptions {
  /** Where the game's assets are. */
  files: FileSource;
  /** In memory by default. */
  saves?: SaveStore;
  /** A new one for each run by default. */
  seed?: number | string;
  /** The newest by default; a replay names those that it was recorded under. */
  inputRules?: InputRules;
}

const USUAL_WINDOW: Size = { cols: 80, rows: 24 };

/** A game as a program: its assets, input and scenes, placed in a window. */
export class GameRun implements Program {
  readonly title: string;
  readonly seed: number;
  readonly stage: Stage;
  readonly stack: SceneStack;
  readonly overlay = new Overlay();
  readonly saves: Saves;
  /** Only a game with sounds has one. It is silent unless a host connects an output. */
  readonly sound: SoundSystem | undefined;
  /** Only an `onDemand` game has one. */
  readonly demand: StepDemand | undefined;
  finished = false;
  private window = new Surface(0, 0);
  private screen = this.window;
  private hasStarted = false;
  private hasResized = false;
  private hasNewColors = false;
  private lendsTerminal = false;
  private readonly loans: TerminalLoan[] = [];
  private lastFocus: Focus['id'];
  private readonly quitKeys: Chord[];
  private readonly debugKeys: Chord[];

  constructor(
    readonly game: Game,
    readonly assets: Record<string, LoadedAsset>,
    { saves = memoryStore(), seed = Math.floor(Math.random() * 2 ** 32), inputRules }: Omit<RunOptions, 'files'>,
  ) {
    this.title = game.title ?? 'nuru';
    this.seed = seedBits(seed);
    this.quitKeys = (game.quitKeys ?? ['q']).map(parseChord);
    this.debugKeys = (game.debugKeys ?? ['f3']).map(parseChord);
    const input = new Input(game.actions, { caseSensitive: game.caseSensitive, rules: inputRules });
    this.stage = createStage(USUAL_WINDOW, input, this.seed);
    this.demand = this.stage.steps = game.onDemand ? new StepDemand() : undefined;
    this.saves = new Saves(saves, (message) => {
      this.overlay.notify(message);
      this.demand?.noteChange();
      console.warn(message);
    });
    const System = Object.values(assets).find(isSound)?.System;
    this.sound = System && new System(assets);
    const audio = this.sound ?? noAudio();
    const { random } = this.stage;
    const quit = (): void => {
      this.finished = true;
      this.demand?.noteChange();
    };
    this.stack = new SceneStack(
      this.stage,
      (context) => game.start(context),
      (scene, setup) =>
        setup({
          scene,
          assets: assets as GameContext['assets'],
          input,
          audio,
          random,
          scenes: this.stack,
          saves: this.saves,
          lendTerminal: (work) => this.lendTerminal(work),
          quit,
        }),
    );
    this.resize(game.size ?? USUAL_WINDOW);
  }

  get wantsMouse(): boolean {
    return Boolean(this.game.mouse) || this.stage.input.bindsMouse;
  }

  get needs(): Needs {
    if (!this.demand || this.demand.isDue || this.hasInput() || this.overlay.isShowing) return 'frames';
    return this.sound?.playing.length ? 'steps' : 'nothing';
  }

  onNeed(listener: () => void): void {
    if (this.demand) this.demand.onRequest = listener;
  }

  takeLoan(): TerminalLoan | undefined {
    return this.loans.shift();
  }

  hide(): void {
    for (const scene of [...this.stack.scenes]) scene.emit('hide');
  }

  /** Keys and clicks that are sent `together` may share a step. */
  send(event: InputEvent, together = false): void {
    const { input } = this.stage;
    // Behind other keys, the one that quits waits for its turn: they may open a scene in which it is a letter.
    const isNext = input.rules === 1 || !input.queue.hasPress;
    if (event.type === 'resize') this.resize(event);
    else if (event.type === 'key' && isNext && this.takesKey(event)) return;
    else if (event.type === 'mouse') {
      const { x, y } = this.corner();
      input.send({ ...event, x: event.x - x, y: event.y - y }, together);
    } else {
      if (event.type === 'capabilities') {
        const { colors = this.stage.colors, lendsTerminal = this.lendsTerminal } = event;
        this.hasNewColors ||= this.hasStarted && colors !== this.stage.colors;
        this.stage.colors = colors;
        this.lendsTerminal = lendsTerminal;
        if (!this.hasStarted) input.hasKeyReleases = event.keyReleases ?? input.keyReleases;
      }
      input.send(event, together);
    }
  }

  step(): void {
    if (this.finished) return;
    this.overlay.step();
    if (!this.demand) this.advance();
    else
      this.demand.step(
        this.hasInput(),
        () => this.advanceOnDemand(),
        () => this.wait(),
      );
  }

  draw(): Surface {
    const { window, screen } = this;
    window.clear();
    if (this.isTooSmall() && this.game.size) {
      paintTooSmall(window, this.game.size);
      return window;
    }
    if (screen !== window) screen.clear();
    this.stack.paint(screen);
    this.overlay.paint(screen, this.stack.top);
    const { x, y } = this.corner();
    if (screen !== window) window.draw(screen, x, y);
    return window;
  }

  presented(frame: { bytes: number; ms: number }): void {
    this.overlay.presented(frame);
  }

  log(line: string): void {
    this.overlay.log(line);
  }

  setDebugging(isOn: boolean): void {
    this.overlay.isDebugging = isOn;
    this.stage.trace = isOn ? this.overlay.trace : undefined;
  }

  stop(): void {
    this.finished = true;
    this.sound?.close();
    this.stack.clear();
  }

  private lendTerminal(work: () => unknown): Promise<boolean> {
    checkFunction('what is to have the terminal', work);
    if (!this.lendsTerminal) return Promise.resolve(false);
    const loan = new TerminalLoan(work);
    this.loans.push(loan);
    this.demand?.request();
    return loan.over;
  }

  private hasInput(): boolean {
    return !this.stage.input.queue.isEmpty || (this.hasResized && !this.isTooSmall());
  }

  /** As `advance`, and says whether the game goes on changing by itself. */
  private advanceOnDemand(): boolean {
    this.advance();
    return !this.isTooSmall() && (this.stage.input.isAnyHeld || this.stack.isBusy);
  }

  /** A step that the game does not need. Time still passes between keys, and for sounds. */
  private wait(): void {
    this.takeInput();
    if (this.isTooSmall()) return;
    const playing = this.sound?.playing.length;
    this.sound?.step(1 / STEPS_PER_SECOND, this.stack.top);
    // A script may be waiting for a sound to end.
    if (this.sound?.playing.length !== playing) this.demand?.request();
  }

  private advance(): void {
    // The game starts in a step of its own, so that it knows the window and the terminal, and misses no key.
    if (!this.hasStarted) this.start();
    else {
      this.takeInput();
      if (this.finished || this.isTooSmall()) return;
      if (this.hasResized) for (const scene of this.stack.scenes) scene.emit('resize', { ...this.stage.size });
      if (this.hasNewColors) for (const scene of this.stack.scenes) scene.emit('colors');
      this.hasResized = this.hasNewColors = false;
      this.stack.step(1 / STEPS_PER_SECOND);
    }
    this.sound?.step(1 / STEPS_PER_SECOND, this.stack.top);
    if (!this.stack.top) this.finished = true;
  }

  private start(): void {
    this.hasStarted = true;
    this.hasResized = false;
    this.stack.restart();
    this.stack.applyChanges();
  }

  private takeInput(): void {
    const { input } = this.stage;
    const modal = this.modal();
    const id = this.stack.isClosing ? undefined : (modal ?? this.stack.top);
    // Keys that were typed ahead let a new scene, menu or script have its first step, in which it may open a menu.
    const isSettling = id !== this.lastFocus || (this.stage.hasNewScript && input.events.length > 0);
    this.stage.hasNewScript = false;
    this.lastFocus = id;
    input.step({ id, isReady: id !== undefined && !isSettling, takesText: modal?.[TAKES_TEXT] });
    if (input.rules > 1 && input.events.length > 0)
      input.events = input.events.filter((event) => event.type !== 'key' || !this.takesKey(event));
  }

  private modal(): Modal | undefined {
    return this.stack.top?.topModal() as Modal | undefined;
  }

  /** Quits or toggles the debug view, and says whether the key was used for that. */
  private takesKey(event: KeyEvent): boolean {
    const isAmong = (chords: Chord[]): boolean =>
      chords.some((chord) => matches(chord, event, this.game.caseSensitive));
    const modal = this.modal();
    const isTyping = this.stack.top?.takesAllKeys || modal?.[TAKES_TEXT] || modal?.[HAS_HOT_KEY]?.(event);
    if (event.phase !== 'press' || isTyping || this.stage.input.isBound(event)) return false;
    if (isAmong(this.quitKeys)) this.finished = true;
    if (!isAmong(this.debugKeys)) return this.finished;
    this.setDebugging(!this.overlay.isDebugging);
    return true;
  }

  private resize({ cols, rows }: Size): void {
    if (cols === this.window.cols && rows === this.window.rows) return;
    const { size: least = { cols: 1, rows: 1 }, maxSize: most = this.game.size ?? { cols, rows } } = this.game;
    const size = { cols: clamp(cols, least.cols, most.cols), rows: clamp(rows, least.rows, most.rows) };
    this.window = new Surface(cols, rows);
    this.screen = size.cols === cols && size.rows === rows ? this.window : new Surface(size.cols, size.rows);
    this.hasResized ||= size.cols !== this.stage.size.cols || size.rows !== this.stage.size.rows;
    Object.assign(this.stage.size, size);
    // Scenes that wait under another are still drawn, so their cameras must fit the new screen too.
    for (const scene of this.stack.scenes) scene.camera.snap();
  }

  private isTooSmall(): boolean {
    return this.window.cols < this.screen.cols || this.window.rows < this.screen.rows;
  }

  private corner(): Point {
    return { x: (this.window.cols - this.screen.cols) >> 1, y: (this.window.rows - this.screen.rows) >> 1 };
  }
}

/** Loads a game's assets, and makes it ready for a host to step. */
export async function openGame<List extends AssetList, Action extends string>(
  game: Game<List, Action>,
  { files, ...options }: RunOptions,
): Promise<GameRun> {
  return new GameRun(game as unknown as Game, await loadAssets(game.assets ?? {}, files), options);
}
