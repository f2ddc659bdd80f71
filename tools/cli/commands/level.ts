import { resolve } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Size, Surface } from '../../../engine/cells/index.ts';
import { NuruError } from '../../../engine/errors/index.ts';
import {
  counted,
  DEFAULT_LIMITS,
  type FileSource,
  isTileMap,
  type Limits,
  loadNui,
  loadPicture,
  MAX_NUI_SIDE,
  NUI_SIGNATURE,
  nuiSurface,
  PIXEL_MODES,
  parsing,
  readFile,
  readNui,
  resolveLimits,
  startsWith,
  withoutExtension,
} from '../../../engine/formats/index.ts';
import { diskFiles, writeAllAtomic, writeAtomic } from '../../../engine/hosts/disk/index.ts';
import { buildLevel, legendPathFor, redrawLevel } from '../../../engine/world/index.ts';
import { limitFlag } from '../../common/limit-flag.ts';
import { print, printLine, printNotice, reportFailure } from '../../common/output.ts';
import { isSameFile } from '../../common/same-file.ts';
import { checkLevel } from '../../level/check.ts';
import { encodeLevel } from '../../level/encode-level.ts';
import { findLegend, isModule } from '../../level/find-legend.ts';
import { levelText } from '../../level/level-text.ts';
import { keepPaintedWork, noteBuilt } from '../../level/painted-work.ts';
import { buildTileMap, type MapBuild } from '../../level/tile-map/build-tile-map.ts';
import type { MapChoices } from '../../level/tile-map/level-from-map.ts';
import { isAsBuilt, lastBuild, removeObjectsFile } from '../../level/tile-map/objects-file.ts';

interface Flags extends MapChoices {
  legend?: string;
  output?: string;
  art?: string;
  limit?: Partial<Limits>;
}

const LEGEND_FLAG = [
  '-l, --legend <file>',
  'the legend: a .json, .ts or .js file (default: NAME.legend.json)',
] as const;

const LIMITS = Object.keys(DEFAULT_LIMITS);

const BUILD_HELP = `
A space is an empty cell. A note at the end of a row gives channels to its characters:
  #  @   L      D  #  // L=1 D=1
The smallest legend is { "wall": { "value": 1, "char": "#", "solid": true } }
If the output was changed in the editor, it is first backed up to NAME.replaced-1/.

Examples:
  nuru level build cave.txt
  nuru level build cave.txt --legend legend.ts -o assets/cave.nui
  nuru level build cave.txt --art painted.png -o cave.nui
  nuru level build cave.tmx --tile 4x2
  nuru level build world.ldtk --level Harbour --looks`;

function read(path: string, { limit }: Flags): Uint8Array {
  return readFile(path, diskFiles(), resolveLimits(limit));
}

/** A level's cells, without looking for its palettes: only the marks are wanted. */
function readMarks(path: string, bytes: Uint8Array, { limit }: Flags): Surface {
  return parsing(path, () => nuiSurface({ nui: readNui(bytes, resolveLimits(limit)) }));
}

function refuseToReplace(output: string, sources: (string | undefined)[]): void {
  if (sources.some((source) => source !== undefined && isSameFile(source, output))) {
    throw new NuruError('is an input file, and would be overwritten; choose another with -o', { file: output });
  }
}

/** A level that is ready to be written. */
interface Build extends MapBuild {
  /** What the build would draw for other marks. It is left out where the old level is known to hold no painted work. */
  redraw?(marks: Surface): Surface;
}

