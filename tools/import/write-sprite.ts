import { NuruError } from '../../engine/errors/index.ts';
import {
  checkExtent,
  checkLimit,
  type EncodedNui,
  encodeSheet,
  type Picture,
  parsing,
  quantize,
  resolveLimits,
} from '../../engine/formats/index.ts';
import { writeAllAtomic } from '../../engine/hosts/disk/index.ts';
import type { LoadFlags } from '../common/load-flags.ts';
import { isUnchanged, refuseToOverwrite } from './overwrite.ts';
import type { Progress } from './progress.ts';

/** What an import wrote. */
export interface Sprite extends EncodedNui {
  picture: Picture;
}

/** Writes a picture as the sprite sheet at `path`: all of its files, or none. */
export async function writeSprite(
  original: Picture,
  path: string,
  options: LoadFlags & { force?: boolean; progress?: Progress },
): Promise<Sprite> {
  if (original.cols === 0 || original.rows === 0) throw new NuruError('would be empty', { file: path });
  const { progress } = options;
  const quantized = await quantize(original, { onProgress: (share) => progress?.report('reducing colours', share) });
  progress?.report('writing');
  const picture = quantized?.picture ?? original;
  const keys = { glyph: options.keyGlyph, fg: options.keyFg, bg: options.keyBg };
  const encoded = parsing(path, () => encodeSheet(picture, path, keys));
  // A sheet has more cells than its frames where its last row is not full, and it must load under the same limits.
  parsing(path, () => {
    const limits = resolveLimits(options.limit);
    checkExtent(limits, 'cells', encoded.image.nui.cols, encoded.image.nui.rows);
    for (const { data } of encoded.files) checkLimit(limits, 'fileBytes', Buffer.byteLength(data));
  });
  if (!options.force) {
    for (const file of encoded.files) if (file.path === path || !isUnchanged(file)) refuseToOverwrite(file.path);
  }
  writeAllAtomic(encoded.files);
  const losses = quantized ? [`${quantized.before} colours were quantised to ${quantized.after}`] : [];
  return { ...encoded, picture, losses: [...losses, ...encoded.losses] };
}
