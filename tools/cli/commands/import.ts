import { statSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import {
  counted,
  extensionOf,
  nameOf,
  type Picture,
  parsing,
  resolveLimits,
  withoutExtension,
} from '../../../engine/formats/index.ts';
import { addLoadFlags, addSpriteFlags, type LoadFlags } from '../../common/load-flags.ts';
import { printLine, printNotice, reportFailure } from '../../common/output.ts';
import { freeName, joinPictures } from '../../import/join.ts';
import { isTaken, refuseToOverwrite } from '../../import/overwrite.ts';
import { printLosses, printReport } from '../../import/report.ts';
import { writeSprite } from '../../import/write-sprite.ts';
import { openPicture, toPicture } from '../../view/open.ts';

interface ImportFlags extends LoadFlags {
  output: string;
  force?: boolean;
  quiet?: boolean;
}

const EXAMPLES = `
Examples:
  nuru import hero.dur -o assets/hero.nui --trim --solid --clip idle=0 --clip run=1-4 --clip die=5-8:once
  nuru import hero.gif -o assets/hero.nui --width 12 --anchor bottom
  nuru import tiles.png -o assets/tiles.nui --grid 8x8 --key-bg "#ff00ff"
  nuru import idle.dur run.dur jump.dur -o assets/hero.nui     one sheet, with a clip for each file
  nuru import art/*.bimg -o assets/                            a sheet for each file`;
const PREVIEW_ROWS = { alone: 24, amongOthers: 8 };

async function read(path: string, flags: LoadFlags): Promise<Picture> {
  const { picture, source } = await openPicture(path, flags);
  printLosses(
    path,
    (source.animation.losses ?? []).map((loss) => `left out ${loss}`),
  );
  if (flags.width !== undefined && source.type === 'cells') {
    printLosses(path, [
      `--width scales only pictures of pixels; this one is text, and stays ${picture.cols}×${picture.rows}`,
    ]);
  }
  return picture;
}

async function write(picture: Picture, path: string, flags: ImportFlags, previewRows: number): Promise<void> {
  const sprite = await writeSprite(picture, path, flags);
  if (flags.quiet) printLosses(path, sprite.losses);
  else printReport(sprite, previewRows);
}

/** Does a job for each file, with progress. A fault in one is reported, and the others go on. */
async function forEachFile(paths: string[], flags: ImportFlags, job: (path: string) => Promise<void>): Promise<number> {
  let done = 0;
  for (const [index, path] of paths.entries()) {
    if (!flags.quiet) printLine(`[${index + 1}/${paths.length}] ${path}`);
    try {
      await job(path);
      done++;
    } catch (error) {
      reportFailure(error);
    }
  }
  return done;
}

async function importEach(paths: string[], flags: ImportFlags): Promise<void> {
  // Compared in lower case, since many disks do not tell `Hero` from `hero`.
  const names = new Set<string>();
  const done = await forEachFile(paths, flags, async (path) => {
    const name = freeName(withoutExtension(nameOf(path)) || 'sprite', (other) => names.has(other.toLowerCase()));
    names.add(name.toLowerCase());
    const output = join(flags.output, `${name}.nui`);
    if (!flags.force) refuseToOverwrite(output);
    await write(
      await read(path, flags),
      output,
      flags,
      paths.length > 1 ? PREVIEW_ROWS.amongOthers : PREVIEW_ROWS.alone,
    );
    if (!flags.quiet) printLine();
  });
  if (!flags.quiet) printLine(`Imported ${done} of ${counted(paths.length, 'file')}.`);
}

/** The flags that count frames or measure the whole apply once the files are joined; the others to each file. */
async function importJoined(paths: string[], flags: ImportFlags): Promise<void> {
  const { clip, anchor, trim, frames, limit, output, ...eachFile } = flags;
  const parts: { path: string; picture: Picture }[] = [];
  const done = await forEachFile(paths, flags, async (path) => {
    parts.push({ path, picture: await read(path, { ...eachFile, limit }) });
  });
  if (done === 0) return;
  if (done < paths.length && isTaken(output)) return printNotice(`nuru: ${output}: left as it was, for want of a file`);
  const animation = parsing(output, () => joinPictures(parts, resolveLimits(limit)));
  const { picture } = await toPicture({ type: 'cells', format: 'nui', animation }, output, {
    clip,
    anchor,
    trim,
    frames,
    limit,
  });
  await write(picture, output, flags, PREVIEW_ROWS.alone);
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

async function importFiles(paths: string[], flags: ImportFlags, command: Command): Promise<void> {
  const { output } = flags;
  if (isFolder(output) || extensionOf(output) === '') return importEach(paths, flags);
  if (extensionOf(output) !== 'nui') {
    command.error(`the output is NAME.nui or a folder ending in /, not '${output}'; nuru export writes other formats`);
  }
  if (!flags.force) refuseToOverwrite(output);
  if (paths.length > 1) return importJoined(paths, flags);
  const picture = await read(paths[0], flags);
  if (!flags.quiet) printLine(paths[0]);
  await write(picture, output, flags, PREVIEW_ROWS.alone);
}

export function define(command: Command): void {
  command
    .argument('<files...>', 'animations or pictures in any supported format')
    .requiredOption('-o, --output <path>', 'NAME.nui for one sheet, or a folder for a sheet from each file')
    .option('-f, --force', 'replace files that exist')
    .option('-q, --quiet', 'print only faults and losses');
  addLoadFlags(addSpriteFlags(command)).addHelpText('after', EXAMPLES).action(importFiles);
}
