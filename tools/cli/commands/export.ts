import { type Command, Option } from 'commander';
import { inFile, NuruError, unknownName } from '../../../engine/errors/index.ts';
import {
  exportPicture,
  extensionOf,
  type Picture,
  playOrder,
  type WriteOptions,
  writableFormats,
} from '../../../engine/formats/index.ts';
import { writeAtomic } from '../../../engine/hosts/disk/index.ts';
import { COLOR_DEPTHS } from '../../../engine/render/index.ts';
import { parseCount } from '../../common/limit-flag.ts';
import { addLoadFlags, type LoadFlags } from '../../common/load-flags.ts';
import { print, printLine, printNotice } from '../../common/output.ts';
import { refuseToOverwrite } from '../../import/overwrite.ts';
import { summary } from '../../view/describe.ts';
import { openPicture } from '../../view/open.ts';

interface ExportFlags extends LoadFlags, Pick<WriteOptions, 'colors' | 'transparent' | 'scale'> {
  output: string;
  format?: string;
  onlyClip?: string;
  force?: boolean;
}

const EXAMPLES = `
Examples:
  nuru export assets/hero.nui -o hero.dur
  nuru export assets/hero.nui -o run.svg --only-clip run
  nuru export hero.dur -o hero.gif
  nuru export logo.png -o motd.ans --width 60 --colors 256
  nuru export logo.nui -o - --format ansi --colors mono`;

/** For example `.dur, .ans or .svg`, each after `stem`. */
function endings(stem = ''): string {
  const names = writableFormats().map(({ extensions }) => `${stem}.${extensions[0]}`);
  return `${names.slice(0, -1).join(', ')} or ${names.at(-1)}`;
}

function clipOf(picture: Picture, name: string, path: string): { picture: Picture; loop: boolean } {
  const clip = picture.clips.get(name);
  if (!clip) throw new NuruError(unknownName('clip', name, picture.clips.keys()), { file: path });
  const frames = playOrder(clip).map((frame) => picture.frames[frame]);
  return { picture: { ...picture, frames, clips: new Map() }, loop: clip.mode !== 'once' };
}

async function exportFile(path: string, flags: ExportFlags, command: Command): Promise<void> {
  const { output, onlyClip } = flags;
  const target = writableFormats().find(({ name, extensions }) =>
    flags.format ? name === flags.format : extensions.includes(extensionOf(output)),
  );
  if (!target) command.error(`the format of '${output}' is not clear; end it in ${endings()}, or give --format`);
  if (target.name === 'dur' && (flags.colors === 'mono' || flags.colors === 'truecolor')) {
    command.error(`a .dur has 16 or 256 colours, not ${flags.colors}`);
  }
  if (output !== '-' && !flags.force) refuseToOverwrite(output);
  const { picture: whole, source } = await openPicture(path, flags);
  const { picture, loop } = onlyClip === undefined ? { picture: whole, loop: true } : clipOf(whole, onlyClip, path);
  const [title, artist] = ['title', 'artist'].map((name) => source.animation.details?.[name]?.toString());
  const { data, losses } = await exportPicture(picture, target, { ...flags, title, artist, loop }).catch((error) => {
    throw inFile(error, output);
  });

  if (output === '-') print(data);
  else writeAtomic(output, data);
  const say = output === '-' ? printNotice : printLine;
  if (output !== '-') say(`wrote ${output}: ${summary(picture)}`);
  for (const note of picture.notes ?? []) say(`  note: ${path}: ${note}`);
  for (const loss of losses) say(`  could not hold ${loss}`);
}

export function define(command: Command): void {
  command
    .argument('<file>', 'a sprite, or a picture in any supported format')
    .requiredOption('-o, --output <file>', `${endings('NAME')}; - prints it`)
    .addOption(
      new Option('--format <format>', "the format to write; by default the output's extension decides").choices(
        writableFormats().map(({ name }) => name),
      ),
    )
    .addOption(new Option('--colors <depth>', 'the colours of ANSI text, or 16 or 256 for .dur').choices(COLOR_DEPTHS))
    .option('--only-clip <name>', 'write just this clip, in the order that it plays')
    .option('--transparent', 'leave out the black background of an SVG or a GIF')
    .option('--scale <pixels>', 'the width of a cell in a GIF; 12 by default, and 6 above 100 columns', parseCount)
    .option('-f, --force', 'replace a file that exists');
  addLoadFlags(command).addHelpText('after', EXAMPLES).action(exportFile);
}
