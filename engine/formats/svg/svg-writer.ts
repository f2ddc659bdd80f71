import { toSvg } from '../../svg/svg.ts';
import type { Picture } from '../asset.ts';
import type { WriteOptions, Written } from '../format.ts';

export function write({ frames }: Picture, { title, transparent, loop }: WriteOptions): Written {
  return { data: toSvg(frames, { title, loop, background: transparent ? null : undefined }), losses: [] };
}
