import { BENEATH } from '../cells/color.ts';
import type { Picture } from './asset.ts';
import type { WritableFormat, WriteOptions, Written } from './format.ts';

/** What only a sprite sheet keeps. */
function spriteLosses({ frames, clips, anchor }: Picture): string[] {
  const losses: string[] = [];
  if (clips.size > 0) losses.push(`the clips (${[...clips.keys()].join(', ')})`);
  if (anchor.x !== 0 || anchor.y !== 0) losses.push(`the anchor (${anchor.x},${anchor.y})`);
  if (frames.some(({ surface }) => surface.metas.some((meta) => meta !== 0))) losses.push("the cells' metadata");
  if (frames.some(({ surface }) => surface.fgs.includes(BENEATH)))
    losses.push('foregrounds that take the background beneath');
  return losses;
}

/** A picture in a format other than our own, and all that the format could not hold. */
export async function exportPicture(picture: Picture, format: WritableFormat, options: WriteOptions): Promise<Written> {
  const { data, losses } = await (await format.writer()).write(picture, options);
  return { data, losses: [...losses, ...spriteLosses(picture)] };
}
