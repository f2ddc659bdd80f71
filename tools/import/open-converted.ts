import { NuruError, printable } from '../../engine/errors/index.ts';
import { quantize, withoutExtension } from '../../engine/formats/index.ts';
import type { LoadFlags } from '../common/load-flags.ts';
import { sizeRefusal, toArt } from '../level/art-files.ts';
import { type LevelOnDisk, openLevel } from '../level/level-on-disk.ts';
import { openPicture } from '../view/open.ts';

/** Opens a picture of any format for the editor, to be saved as a sprite. Its own file is only read. */
export async function openConverted(
  path: string,
  flags: LoadFlags & { output?: string; legend?: string },
): Promise<LevelOnDisk> {
  const { output = `${withoutExtension(path)}.nui`, legend } = flags;
  const { picture } = await openPicture(path, flags);
  const fault = picture.cols * picture.rows === 0 ? 'it has no cells' : sizeRefusal(picture, picture.frames.length);
  if (fault) throw new NuruError(`cannot become a sprite: ${fault}`, { file: path });
  const quantized = await quantize(picture);
  const loss = quantized ? `, with ${quantized.after} of its ${quantized.before} colours` : '';
  const notes = picture.notes?.map((note) => `; ${note}`).join('') ?? '';
  const notice = printable(`Saving writes the sprite ${output}${loss}${notes}.`);
  return openLevel(output, { legend, converted: { art: toArt(quantized?.picture ?? picture), notice } });
}
