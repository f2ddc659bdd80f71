import { isCluster } from '../../cells/glyph.ts';
import { Surface } from '../../cells/surface.ts';
import { NuruError } from '../../errors/errors.ts';
import type { InputEvent } from '../../input/events.ts';
import { isSteadied } from '../../scene/steady/alignment.ts';
import { gameId } from '../game.ts';
import type { GameRun } from '../game-run.ts';
import type { Needs, SaveStore } from '../program.ts';
import { ProgramWrapper } from '../program-wrapper.ts';
import { type ReplayEnd, type ReplayEvent, replayHeader, replayLine, type StoreCall } from './replay-file.ts';

/** FNV-1a over what the scenes draw. The overlay is left out, since it shows frame times and paths. */
export function screenChecksum(run: GameRun): ReplayEnd {
  const screen = new Surface(run.stage.size.cols, run.stage.size.rows);
  run.stack.paint(screen);
  // Cells as the public API gives them, because the packing of the planes may change between releases.
  let sum = 0x811c9dc5;
  for (let y = 0; y < screen.rows; y++) {
    for (let x = 0; x < screen.cols; x++) {
      const { glyph, fg, bg } = screen.get(x, y);
      const cell = `${glyph ?? ' '}${fg},${bg}`;
      for (let at = 0; at < cell.length; at++) sum = Math.imul(sum ^ cell.charCodeAt(at), 0x01000193);
    }
  }
  const steadied = run.stack.scenes.some(isSteadied) || undefined;
  return { screen: sum >>> 0, clusters: screen.glyphs.some(isCluster) || undefined, steadied };
}

/** A store that tells `note` whatever a store in memory would have done otherwise. */
export function notingStore(store: SaveStore, note: (happening: ReplayEvent) => void): SaveStore {
  const known = new Map<string, string | undefined>();
  const attempt = <Result>(call: StoreCall, name: string, work: () => Result): Result => {
    try {
      return work();
    } catch (error) {
      if (error instanceof NuruError) note({ type: 'fault', name, call, reason: error.reason });
      throw error;
    }
  };
  return {
    read(name: string): string | undefined {
      const text = attempt('read', name, () => store.read(name));
      if (text !== known.get(name)) note({ type: 'save', name, text });
      known.set(name, text);
      return text;
    },
    write(name: string, text: string): void {
      attempt('write', name, () => store.write(name, text));
      known.set(name, text);
    },
    remove(name: string): void {
      attempt('remove', name, () => store.remove(name));
      known.delete(name);
    },
    setAside(name: string): string {
      const aside = attempt('setAside', name, () => store.setAside(name));
      known.delete(name);
      return aside;
    },
    describe: (name) => store.describe(name),
  };
}

/** Writes a run down as it goes. Each line is written before the game sees it, so that a crash loses nothing. */
export class Recorder extends ProgramWrapper<GameRun> {
  private stepsDone = 0;
  private isInStep = false;

  constructor(
    run: GameRun,
    private readonly write: (line: string) => void,
  ) {
    super(run);
    write(replayHeader(gameId(run.game), run.seed));
  }

  get needs(): Needs {
    return this.inner.needs;
  }

  note(happening: ReplayEvent): void {
    this.write(replayLine(this.stepsDone, happening));
  }

  override send(event: InputEvent): void {
    this.note(event);
    this.inner.send(event);
  }

  override step(): void {
    if (this.inner.demand?.isAskedFromOutside) this.note({ type: 'wake' });
    this.isInStep = true;
    this.inner.step();
    this.isInStep = false;
    this.stepsDone++;
  }

  override stop(error?: unknown): void {
    let end: ReplayEnd = {};
    try {
      if (error === undefined && !this.isInStep) end = screenChecksum(this.inner);
      super.stop(error);
    } finally {
      // A step that threw, or never returned, is part of the replay.
      this.write(replayLine(this.stepsDone + Number(this.isInStep), { type: 'end', ...end }));
    }
  }
}
