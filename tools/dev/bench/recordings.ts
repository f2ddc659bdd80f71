// Workloads that are the screens of real games, recorded as a script plays them.
import { type Game, Random, type Surface } from 'nuru-engine';
import { type HeadlessGame, startGame } from 'nuru-engine/testing';
import { INDEXED, RGB, rgbOf } from '../../../engine/cells/color.ts';
import type { Size } from '../../../engine/cells/geometry.ts';
import { CODE_POINT, SPACE } from '../../../engine/cells/glyph.ts';
import { CHAPTERS } from '../../../game/assets.ts';
import lantern from '../../../game/index.ts';
import roguelike from '../../templates/roguelike/game.ts';
import shooter from '../../templates/shooter/game.ts';
import { progressSave } from '../demo/progress-save.ts';
import { type Image, type RECORDING_NAMES, type Setup, TRUE_COLOR, type Workload } from './workloads.ts';

type RecordingName = (typeof RECORDING_NAMES)[number];

interface Script {
  game: object;
  size: Size;
  saves?: Record<string, string>;
  /** Steps that are played first, and not recorded. */
  leadIn: number;
  /** The key for a step, if any. The terminal reports no releases, so a direction holds until the next. */
  keyAt(step: number, random: Random): string | undefined;
}

const USUAL: Size = { cols: 80, rows: 24 };
const [BLACK, WHITE] = [INDEXED | 16, INDEXED | 7];

function lanternIn(chapter: (typeof CHAPTERS)[number], size: Size): Script {
  const keys = ['d', 'space', 'd', 'space', 'a', 'space', 'a', 'space'];
  return {
    game: lantern,
    size,
    saves: { progress: progressSave(CHAPTERS.indexOf(chapter)) },
    leadIn: 300,
    keyAt: (step) => (step === 0 ? 'enter' : step % 36 === 0 ? keys[(step / 36 - 1) % keys.length] : undefined),
  };
}

function wandering(): Script['keyAt'] {
  let direction = 'l';
  return (step, random) => {
    if (step % 8 === 0) direction = random.pick([...'hhlljkyubn']);
    // Enter starts a new game when the hero has died.
    return step % 50 === 49 ? 'enter' : direction;
  };
}

const SCRIPTS: Record<RecordingName, () => Script> = {
  'deep-dark': () => lanternIn('deep', USUAL),
  harbour: () => lanternIn('harbour', USUAL),
  'deep-wide': () => lanternIn('deep', { cols: 200, rows: 48 }),
  shooter: () => ({
    game: shooter,
    size: USUAL,
    leadIn: 300,
    keyAt: (step, random) => (step % 30 === 0 ? random.pick(['up', 'down', 'left', 'right']) : undefined),
  }),
  roguelike: () => ({ game: roguelike, size: { cols: 108, rows: 31 }, leadIn: 0, keyAt: wandering() }),
};

/** A screen without styles and default colours, which the peers would have to blend, and with one kind of colour. */
function toImage({ cols, rows, glyphs, fgs, bgs }: Surface, truecolor: boolean): Image {
  const convert = (color: number): number => (truecolor ? TRUE_COLOR | rgbOf(color) : color & 255);
  return {
    cols,
    rows,
    glyph: Uint32Array.from(glyphs, (glyph) => glyph & CODE_POINT || SPACE),
    fg: fgs.map((fg) => convert(fg || WHITE)),
    bg: bgs.map((bg) => convert(bg || BLACK)),
  };
}

/** Only screens that differ from the one before, since a still frame flatters whoever tells it soonest. */
function film(player: HeadlessGame, { keyAt, leadIn }: Script, { frames, seed }: Setup): Surface[] {
  const random = new Random(seed);
  const screens: Surface[] = [];
  for (let step = 0; screens.length < frames; step++) {
    const key = keyAt(step, random);
    if (key) player.press(key);
    else player.step();
    if (step < leadIn) continue;
    const screen = player.screen();
    const last = screens.at(-1);
    if (!last || Buffer.compare(screen.bytes, last.bytes) !== 0) screens.push(screen);
  }
  return screens;
}

/** Each frame is one draw of a whole screen. A game keeps its own size, whatever `setup` says. */
export async function recordWorkload(name: string, setup: Setup): Promise<Workload> {
  const script = SCRIPTS[name as RecordingName]();
  const { size } = script;
  const saves = new Map(Object.entries(script.saves ?? {}));
  const player = await startGame(script.game as Game, { size, saves, seed: setup.seed, keyReleases: false });
  const screens = film(player, script, setup);
  player.stop();
  const truecolor = screens.some(({ fgs, bgs }) => [fgs, bgs].some((plane) => plane.some((color) => color & RGB)));
  const images = screens.map((screen) => toImage(screen, truecolor));
  return { ...setup, ...size, name, truecolor, images, draws: images.map((_, image) => [{ image, x: 0, y: 0 }]) };
}
