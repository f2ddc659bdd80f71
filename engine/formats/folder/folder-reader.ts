import type { Size } from '../../cells/geometry.ts';
import type { Surface } from '../../cells/surface.ts';
import { NuruError } from '../../errors/errors.ts';
import { type Animation, notesOf } from '../animation.ts';
import type { FileSource } from '../asset.ts';
import { checkLimit, resolveLimits } from '../limits.ts';
import type { LoadOptions } from '../options.ts';
import { nameOf } from '../paths.ts';
import { parsing } from '../read-file.ts';
import type { Bitmap } from '../shaping/bitmap.ts';
import { CELLS, cut, type Medium, PIXELS } from '../shaping/cut.ts';
import { someOf, withoutSeparators } from '../shaping/names.ts';
import { colored } from '../shaping/pixel-animation.ts';
import { type CellSource, type PixelSource, readSource } from '../source.ts';
import { join, type Part } from './join.ts';
import { picturesIn } from './listing.ts';

/** The pictures of a folder as one animation. Each is cropped and cut by the grid on its own. */
export async function readFolder(
  folder: string,
  names: readonly string[],
  files: FileSource,
  options: LoadOptions,
): Promise<CellSource | PixelSource> {
  const limits = resolveLimits(options.limits);
  const { paths, skipped } = picturesIn(folder, names, files);
  checkLimit(limits, 'frames', paths.length);
  const notes: string[] = [];
  let area = 0;
  const partOf = <Image extends Size>(path: string, whole: Animation<Image>, medium: Medium<Image>): Part<Image> => {
    const animation = parsing(path, () => cut(whole, medium, options, limits));
    const { cols, rows } = animation.frames[0].surface;
    area += cols * rows * animation.frames.length;
    checkLimit(limits, medium.unit, area);
    for (const note of notesOf(animation)) notes.push(`${nameOf(path)}: ${note}`);
    return { path, animation };
  };
  const joined = <Image extends Size>(parts: Part<Image>[], medium: Medium<Image>): Animation<Image> => {
    const animation = join(parts, medium, limits, nameOf(withoutSeparators(folder)) || undefined);
    const losses = skipped.length > 0 ? [`the folders in it: ${someOf(skipped)}`] : [];
    return { ...animation, isCut: true, losses, notes: [...notes, ...(animation.notes ?? [])] };
  };

  const [cells, pixels] = [[] as Part<Surface>[], [] as Part<Bitmap>[]];
  for (const path of paths) {
    const source = await readSource(path, files, options);
    if (source.type === 'cells') cells.push(partOf(path, source.animation, CELLS));
    else if (source.type === 'pixels') pixels.push(partOf(path, colored(source, options), PIXELS));
    else throw new NuruError(`is a ${source.type}, not a picture`, { file: path });
    if (cells.length > 0 && pixels.length > 0) {
      const [one, other] = [cells, pixels].map(([first]) => nameOf(first.path));
      throw new NuruError(`mixes text art (${one}) and pixel images (${other}); name the files to join them`);
    }
  }
  if (cells.length > 0) return { type: 'cells', format: 'folder', animation: joined(cells, CELLS) };
  return { type: 'pixels', format: 'folder', animation: joined(pixels, PIXELS) };
}
