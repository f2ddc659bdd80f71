import { toAnsiText } from '../../render/ansi-text.ts';
import type { ColorDepth } from '../../render/color-depth.ts';
import type { Picture } from '../asset.ts';
import type { WriteOptions, Written } from '../format.ts';
import { onBareTerminal } from '../shaping/bare-terminal.ts';

export function write({ frames }: Picture, { colors = 'truecolor' }: WriteOptions): Written {
  const text = (depth: ColorDepth): string =>
    frames.map(({ surface }) => toAnsiText(onBareTerminal(surface), depth)).join('\n');
  const data = text(colors);
  const losses = frames.length > 1 ? ['the timing; the frames stand one below another'] : [];
  if (colors !== 'truecolor' && data !== text('truecolor')) {
    losses.push(colors === 'mono' ? 'the colours' : `some colours, now the nearest of ${colors}`);
  }
  return { data, losses };
}
