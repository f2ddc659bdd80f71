import { Command, InvalidArgumentError } from 'commander';
import type { Size } from '../../../engine/cells/index.ts';
import { NuruError, printable } from '../../../engine/errors/index.ts';
import { NUI_SIGNATURE, startsWith } from '../../../engine/formats/index.ts';
import { diskFiles } from '../../../engine/hosts/disk/index.ts';
import { losesInputSequences, requireTerminal, runInTerminal } from '../../../engine/hosts/terminal/index.ts';
import { openGame } from '../../../engine/runtime/index.ts';
import { addLoadFlags, type LoadFlags } from '../../common/load-flags.ts';
import { addTerminalFlags, type TerminalFlags, terminalOptions } from '../../common/terminal-options.ts';
import type { Art } from '../../editor/art.ts';
import { createEditor } from '../../editor/index.ts';
import { sizeRefusal } from '../../level/art-files.ts';
import { type LevelOnDisk, openLevel } from '../../level/level-on-disk.ts';
import type { EditorWithGame } from '../../run/editor-with-game.ts';

interface Flags extends TerminalFlags, Omit<LoadFlags, 'size' | 'sprite'> {
  legend?: string;
  size?: Size;
  sprite?: boolean;
  output?: string;
  game?: string;
  mute?: boolean;
}

const LEGEND_CHECK_MS = 1000;
/** The flags of `nuru import` that decide which frames and cells there are to edit. */
const IMPORT_FLAGS = '--layers --crop --grid --margin --spacing --frames --trim --pixels --width --key-bg'.split(' ');
const HELP = `
Press ? in the editor for its keys.

Examples:
  nuru edit cave.nui
  nuru edit tower.nui --size 60x120
  nuru edit assets/cave.nui --legend legend.ts
  nuru edit assets/cave.nui --game game.ts
  nuru edit hero.nui --sprite --size 8x4
  nuru edit hero.png --grid 16x16 -o assets/hero.nui`;

function parseSize(text: string): Size {
  const [cols = 0, rows = 0] = /^(\d+)[x×](\d+)$/i.exec(text)?.slice(1).map(Number) ?? [];
  const fault = cols < 1 || rows < 1 ? 'it must be COLSxROWS, such as 120x30' : sizeRefusal({ cols, rows });
  if (fault) throw new InvalidArgumentError(`${fault[0].toUpperCase()}${fault.slice(1)}.`);
  return { cols, rows };
}

function parseOutput(text: string): string {
  if (/\.nui$/i.test(text)) return text;
  throw new InvalidArgumentError("A sprite's name ends in .nui.");
}

function importOptions(): Command['options'] {
  return addLoadFlags(new Command()).options.filter(({ long = '' }) => IMPORT_FLAGS.includes(long));
}

async function open(path: string, flags: Flags, command: Command): Promise<LevelOnDisk> {
  const { legend, size, sprite, output } = flags;
  const bytes = /\.nui$/i.test(path) ? undefined : diskFiles().read(path);
  if (!/\.nui$/i.test(path) && !bytes?.length) {
    throw new NuruError('no such level; to make a new one, end its name in .nui', { file: path });
  }
  if (output === undefined && /\.txt$/i.test(path)) {
    throw new NuruError('is a text file; use nuru level build to make a level from it, or --output to make a sprite', {
      file: path,
    });
  }
  if (output !== undefined || (bytes && !startsWith(bytes, NUI_SIGNATURE))) {
    const { openConverted } = await import('../../import/open-converted.ts');
    return openConverted(path, { ...flags, sprite: undefined, size: size && { width: size.cols, height: size.rows } });
  }
  const misplaced = importOptions().find((option) => option.attributeName() in flags);
  if (misplaced) command.error(`${misplaced.long} makes a new sprite of a .nui, so it needs --output`);
  return openLevel(path, { legend, size, sprite });
}

async function edit(path: string, flags: Flags, command: Command): Promise<void> {
  const file = await open(path, flags, command);
  if (flags.game !== undefined) (await import('../../loader/load.ts')).checkGameFile(flags.game);
  requireTerminal();
  let withGame: EditorWithGame | undefined;
  const play = (art: Art): void => void withGame?.start(file.encode(art).files);
  const notice = losesInputSequences() ? 'On Windows, the mouse needs Node 22.17, 24.2 or later.' : undefined;
  const { game, checkLegend, warn, finish } = createEditor(file, { notice, play: flags.game ? play : undefined });
  const run = await openGame(game, { files: diskFiles() });
  const legendChecks = setInterval(checkLegend, LEGEND_CHECK_MS);
  const stop = run.stop.bind(run);
  // The host calls this on every way out, and prints the console's lines once the terminal is back.
  run.stop = (): void => {
    clearInterval(legendChecks);
    const kept = finish();
    const advice = kept?.startsWith(file.path) ? '; the next `nuru edit` of the file offers them back' : '';
    if (kept) console.error(printable(`nuru: the unsaved changes are in ${kept}${advice}`));
    stop();
  };
  if (flags.game !== undefined) {
    const { EditorWithGame } = await import('../../run/editor-with-game.ts');
    withGame = new EditorWithGame(run, { game: flags.game, mute: flags.mute, warn });
  }
  await runInTerminal(withGame ?? run, { ...terminalOptions(flags), onUncaught: withGame?.fail });
}

export function define(command: Command): void {
  command
    .argument('<file>', 'the .nui to edit or to create, or a picture in another format')
    .option('-l, --legend <file>', 'the legend: a .json, .ts or .js file (default: NAME.legend.json)')
    .option('--size <COLSxROWS>', 'the size of a new level (default: 80x24) or sprite (12x6)', parseSize)
    .option('--sprite', 'edit it as a sprite, with frames and hit boxes; the default if it has a .sheet.json')
    .option('--game <game>', 'the .ts or .js file that the play key runs')
    .option('--mute', 'play that game without sound');
  addTerminalFlags(command)
    .optionsGroup('Converting another format to a sprite:')
    .option('-o, --output <file.nui>', 'where to save it (default: NAME.nui beside the file)', parseOutput);
  for (const option of importOptions()) command.addOption(option.helpGroup('Converting another format to a sprite:'));
  command.optionsGroup('Options:').addHelpText('after', HELP).action(edit);
}
