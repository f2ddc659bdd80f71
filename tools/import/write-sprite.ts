import { NuruError } from '../../engine/cells/errors.ts';
import type { Picture } from '../../engine/formats/asset.ts';
import type { EncodedNui } from '../../engine/formats/nui-encode.ts';
import type { LoadOptions } from '../../engine/formats/options.ts';
import { parsing } from '../../engine/formats/read-file.ts';
import { encodeSheet } from '../../engine/formats/sheet-write.ts';
import { writeAllAtomic } from '../../engine/hosts/disk/atomic.ts';
import { isUnchanged, refuseToOverwrite } from './overwrite.ts';
import { quantize } from './quantize.ts';

/** What an import wrote. */
export interface Sprite extends EncodedNui {
  picture: Picture;
}

/** Writes a picture as the sprite sheet at `path`: all of its files, or none. */
export async function writeSprite(
  original: Picture,
  path: string,
  options: LoadOptions & { force?: boolean },
): Promise<Sprite> {
  if (original.cols === 0 || original.rows === 0) throw new NuruError('would have no cells', { file: path });
  const quantized = await quantize(original);
  const picture = quantized?.picture ?? original;
  const keys = { glyph: options.keyGlyph, fg: options.keyFg, bg: options.keyBg };
  const encoded = parsing(path, () => encodeSheet(picture, path, keys));
  if (!options.force) {
    for (const file of encoded.files) if (file.path === path || !isUnchanged(file)) refuseToOverwrite(file.path);
  }
  writeAllAtomic(encoded.files);
  const losses = quantized ? [`${quantized.before} colours were quantised to ${quantized.after}`] : [];
  return { ...encoded, picture, losses: [...losses, ...encoded.losses] };
}
