// What `nuru inspect` and `nuru view -i` say about a file, as labelled lines.
import {
  COLOR_PALETTE_MODE,
  colorsIn,
  colorUse,
  counted,
  type Font,
  formatRange,
  GLYPH_PALETTE_MODE,
  isSeeThrough,
  type Keys,
  type NuiHeader,
  type Nup,
  type Picture,
  paletteName,
} from '../../engine/formats/index.ts';
import { printLine } from '../common/output.ts';
import type { Opened } from './open.ts';

export type Fact = readonly [label: string, value: string | number];

const GLYPH_MODES: Record<number, string> = {
  0: 'none',
  1: 'one byte',
  2: 'two bytes',
  [GLYPH_PALETTE_MODE]: 'palette',
};
const COLOR_MODES: Record<number, string> = {
  0: 'none',
  1: '16 colours',
  2: '256 colours',
  [COLOR_PALETTE_MODE]: 'palette',
};
const META_MODES = ['none', '8 bits', '16 bits'];
const HOLDS = { xterm: 'xterm colours', glyphs: 'glyphs', rgb: 'true colours' };
const LONGEST_VALUE = 400;
const MOST_LISTED = 12;

function keysText({ glyph, fg, bg }: Keys): string {
  return `glyph ${glyph}, foreground ${fg}, background ${bg}`;
}

export function headerFacts(header: NuiHeader): Fact[] {
  const { glyphMode, colorMode, metaMode } = header;
  return [
    ['signature', 'NURUIMG'],
    ['version', 1],
    ['glyph mode', `${glyphMode} (${GLYPH_MODES[glyphMode]})`],
    ['colour mode', `${colorMode} (${COLOR_MODES[colorMode]})`],
    ['metadata mode', `${metaMode} (${META_MODES[metaMode]})`],
    ['cols', header.cols],
    ['rows', header.rows],
    ['keys', keysText(header.keys)],
    ['glyph palette', paletteName(header.glyphPaletteName) || 'none'],
    ['colour palette', paletteName(header.colorPaletteName) || 'none'],
  ];
}

/** For example `12×5 cells, 8 frames, 0.8 s`. */
export function summary({ cols, rows, frames }: Picture): string {
  const seconds = Number((frames.reduce((sum, { durationMs }) => sum + durationMs, 0) / 1000).toFixed(3));
  return `${cols}×${rows} cells, ${counted(frames.length, 'frame')}${frames.length > 1 ? `, ${seconds} s` : ''}`;
}

function listed(items: string[]): string {
  return items.slice(0, MOST_LISTED).join(', ') + (items.length > MOST_LISTED ? ', …' : '');
}

function cellFacts({ frames, cols, rows }: Picture): Fact[] {
  const colors = new Set<number>();
  const marks = new Map<number, number>();
  let seeThrough = 0;
  for (const { surface } of frames) {
    for (const color of colorsIn(colorUse(surface))) colors.add(color);
    for (let cell = 0; cell < surface.metas.length; cell++) {
      const meta = surface.metas[cell];
      if (meta !== 0) marks.set(meta, (marks.get(meta) ?? 0) + 1);
      if (isSeeThrough(surface, cell)) seeThrough++;
    }
  }
  const kinds = [...marks]
    .sort(([one], [other]) => one - other)
    .map(([meta, count]) => {
      return `${meta & 255}${meta > 255 ? ` on channel ${meta >> 8}` : ''} in ${counted(count, 'cell')}`;
    });
  return [
    ['colours used', colors.size],
    ['see-through', `${seeThrough} of ${counted(cols * rows * frames.length, 'cell')}`],
    ['metadata', listed(kinds) || 'none'],
  ];
}

export function pictureFacts({ picture, source }: Opened): Fact[] {
  const facts: Fact[] = [
    ['format', picture.format],
    ...Object.entries(source.animation.details ?? {}),
    ['size', summary(picture)],
  ];
  const { cols, rows } = source.animation.frames[0].surface;
  if (source.type === 'pixels') facts.push(['pixels', `${cols}×${rows}`]);
  const times = new Set(picture.frames.map(({ durationMs }) => `${Number(durationMs.toFixed(1))} ms`));
  if (picture.frames.length > 1) facts.push(['frame times', listed([...times])]);
  for (const [name, { frames, mode }] of picture.clips)
    facts.push(['clip', `${name}: ${formatRange(frames)}, ${mode}`]);
  facts.push(['anchor', `${picture.anchor.x},${picture.anchor.y}`], ...cellFacts(picture));
  for (const note of picture.notes ?? []) facts.push(['note', note]);
  return source.type === 'cells' && source.stored ? [...facts, ...headerFacts(source.stored.image.nui)] : facts;
}

export function paletteFacts({ holds, keys }: Nup): Fact[] {
  return [
    ['format', 'nup'],
    ['holds', `256 ${HOLDS[holds]}`],
    ['suggested keys', keysText(keys)],
  ];
}

export function fontFacts({ format, height, glyphs, typeset }: Font): Fact[] {
  const unit = typeset ? 'cell' : 'pixel';
  const inked = [...glyphs].filter(([, { width, pixels }]) => width > 0 && pixels.includes(1));
  const widest = Math.max(0, ...inked.map(([, { width }]) => width));
  return [
    ['format', format],
    ['height', counted(height, unit)],
    ['widest glyph', counted(widest, unit)],
    ['glyphs', `${inked.length} with ink: ${formatRange(inked.map(([code]) => code))}`],
  ];
}

export function printFacts(facts: readonly Fact[]): void {
  const width = facts.reduce((most, [label]) => Math.max(most, label.length), 0) + 2;
  for (const [label, value] of facts) {
    const text = String(value);
    printLine(`${label}:`.padEnd(width) + (text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text));
  }
}
