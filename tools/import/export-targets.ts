import { BENEATH } from '../../engine/cells/index.ts';
import { type Picture, writeDur } from '../../engine/formats/index.ts';
import { type ColorDepth, toAnsiText } from '../../engine/render/index.ts';
import { toSvg } from '../../engine/svg/index.ts';
import { onBareTerminal } from '../view/still.ts';

export const TARGETS = ['dur', 'ansi', 'svg'] as const;
export type Target = (typeof TARGETS)[number];

export interface ExportOptions {
  colors?: ColorDepth;
  transparent?: boolean;
  title?: string;
  artist?: string;
  loop: boolean;
}

/** A file's contents, and what it could not hold, in words. */
interface Exported {
  data: Uint8Array | string;
  losses: string[];
}

function ansi({ frames }: Picture, { colors = 'truecolor' }: ExportOptions): Exported {
  const text = (depth: ColorDepth): string =>
    frames.map(({ surface }) => toAnsiText(onBareTerminal(surface), depth)).join('\n');
  const data = text(colors);
  const losses = frames.length > 1 ? ['the timing; the frames stand one below another'] : [];
  if (colors !== 'truecolor' && data !== text('truecolor')) {
    losses.push(colors === 'mono' ? 'the colours' : `some colours, now the nearest of ${colors}`);
  }
  return { data, losses };
}

async function dur({ frames }: Picture, { colors, title, artist, loop }: ExportOptions): Promise<Exported> {
  const { bytes, losses } = await writeDur(frames, { title, artist, colors: colors && (colors === '16' ? 16 : 256) });
  return { data: bytes, losses: loop ? losses : [...losses, 'that the clip plays only once'] };
}

function svg({ frames }: Picture, { title, transparent, loop }: ExportOptions): Exported {
  return { data: toSvg(frames, { title, loop, background: transparent ? null : undefined }), losses: [] };
}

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

export async function exportPicture(picture: Picture, target: Target, options: ExportOptions): Promise<Exported> {
  const { data, losses } = await { ansi, dur, svg }[target](picture, options);
  return { data, losses: [...losses, ...spriteLosses(picture)] };
}