async function fromText(mapPath: string, map: Uint8Array, output: string, flags: Flags): Promise<Build> {
  const { looks, limit: limits } = flags;
  const files = diskFiles();
  if (startsWith(map, NUI_SIGNATURE)) {
    throw new NuruError('is a nuru image, not a text map; `nuru level text` gives its map', { file: mapPath });
  }
  const stray = (['tile', 'level', 'pixels'] as const).find((name) => flags[name] !== undefined);
  if (stray) throw new NuruError(`is a text map, and --${stray} is for maps from Tiled or LDtk`, { file: mapPath });
  const legend = await findLegend(mapPath, flags.legend, limits);
  const picture = flags.art === undefined ? undefined : await loadPicture(flags.art, files, { limits });
  const art = picture?.frames[0].surface;
  const artIsNui = picture?.format === 'nui';
  refuseToReplace(output, [mapPath, flags.legend ?? legendPathFor(mapPath), artIsNui ? undefined : flags.art]);
  const level = parsing(mapPath, () => buildLevel(map, legend, { art, looks, limits }));
  // The art's modes and palettes stay, if the level lies where it finds the same palettes.
  const isBesideArt = artIsNui && isSameFile(resolve(flags.art ?? '', '..'), resolve(output, '..'));
  const like = flags.art !== undefined && isBesideArt ? loadNui(flags.art, files, { limits }) : undefined;
  const encoded = parsing(output, () => encodeLevel(level, output, like));
  const notes = [...encoded.losses];
  if (picture && picture.frames.length > 1) notes.push(`only the first frame of ${flags.art} was used`);
  if (art && (art.cols < level.cols || art.rows < level.rows)) {
    notes.push(`the map is larger than ${flags.art}, which is ${art.cols}×${art.rows}`);
  }
  const redraw = (marks: Surface): Surface => redrawLevel(marks, legend, { art, looks });
  return { level, legend, image: encoded.image, files: encoded.files, notes, redraw };
}

async function fromTileMap(mapPath: string, output: string, flags: Flags): Promise<Build> {
  const { legend, art, level, tile, pixels, looks, limit } = flags;
  const disk = diskFiles();
  const inputs: string[] = [];
  const noting: FileSource = {
    ...disk,
    read(path, maxBytes) {
      inputs.push(path);
      return disk.read(path, maxBytes);
    },
  };
  const built = await buildTileMap({ map: mapPath, legend, art, level, tile, pixels, looks }, output, noting, limit);
  refuseToReplace(output, [legend, ...inputs.filter((path) => !/\.nui$/i.test(path))]);
  const last = lastBuild(output, disk);
  const isUnpainted = last && isAsBuilt(last.built, disk) && !(last.source.art && isSameFile(last.source.art, output));
  return isUnpainted ? built : { ...built, redraw: (marks) => redrawLevel(marks, built.legend) };
}

async function build(mapPath: string, flags: Flags): Promise<void> {
  const suffix = flags.level === undefined ? '' : `-${flags.level.replace(/\W/g, '_')}`;
  const { output = `${withoutExtension(mapPath)}${suffix}.nui`, limit: limits } = flags;
  const map = read(mapPath, flags);
  const isTiles = isTileMap(map, mapPath);
  const {
    level,
    legend,
    image,
    files,
    redraw,
    notes: own,
  } = isTiles ? await fromTileMap(mapPath, output, flags) : await fromText(mapPath, map, output, flags);
  const keepsArt = flags.art !== undefined && isSameFile(flags.art, output);
  const kept = redraw && keepPaintedWork({ output, mapPath, image, keepsArt, redraw, limits });
  writeAllAtomic(files);
  noteBuilt(output, image, keepsArt);
  if (!isTiles && !keepsArt) removeObjectsFile(output);

  const marks = level.metas.reduce((count, meta) => count + Math.sign(meta), 0);
  const paths = files.map(({ path }) => path);
  const written = [paths.slice(0, -1).join(', '), paths.at(-1)].filter(Boolean).join(' and ');
  printLine(`Wrote ${written}: ${level.cols}×${level.rows}, ${counted(marks, 'marked cell')}.`);
  const notes = [...own, ...checkLevel(level, legend)];
  if (kept) notes.unshift(`the old ${output} held work that no build made, and is kept as ${kept}`);
  if (!(flags.legend && isModule(flags.legend)) && !diskFiles().read(legendPathFor(output))) {
    notes.push(`there is no ${legendPathFor(output)}: copy the legend there, or pass it to new Level() in the game`);
  }
  for (const note of notes) printLine(`Note: ${note}.`);
}

