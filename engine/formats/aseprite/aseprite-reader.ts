import { DEFAULT_DURATION_MS } from '../animation.ts';
import type { Input } from '../format.ts';
import { inflate } from '../inflate.ts';
import type { LoadOptions } from '../options.ts';
import { bitmapOf } from '../shaping/bitmap.ts';
import { expandRange } from '../shaping/frame-range.ts';
import { chosenLayers } from '../shaping/layers.ts';
import type { PixelSource } from '../source.ts';
import { BLEND_MODE_COUNT } from './blend.ts';
import { AsepriteDocument, type Layer } from './document.ts';
import { FramePainter, pathTo } from './frame-painter.ts';
import { withSlices } from './slices.ts';
import { ClipList, clipOf } from './tags.ts';

/** What the editor shows; or else the chosen layers, hidden or not, and what shows in the chosen groups. */
function shownLayers(layers: readonly Layer[], options: LoadOptions): Layer[] {
  const names = layers.map(({ name }) => name);
  const chosen = chosenLayers(options, names);
  return layers.filter((layer) => {
    const path = pathTo(layer);
    const start = chosen ? path.findLastIndex(({ name }) => chosen.has(name)) : -1;
    if (chosen && start < 0) return false;
    return path.slice(start + 1).every(({ isVisible, isReference }) => isVisible && !isReference);
  });
}

/** Reads Aseprite's own file: its layers flattened, its tags as clips, and its slices as the anchor and hit boxes. */
export async function read({ bytes, files, options, limits }: Input): Promise<PixelSource> {
  const document = new AsepriteDocument(bytes, limits);
  const shown = shownLayers(document.layers, options);
  const painter = new FramePainter(document, new Set(shown), limits, files.inflate ?? inflate);
  const frames = [];
  for (const frame of document.frames) {
    const surface = bitmapOf(await painter.paint(frame), document);
    frames.push({ surface, durationMs: frame.durationMs || DEFAULT_DURATION_MS });
  }

  const losses = shown
    .filter(({ blendMode }) => blendMode >= BLEND_MODE_COUNT)
    .map(({ name }) => `the unknown blend mode of layer '${name}'`);
  if (!document.hasSquarePixels) losses.push('the shape of its pixels, which are now square');
  const list = new ClipList(limits);
  for (const tag of document.tags) {
    const to = Math.min(tag.to, frames.length - 1);
    if (tag.from > to) losses.push(`the tag '${tag.name}', which has no frames`);
    else list.add(tag.name, clipOf(tag, expandRange(`${tag.from}-${to}`, frames.length, limits), limits));
  }
  const details = { layers: document.layers.map(({ name }) => name).join(', ') };
  const animation = { frames, clips: list.clips, details, losses };
  const slices = options.slices === false ? [] : document.slices;
  return { type: 'pixels', format: 'aseprite', animation: withSlices(animation, slices, limits) };
}
