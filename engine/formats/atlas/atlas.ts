import { KEY_COLOR } from '../../cells/color.ts';
import type { Size } from '../../cells/geometry.ts';
import { NuruError, unknownName } from '../../errors/errors.ts';
import { type Animation, DEFAULT_DURATION_MS } from '../animation.ts';
import { withSlices } from '../aseprite/slices.ts';
import type { Input } from '../format.ts';
import { lazy } from '../lazy.ts';
import { checkExtent } from '../limits.ts';
import { parsing } from '../read-file.ts';
import { pickFrames } from '../shaping/arrange.ts';
import { Bitmap } from '../shaping/bitmap.ts';
import { chosenLayers } from '../shaping/layers.ts';
import { groupBy, someOf } from '../shaping/names.ts';
import type { PixelSource } from '../source.ts';
import { counted } from '../syntax/text.ts';
import type { AtlasFile, Entry } from './atlas-json.ts';
import { type AtlasFrame, layOut } from './layout.ts';
import type { Part } from './series.ts';

/** Packers may store a frame turned a quarter clockwise. */
function turnBack(stored: Bitmap): Bitmap {
  const upright = new Bitmap(stored.rows, stored.cols);
  for (let y = 0; y < upright.rows; y++) {
    for (let x = 0; x < upright.cols; x++) {
      upright.pixels[y * upright.cols + x] = stored.pixels[x * stored.cols + stored.cols - 1 - y];
    }
  }
  return upright;
}

function cutOut(sheet: Bitmap, { area, isTurned, field }: Entry): Bitmap {
  const stored = isTurned ? { ...area, cols: area.rows, rows: area.cols } : area;
  if (stored.x + stored.cols > sheet.cols || stored.y + stored.rows > sheet.rows) {
    field.fail(`this frame reaches outside the image, which is ${sheet.cols}×${sheet.rows}`);
  }
  return isTurned ? turnBack(sheet.crop(stored)) : sheet.crop(stored);
}

function drawFrame(sheet: Bitmap, parts: readonly Part[], { cols, rows }: Size): Bitmap {
  const frame = new Bitmap(cols, rows);
  for (const part of parts) {
    const { pixels } = cutOut(sheet, part).crop({ x: -part.offset.x, y: -part.offset.y, cols, rows });
    for (let at = 0; at < pixels.length; at++) if (pixels[at] !== KEY_COLOR) frame.pixels[at] = pixels[at];
  }
  return frame;
}

function sizeOf(frames: readonly AtlasFrame[]): Size {
  const parts = frames.flatMap((frame) => frame.parts);
  const side = (name: keyof Size): number => parts.reduce((most, { size }) => Math.max(most, size[name]), 1);
  return { cols: side('cols'), rows: side('rows') };
}

/** Cuts a sheet as the atlas file at `path` says. */
export function cutAtlas(file: AtlasFile, path: string, sheet: PixelSource, { options, limits }: Input): PixelSource {
  const layout = parsing(path, () => layOut(file, limits));
  const { frames, losses } = layout;
  const sprites = groupBy(frames.keys(), (index) => frames[index].sprite);
  const framesAt = (indexes: readonly number[]): AtlasFrame[] => indexes.map((index) => frames[index]);
  const split = new Set(frames.flatMap(({ parts }) => parts.flatMap(({ layer }) => layer ?? [])));
  const layers = [...new Set([...file.layers.filter((name) => split.has(name)), ...split])];
  const heights = new Map(layers.map((name, index) => [name as string | undefined, index]));
  const chosen = layers.length > 0 ? chosenLayers(options, layers) : undefined;
  const shownOf = (parts: readonly Part[]): Part[] =>
    parts
      .filter(({ layer }) => !chosen || layer === undefined || chosen.has(layer))
      .sort((one, other) => (heights.get(one.layer) ?? 0) - (heights.get(other.layer) ?? 0));

  const usesSlices = options.slices === true && sprites.size === 1;
  if (file.slices.length > 0 && !usesSlices && options.slices !== false) {
    const reason = sprites.size > 1 ? ', which do not say whose they are' : '; --slices makes hit boxes of them';
    losses.push(`its ${counted(file.slices.length, 'slice')}${reason}`);
  }
  if (layers.length > 1 && file.hasBlendedLayers) losses.push('the opacity and blend modes of its split layers');
  if (file.otherSheets > 0) losses.push(`the ${counted(file.otherSheets, 'further sheet')} that it describes`);

  const animationOf = (indexes: readonly number[], notes = layout.notes): Animation<Bitmap> =>
    parsing(path, () => {
      const own = framesAt(indexes);
      const size = sizeOf(own);
      const images = own.reduce((sum, { parts }) => sum + Math.max(1, parts.length), 0);
      checkExtent(limits, 'pixels', size.cols, size.rows, images);
      const { clips } = pickFrames(
        { frames: frames.map((surface) => ({ surface, durationMs: 0 })), clips: layout.clips },
        indexes,
      );
      let durationMs = own.find(({ parts }) => parts.length > 0)?.parts[0].durationMs ?? DEFAULT_DURATION_MS;
      const drawn = own.map(({ parts }) => {
        durationMs = parts[0]?.durationMs ?? durationMs;
        return { surface: drawFrame(sheet.animation.frames[0].surface, shownOf(parts), size), durationMs };
      });
      const details = {
        ...(layers.length > 0 && { layers: layers.join(', ') }),
        ...(sprites.size > 1 && { sprites: [...sprites.keys()].join(', ') }),
      };
      const animation = { frames: drawn, clips, details, losses, notes };
      const positions = own.map(({ position }) => position);
      return usesSlices ? withSlices(animation, file.slices, limits, positions) : animation;
    });

  const { format } = sheet;
  if (options.sprite !== undefined) {
    const indexes = sprites.get(options.sprite);
    if (!indexes) throw new NuruError(unknownName('sprite', options.sprite, sprites.keys()));
    return { type: 'pixels', format, animation: animationOf(indexes) };
  }
  const sizes = new Set([...sprites.values()].map((indexes) => JSON.stringify(sizeOf(framesAt(indexes)))));
  if (sizes.size === 1) return { type: 'pixels', format, animation: animationOf([...frames.keys()]) };

  // Padded to one size, the whole may be far larger than the sheet, so it is made only if it is asked for.
  const { cols, rows } = sizeOf(frames);
  const padding =
    `its sprites (${someOf([...sprites.keys()])}) differ in size, and all are padded to ${cols}×${rows} pixels; ` +
    '--sprite NAME takes one at its own size, and an import into a folder writes each';
  const whole = lazy(() => animationOf([...frames.keys()], [...layout.notes, padding]));
  return {
    type: 'pixels',
    format,
    sprites: new Map([...sprites].map(([name, indexes]) => [name, () => animationOf(indexes)])),
    get animation(): Animation<Bitmap> {
      return whole();
    },
  };
}