function parseTile(text: string): Size {
  const [cols = 0, rows = 0] = /^(\d+)[x×](\d+)$/i.exec(text)?.slice(1).map(Number) ?? [];
  if (Math.min(cols, rows) >= 1 && Math.max(cols, rows) <= MAX_NUI_SIDE) return { cols, rows };
  throw new InvalidArgumentError('It must be COLSxROWS, such as 4x2.');
}

async function text(path: string, flags: Flags): Promise<void> {
  const level = readMarks(path, read(path, flags), flags);
  const legend = await findLegend(path, flags.legend, flags.limit);
  const map = parsing(path, () => levelText(level, legend));
  if (flags.output === undefined) {
    print(map);
    return;
  }
  refuseToReplace(flags.output, [path, flags.legend ?? legendPathFor(path)]);
  writeAtomic(flags.output, map);
  printLine(`Wrote ${flags.output}.`);
}

async function check(paths: string[], flags: Flags): Promise<void> {
  for (const path of paths) {
    try {
      const bytes = read(path, flags);
      const stored =
        startsWith(bytes, NUI_SIGNATURE) || /\.nui$/i.test(path) ? readMarks(path, bytes, flags) : undefined;
      const source = { map: path, legend: flags.legend, looks: true };
      const built = isTileMap(bytes, path)
        ? await buildTileMap(source, `${withoutExtension(path)}.nui`, diskFiles(), flags.limit)
        : undefined;
      const legend = built?.legend ?? (await findLegend(path, flags.legend, flags.limit));
      const level = built?.level ?? stored ?? parsing(path, () => buildLevel(bytes, legend, { limits: flags.limit }));
      const faults = checkLevel(level, legend);
      for (const fault of faults) printNotice(`nuru: ${path}: ${fault}`);
      if (faults.length > 0) process.exitCode = 1;
      else printLine(`${path}: no faults`);
    } catch (error) {
      reportFailure(error);
    }
  }
}

export function define(command: Command): void {
  command.addHelpText(
    'after',
    '\nExamples:\n  nuru level build cave.txt\n  nuru level text cave.nui\n  nuru level check cave.nui',
  );
  command
    .command('build')
    .description('turn a text map, or a map from Tiled or LDtk, into a .nui level')
    .argument('<map>', 'the text map, or a .tmx, .tmj or .ldtk')
    .option(...LEGEND_FLAG)
    .option('-o, --output <file>', 'the level to write (default: NAME.nui)')
    .option('--art <image>', "use this picture, in any supported format, as the level's art")
    .option('--looks', "draw the legend's looks over --art, or instead of a Tiled or LDtk map's tiles")
    .option('--tile <COLSxROWS>', 'the size in cells of a Tiled or LDtk tile (default: 4x2)', parseTile)
    .addOption(new Option('--pixels <mode>', "how a tile's pixels become cells (default: half)").choices(PIXEL_MODES))
    .option('--level <name>', 'the level of an LDtk project (default: the first)')
    .addOption(limitFlag(LIMITS))
    .addHelpText('after', BUILD_HELP)
    .action(build);
  command
    .command('text')
    .description("print a level's marks as a text map")
    .argument('<level>', 'the .nui file')
    .option(...LEGEND_FLAG)
    .option('-o, --output <file>', 'write the map to a file')
    .addOption(limitFlag(LIMITS))
    .addHelpText('after', '\nExamples:\n  nuru level text cave.nui\n  nuru level text cave.nui -o cave.txt')
    .action(text);
  command
    .command('check')
    .description('find marks that are not in the legend, and unpaired channels, such as a lever without a door')
    .argument('<levels...>', '.nui files or maps')
    .option(...LEGEND_FLAG)
    .addOption(limitFlag(LIMITS))
    .addHelpText(
      'after',
      `
If a kind's channel is only a number, such as which text a sign shows, give it "numbered": true.

Examples:
  nuru level check cave.nui
  nuru level check levels/*.nui --legend legend.ts`,
    )
    .action(check);
}
