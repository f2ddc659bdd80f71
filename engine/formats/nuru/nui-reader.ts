import type { Surface } from '../../cells/surface.ts';
import { type Animation, DEFAULT_DURATION_MS } from '../animation.ts';
import type { Input } from '../format.ts';
import { lazy } from '../lazy.ts';
import { parsing, readIfPresent } from '../read-file.ts';
import type { CellSource } from '../source.ts';
import { readNui } from './nui.ts';
import { type NuiImage, nuiSurface, withItsPalettes } from './nui-cells.ts';
import { readSheet, sheetAnimation, sheetPath } from './sheet.ts';

function lazyStill(image: NuiImage): Animation<Surface> {
  const surface = lazy(() => nuiSurface(image));
  return {
    frames: [
      {
        durationMs: DEFAULT_DURATION_MS,
        get surface(): Surface {
          return surface();
        },
      },
    ],
  };
}

/** A .nui with its palettes, cut into frames by its sheet file if it has one. */
export function read({ bytes, path, files, options, limits }: Input): CellSource {
  const image = withItsPalettes(readNui(bytes, limits), path, files, options);
  const sheetBytes = readIfPresent(sheetPath(path), files, limits);
  const sheet = sheetBytes && parsing(sheetPath(path), () => readSheet(sheetBytes, image.nui, limits));
  const toAnimation = (from: NuiImage): Animation<Surface> => (sheet ? sheetAnimation(from, sheet) : lazyStill(from));
  return {
    type: 'cells',
    format: 'nui',
    animation: toAnimation(image),
    stored: { image, toAnimation, isStill: !sheet },
  };
}
