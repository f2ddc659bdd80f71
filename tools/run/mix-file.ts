import { existsSync, realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { MIX_RATE, Mixer, toPcm, wavHeader } from '../../engine/audio/index.ts';
import { NuruError } from '../../engine/errors/index.ts';
import { gameFolder } from '../../engine/hosts/disk/index.ts';
import {
  fileOf,
  type Game,
  type GameRun,
  type Program,
  ProgramWrapper,
  STEPS_PER_SECOND,
} from '../../engine/runtime/index.ts';
import { printNotice } from '../common/output.ts';
import { checkReplaceable, GrowingFile } from './growing-file.ts';

const STEP_FRAMES = MIX_RATE / STEPS_PER_SECOND;

/** Refuses a name for `--audio` that would cost a file: one that is no WAV file, or one of the game's own sounds. */
export function checkMixFile(path: string, game: Game): void {
  checkReplaceable(path, {
    name: 'a WAV file',
    matches: (start) => start.startsWith('RIFF') && start.includes('WAVE'),
  });
  if (!existsSync(path)) return;
  const assets = Object.values(game.assets ?? {}).map((entry) => resolve(gameFolder(game), fileOf(entry) ?? '.'));
  if (assets.some((asset) => existsSync(asset) && realpathSync(asset) === realpathSync(path))) {
    throw new NuruError("is one of the game's own sounds; choose another name", { file: path });
  }
}

/** Writes what a run would sound like, a step's worth at a time. */
export class MixFile extends ProgramWrapper {
  private readonly mixer = new Mixer(MIX_RATE);
  private readonly left = new Float32Array(STEP_FRAMES);
  private readonly right = new Float32Array(STEP_FRAMES);
  private readonly file: GrowingFile;
  private frames = 0;
  private hasStarted = false;
  private isSilent = true;

  /** `program` is the run, or stands in front of it. */
  constructor(
    program: Program,
    run: GameRun,
    private readonly path: string,
  ) {
    super(program);
    this.file = new GrowingFile(path);
    this.file.write(wavHeader(Number.POSITIVE_INFINITY));
    run.sound?.connect(this.mixer);
  }

  override step(): void {
    // The first step only sets the game up, and takes no game time.
    if (this.hasStarted) {
      this.mixer.mix(this.left, this.right);
      this.file.write(toPcm(this.left, this.right));
      this.isSilent &&= !this.left.some(Boolean) && !this.right.some(Boolean);
      this.frames += STEP_FRAMES;
    }
    this.hasStarted = true;
    super.step();
  }

  override stop(error?: unknown): void {
    try {
      super.stop(error);
    } finally {
      this.file.replaceStart(wavHeader(this.frames));
      this.file.close();
    }
    if (this.isSilent && error === undefined) {
      printNotice(`nuru: ${this.path} is silent. For sounds that need a key, --record a run and give it to --replay.`);
    }
  }
}
