import { join } from 'node:path';
import type { Command } from 'commander';
import {
  CELLS,
  counted,
  extensionOf,
  freeName,
  joinAnimations,
  nameOf,
  type Picture,
  parsing,
  picturesIn,
  resolveLimits,
  type Source,
  withoutExtension,
} from '../../../engine/formats/index.ts';
import { diskFiles } from '../../../engine/hosts/disk/index.ts';
import { addLoadFlags, addSpriteFlags, type LoadFlags } from '../../common/load-flags.ts';
import { clearStatus, printLine, printNotice, reportFailure } from '../../common/output.ts';
import { isTaken, refuseToOverwrite } from '../../import/overwrite.ts';
import { Progress } from '../../import/progress.ts';
import { printLosses, printReport } from '../../import/report.ts';
import { writeSprite } from '../../import/write-sprite.ts';
import { openSource, toPicture } from '../../view/open.ts';

interface ImportFlags extends LoadFlags {
  output: string;
  force?: boolean;
  quiet?: boolean;
  progress: Progress;
}

const EXAMPLES = `
Examples:
  nuru import hero.dur -o assets/hero.nui --trim --solid --clip idle=0 --clip run=1-4 --clip die=5-8:once
  nuru import hero.gif -o assets/hero.nui --width 12 --anchor bottom
  nuru import tiles.png -o assets/tiles.nui --grid 8x8 --key-bg "#ff00ff"
  nuru import movie.dur -o assets/hero.nui --crop 24x16+30+4 --width 12
  nuru import hero.aseprite -o assets/hero.nui                 tags become clips, slices become hit boxes
  nuru import frames/ -o assets/hero.nui                       run1.png, run2.png and so on are a clip
  nuru import idle.dur run.dur jump.dur -o assets/hero.nui     one sheet, with a clip for each file
  nuru import art/*.bimg -o assets/                            a sheet for each file`;
const PREVIEW_ROWS = { alone: 24, amongOthers: 8 };

type ReadFlags = LoadFlags & Pick<ImportFlags, 'progress'>;

function open(path: string, flags: ReadFlags): Promise<Source> {
  flags.progress.report('reading');
  return openSource(path, flags);
}

async function read(path: string, flags: ReadFlags, opened?: Source): Promise<Picture> {
  const source = opened ?? (await open(path, flags));
  flags.progress.report('converting');
  const { picture } = await toPicture(source, path, flags);
  printLosses(path, picture.notes ?? []);
  return picture;
}

async function write(picture: Picture, path: string, flags: ImportFlags, previewRows: number): Promise<void> {
  const sprite = await writeSprite(picture, path, flags);
  if (flags.quiet) printLosses(path, sprite.losses);
  else printReport(sprite, previewRows);
}

/** Does a job for each file, with progress. A fault in one is reported, and the others go on. */
async function forEachFile(
  paths: string[],
  flags: ImportFlags,
  job: (path: string) => Promise<void>,
  laterParts = 0,
): Promise<number> {
  let done = 0;
  for (const [index, path] of paths.entries()) {
    if (!flags.quiet) printLine(`[${index + 1}/${paths.length}] ${path}`);
    flags.progress.startPart(index, paths.length + laterParts);
    try {
      await job(path);
      done++;
    } catch (error) {
      reportFailure(error);
    }
  }
  return done;
}

/** The sprites of an atlas that differ in size, each by a name that can be a file's. */
function spritesOf(source: Source): [string, () => Source][] {
  if (source.type !== 'pixels') return [];
  return [...(source.sprites ?? [])].map(([name, animation]) => [
    name
      .replace(/[^\p{L}\p{N}_-]+/gu, '-')
      .replace(/^-/, '')
      .slice(0, 60),
    () => ({ type: 'pixels', format: source.format, animation: animation() }),
  ]);
}

/** A folder stands for its pictures. One that has none stays, to be refused in its turn. */
function withoutFolders(paths: string[]): string[] {
  const disk = diskFiles();
  return paths.flatMap((path) => {
    try {
      const names = disk.list?.(path);
      return names ? picturesIn(path, names, disk).paths : path;
    } catch {
      return path;
    }
  });
}

