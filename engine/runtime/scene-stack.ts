import type { Surface } from '../cells/surface.ts';
import { checkFunction } from '../errors/checks.ts';
import { ADVANCE, IS_BUSY, PAINT, STEP } from '../scene/internal.ts';
import { Scene, type Stage } from '../scene/scene.ts';
import type { SceneSetup, Scenes } from './game.ts';
import { type Transition, TransitionCover } from './transition.ts';

/** The scenes of a running game, and the changes to them that wait for the end of a step. */
export class SceneStack implements Scenes {
  readonly scenes: Scene[] = [];
  private readonly changes: (() => void)[] = [];
  private cover: TransitionCover | undefined;

  constructor(
    private readonly stage: Stage,
    private readonly first: SceneSetup,
    private readonly fill: (scene: Scene, setup: SceneSetup) => void,
  ) {}

  get top(): Scene | undefined {
    return this.scenes.at(-1);
  }

  /** Whether a transition is covering the old scene, which stands still meanwhile. */
  get isClosing(): boolean {
    return this.cover !== undefined && !this.cover.hasClosed;
  }

  /** Whether anything changes by itself. */
  get isBusy(): boolean {
    return this.cover !== undefined || this.top?.[IS_BUSY]() === true;
  }

  // Arrow functions, so that a game may take them out of `scenes`.
  readonly go = (setup: SceneSetup, transition?: Transition): void => {
    checkFunction('the scene to go to', setup);
    // Whatever was asked for earlier in this step would end at once.
    this.changes.length = 0;
    this.request(transition, () => {
      this.clear();
      this.open(setup);
    });
  };

  readonly push = (setup: SceneSetup, transition?: Transition): void => {
    checkFunction('the scene to push', setup);
    this.request(transition, () => this.open(setup));
  };

  readonly pop = (transition?: Transition): void =>
    this.request(transition, () => {
      this.scenes.pop()?.remove();
      this.top?.emit('resume');
    });

  readonly restart = (transition?: Transition): void => this.go(this.first, transition);

  /** The old scene stands still while a transition closes; the new one runs while it opens. */
  step(seconds: number): void {
    const { isClosing } = this;
    this.cover?.step(seconds);
    if (this.cover?.hasOpened) this.cover = undefined;
    if (!isClosing) this.top?.[ADVANCE](seconds);
    this.applyChanges();
  }

  applyChanges(): void {
    while (this.changes.length > 0 && (this.cover?.hasClosed ?? true)) {
      // What one scene latched would otherwise still be on in the next.
      this.stage.input.unlatch();
      this.stage.input.muted = false;
      this.changes.shift()?.();
    }
  }

  paint(screen: Surface): void {
    const lowest = this.scenes.findLastIndex((scene) => scene.background !== null);
    for (let index = Math.max(0, lowest); index < this.scenes.length; index++) this.scenes[index][PAINT](screen);
    this.cover?.paint(screen);
  }

  clear(): void {
    while (this.scenes.length > 0) this.scenes.pop()?.remove();
  }

  private request(transition: Transition | undefined, change: () => void): void {
    if (transition) this.cover = new TransitionCover(transition);
    this.changes.push(change);
    this.stage.steps?.request();
  }

  private open(setup: SceneSetup): void {
    const scene = new Scene(this.stage);
    this.scenes.push(scene);
    this.fill(scene, setup);
    scene.camera[STEP](0);
  }
}
