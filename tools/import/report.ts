import { isAbsolute, relative, sep } from 'node:path';
import { CELLS, counted, formatRange, nameOf, usedArea, withoutExtension } from '../../engine/formats/index.ts';
import { printLine } from '../common/output.ts';
import { summary } from '../view/describe.ts';
import { outputColors, outputCols, printSurface } from '../view/still.ts';
import type { Sprite } from './write-sprite.ts';

const PREVIEW_COLS = 120;

function quoted(text: string): string {
  return `'${text.replace(/['\\]/g, '\\$&')}'`;
}

/** A path as one word of a command. */
function shellWord(path: string): string {
  const word = path.startsWith('-') ? `./${path}` : path;
  return /^[\p{L}\d_./:+-]+$/u.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** `player-run.nui` is `playerRun`. */
function identifierFor(path: string): string {
  const words = withoutExtension(nameOf(path)).match(/\p{ID_Continue}+/gu) ?? [];
  const name = words
    .map((word, index) => (index > 0 ? word.replace(/^./u, (first) => first.toUpperCase()) : word))
    .join('');
  return /^\p{ID_Start}/u.test(name) ? name : `sprite${name}`;
}

/** The first frame that shows anything, without its margin. */
function printPreview({ picture }: Sprite, mostRows: number): void {
  const frame = picture.frames.find(({ surface }) => surface.glyphs.some((_, cell) => !CELLS.isEmpty(surface, cell)));
  if (!frame) return void printLine('  (every cell is see-through)');
  const area = usedArea({ frames: [frame] }, CELLS);
  const [cols, rows] = [Math.min(area.cols, outputCols(), PREVIEW_COLS), Math.min(area.rows, mostRows)];
  printSurface(
    frame.surface.crop({ ...area, cols, rows }),
    outputColors(process.stdout.isTTY ? undefined : 'mono'),
    true,
  );
  if (cols < area.cols || rows < area.rows) printLine(`  (the top left ${cols}×${rows}; nuru view shows it all)`);
}

export function printLosses(path: string, losses: readonly string[]): void {
  for (const loss of losses) printLine(`  note: ${path}: ${loss}`);
}

/** Says what was written, shows it, and gives the code that uses it. */
export function printReport(sprite: Sprite, previewRows: number): void {
  const { picture, files, image } = sprite;
  const { path } = files[0];
  printLine(`  ${summary(picture)}, in a sheet of ${image.nui.cols}×${image.nui.rows}`);
  for (const [name, { frames, mode }] of picture.clips) printLine(`  clip ${name}: ${formatRange(frames)}, ${mode}`);
  for (const file of files) printLine(`  wrote ${file.path} (${counted(Buffer.byteLength(file.data), 'byte')})`);
  const palette = files.find((file) => file.path.endsWith('.nup'));
  // nuru-cat does not look for a palette beside its image.
  if (palette) printLine(`  to show it in nuru-cat: nuru-cat -c ${shellWord(palette.path)} ${shellWord(path)}`);
  printLosses(path, sprite.losses);
  printLine();
  printPreview(sprite, previewRows);

  const name = identifierFor(path);
  const [clip] = picture.clips.keys();
  const near = relative('.', path);
  const shownPath = (isAbsolute(path) && near.startsWith('..') ? path : near).split(sep).join('/');
  printLine();
  printLine(`  assets: { ${name}: ${quoted(shownPath)} },`);
  printLine(`  scene.add(new Sprite(assets.${name}${clip === undefined ? '' : `, { clip: ${quoted(clip)} }`}));`);
}
