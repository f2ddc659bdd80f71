import { type Command, InvalidArgumentError } from 'commander';
import type { Size } from '../../../engine/cells/index.ts';
import { NuruError, printable } from '../../../engine/errors/index.ts';
import { diskFiles } from '../../../engine/hosts/disk/index.ts';
import { losesInputSequences, requireTerminal, runInTerminal } from '../../../engine/hosts/terminal/index.ts';
import { openGame } from '../../../engine/runtime/index.ts';
import { addTerminalFlags, type TerminalFlags, terminalOptions } from '../../common/terminal-options.ts';
import { createEditor } from '../../editor/index.ts';
import { openLevel, sizeRefusal } from '../../level/level-on-disk.ts';

interface Flags extends TerminalFlags {
  legend?: string;
  size?: Size;
}

const LEGEND_CHECK_MS = 1000;
const HELP = `
Press ? in the editor for its keys.

Examples:
  nuru edit cave.nui
  nuru edit tower.nui --size 60x120
  nuru edit assets/cave.nui --legend legend.ts`;

function parseSize(text: string): Size {
  const [cols = 0, rows = 0] = /^(\d+)[x×](\d+)$/i.exec(text)?.slice(1).map(Number) ?? [];
  const fault = cols < 1 || rows < 1 ? 'it must be COLSxROWS, such as 120x30' : sizeRefusal({ cols, rows });
  if (fault) throw new InvalidArgumentError(`${fault[0].toUpperCase()}${fault.slice(1)}.`);
  return { cols, rows };
}

async function edit(path: string, flags: Flags): Promise<void> {
  const file = await openLevel(path, flags);
  if (file.isNew && !/\.nui$/i.test(path)) {
    throw new NuruError('no such level; the name of a new one ends in .nui', { file: path });
  }
  requireTerminal();
  const notice = losesInputSequences() ? 'On Windows, the mouse needs Node 22.17, 24.2 or later.' : undefined;
  const { game, checkLegend, finish } = createEditor(file, notice);
  const run = await openGame(game, { files: diskFiles() });
  const legendChecks = setInterval(checkLegend, LEGEND_CHECK_MS);
  const stop = run.stop.bind(run);
  // The host calls this on every way out, and prints the console's lines once the terminal is back.
  run.stop = (): void => {
    clearInterval(legendChecks);
    const kept = finish();
    const advice = kept?.startsWith(path) ? '; the next `nuru edit` of the level offers them back' : '';
    if (kept) console.error(printable(`nuru: the unsaved changes are in ${kept}${advice}`));
    stop();
  };
  await runInTerminal(run, terminalOptions(flags));
}

export function define(command: Command): void {
  command
    .argument('<level>', 'the .nui file to edit or to create')
    .option('-l, --legend <file>', 'JSON, or a .ts or .js module (default: NAME.legend.json)')
    .option('--size <COLSxROWS>', 'the size of a new level (default: 80x24)', parseSize);
  addTerminalFlags(command).addHelpText('after', HELP).action(edit);
}