async function importEach(given: string[], flags: ImportFlags): Promise<void> {
  const paths = withoutFolders(given);
  // Compared in lower case, since many disks do not tell `Hero` from `hero`.
  const names = new Set<string>();
  const outputFor = (wanted: string): string => {
    const name = freeName(wanted || 'sprite', (other) => names.has(other.toLowerCase()));
    names.add(name.toLowerCase());
    const output = join(flags.output, `${name}.nui`);
    if (!flags.force) refuseToOverwrite(output);
    return output;
  };
  const done = await forEachFile(paths, flags, async (path) => {
    const output = outputFor(withoutExtension(nameOf(path)));
    const source = await open(path, flags);
    const sprites = spritesOf(source);
    const previewRows = paths.length > 1 || sprites.length > 0 ? PREVIEW_ROWS.amongOthers : PREVIEW_ROWS.alone;
    // These count the frames of the whole.
    const { clip, frames, ...ofSprite } = flags;
    for (const [name, openSprite] of sprites) {
      try {
        const { picture } = await toPicture(openSprite(), path, ofSprite);
        await write(picture, outputFor(name), flags, previewRows);
        if (!flags.quiet) printLine();
      } catch (error) {
        reportFailure(error);
      }
    }
    await write(await read(path, flags, source), output, flags, previewRows);
    if (!flags.quiet) printLine();
  });
  if (!flags.quiet) printLine(`Imported ${done} of ${counted(paths.length, 'file')}.`);
}

/** The flags that count frames or measure the whole apply once the files are joined; the others to each file. */
async function importJoined(paths: string[], flags: ImportFlags): Promise<void> {
  const { clip, anchor, trim, frames, limit, output, ...eachFile } = flags;
  const parts: { path: string; animation: Picture }[] = [];
  const readPart = async (path: string): Promise<void> => {
    const picture = await read(path, { ...eachFile, limit });
    // A folder of one series is named once, after the folder.
    const isOneSeries = picture.format === 'folder' && picture.clips.size === 1;
    parts.push({ path, animation: isOneSeries ? { ...picture, clips: new Map() } : picture });
  };
  // Joining and writing count as one more file.
  const done = await forEachFile(paths, flags, readPart, 1);
  flags.progress.startPart(paths.length, paths.length + 1);
  if (done === 0) return;
  if (done < paths.length && isTaken(output))
    return printNotice(`nuru: ${output}: left as it was, because some files could not be read`);
  const animation = parsing(output, () => joinAnimations(parts, CELLS, resolveLimits(limit)));
  const { picture } = await toPicture({ type: 'cells', format: 'nui', animation }, output, {
    clip,
    anchor,
    trim,
    frames,
    limit,
  });
  printLosses(output, picture.notes ?? []);
  await write(picture, output, flags, PREVIEW_ROWS.alone);
}

async function importFiles(paths: string[], flags: ImportFlags, command: Command): Promise<void> {
  const { output } = flags;
  if (diskFiles().list?.(output) || extensionOf(output) === '') return importEach(paths, flags);
  if (extensionOf(output) !== 'nui') {
    command.error(`the output is NAME.nui or a folder ending in /, not '${output}'; nuru export writes other formats`);
  }
  if (!flags.force) refuseToOverwrite(output);
  if (paths.length > 1) return importJoined(paths, flags);
  const picture = await read(paths[0], flags);
  if (!flags.quiet) printLine(paths[0]);
  await write(picture, output, flags, PREVIEW_ROWS.alone);
}

async function importWithProgress(
  paths: string[],
  flags: Omit<ImportFlags, 'progress'>,
  command: Command,
): Promise<void> {
  const progress = new Progress();
  if (!flags.quiet) await progress.start();
  await importFiles(paths, { ...flags, progress }, command).finally(clearStatus);
}

export function define(command: Command): void {
  command
    .argument('<files...>', 'animations or pictures in any supported format, or folders of them')
    .requiredOption('-o, --output <path>', 'NAME.nui for one sheet, or a folder for a sheet from each file')
    .option('-f, --force', 'replace files that exist')
    .option('-q, --quiet', 'print only errors, and notes on what was lost');
  addLoadFlags(addSpriteFlags(command)).addHelpText('after', EXAMPLES).action(importWithProgress);
}
