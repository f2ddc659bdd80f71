import type { Command } from 'commander';
import type { Surface } from '../../../engine/cells/index.ts';
import {
  cellShape,
  type Font,
  NUI_SIGNATURE,
  nameOf,
  parsing,
  readFile,
  readNui,
  resolveLimits,
  type Source,
  startsWith,
} from '../../../engine/formats/index.ts';
import { diskFiles } from '../../../engine/hosts/disk/index.ts';
import { addLoadFlags, type LoadFlags } from '../../common/load-flags.ts';
import { print, printNotice } from '../../common/output.ts';
import { addTerminalFlags, type TerminalFlags, terminalOptions } from '../../common/terminal-options.ts';
import { type Fact, fontFacts, headerFacts, paletteFacts, pictureFacts, printFacts } from '../../view/describe.ts';
import { openSource, toPicture } from '../../view/open.ts';
import { outputColors, outputCols, paletteChart, printSurface } from '../../view/still.ts';
import { Viewer } from '../../view/viewer.ts';

interface ViewFlags extends LoadFlags, TerminalFlags {
  info?: boolean;
  clear?: boolean;
  player?: boolean;
  checker?: boolean;
}

const EXAMPLES = `
A still picture is printed. An animation is played, or in a pipe its first frame is printed.

Keys in the player:
  space   pause              tab      next clip
  , .     step a frame       arrows   pan
  - +     change the speed   c        checkerboard
  q       quit

Examples:
  nuru view hero.dur
  nuru view logo.nui -c sunset.nup -C
  nuru view photo.png --width 60 --pixels sextant
  nuru view sheet.png --grid 16x16 --duration 120
  nuru view sans.uf2 --text "Game over"`;
const SPECIMEN = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789!?.,:;()+-*/';

/** A .nui's header is printed without its palettes, whose absence may be the reason for asking. */
async function infoOf(path: string, flags: ViewFlags): Promise<Fact[]> {
  const limits = resolveLimits(flags.limit);
  const disk = diskFiles();
  const bytes = disk.list?.(path) ? new Uint8Array() : readFile(path, disk, limits);
  if (startsWith(bytes, NUI_SIGNATURE)) return headerFacts(parsing(path, () => readNui(bytes, limits)));
  const source = await openSource(path, flags);
  if (source.type === 'palette') return paletteFacts(source);
  return source.type === 'font' ? fontFacts(source) : pictureFacts(await toPicture(source, path, flags));
}

/** The alphabet and the digits, in lines that fit the window. */
function specimen(font: Font, flags: ViewFlags): string {
  const room = Math.min(outputCols(), 100) * (font.typeset ? 1 : cellShape(flags.pixels).cols);
  let [text, used] = ['', 0];
  for (const character of SPECIMEN) {
    const width = font.glyphs.get(character.charCodeAt(0))?.width ?? 0;
    if (used > 0 && used + width > room) [text, used] = [`${text}\n`, 0];
    if (width > 0) [text, used] = [text + character, used + width];
  }
  return text;
}

/** A photograph is of no use cut off at the window's edge, so a still of pixels is scaled down to fit. */
function fitted(source: Source, flags: ViewFlags): ViewFlags {
  if (source.type === 'font') return { text: specimen(source, flags), ...flags };
  if (
    source.type !== 'pixels' ||
    source.animation.frames.length > 1 ||
    flags.grid ||
    flags.crop ||
    flags.trim ||
    flags.player
  )
    return flags;
  const cols = source.animation.frames[0].surface.cols / cellShape(flags.pixels).cols;
  return cols > outputCols() ? { width: outputCols(), ...flags } : flags;
}

function printStill(surface: Surface, flags: ViewFlags, isPixels = false): void {
  if (flags.clear) print('\x1b[2J\x1b[H');
  printSurface(surface, outputColors(flags.colors), isPixels);
  if (surface.cols > outputCols())
    printNotice(`nuru: cut at ${outputCols()} of ${surface.cols} columns; --player pans`);
}

async function view(path: string, flags: ViewFlags): Promise<void> {
  if (flags.info) return printFacts(await infoOf(path, flags));
  const source = await openSource(path, flags);
  if (source.type === 'palette') return printStill(paletteChart(source), flags);
  const { picture } = await toPicture(source, path, fitted(source, flags));
  for (const note of picture.notes ?? []) printNotice(`nuru: ${path}: ${note}`);
  const canPlay = process.stdout.isTTY && process.stdin.isTTY && process.env.TERM !== 'dumb';
  const wantsPlayer = picture.frames.length > 1 || flags.checker;
  if (!flags.player && !(canPlay && wantsPlayer)) return printStill(picture.frames[0].surface, flags, picture.blend);
  const { runInTerminal } = await import('../../../engine/hosts/terminal/index.ts');
  await runInTerminal(new Viewer(picture, nameOf(path), flags.checker), terminalOptions(flags));
}

export function define(command: Command): void {
  command
    .argument('<file>', 'a picture, palette or font in any supported format')
    .option('-i, --info', "print the file's header instead of its picture")
    .option('-C, --clear', 'clear the terminal before printing')
    .option('-p, --player', 'open a still picture in the player, to pan around it')
    .option('--checker', 'show a checkerboard behind transparent cells');
  addLoadFlags(addTerminalFlags(command)).addHelpText('after', EXAMPLES).action(view);
}
