import { deepStrictEqual } from 'node:assert';
import { rgbOf } from '../../../engine/cells/color.ts';
import { CODE_POINT, codePointWidth, firstCodePoint, SPACE } from '../../../engine/cells/glyph.ts';
import type { Picture } from '../../../engine/formats/asset.ts';
import { writeDur } from '../../../engine/formats/durdraw/dur-writer.ts';
import { loadAsset, loadPicture } from '../../../engine/formats/load.ts';
import { encodeSheet } from '../../../engine/formats/nuru/sheet-write.ts';
import type { LoadOptions } from '../../../engine/formats/options.ts';
import { drawBanner } from '../../../engine/formats/shaping/banner.ts';
import { toSvg } from '../../../engine/svg/svg.ts';
import { memoryFiles } from './examples.ts';
import { FUZZ_LIMITS } from './fuzzer.ts';

const MOST_CELLS_TO_CONVERT = 400;

/** All that can be seen of a picture. */
function looksOf({ frames, clips }: Picture): unknown {
  const cells = frames.map(({ surface: { glyphs, fgs, bgs, metas }, durationMs }) => {
    const shownFgs = fgs.map((fg, cell) => ((glyphs[cell] & CODE_POINT) > SPACE ? rgbOf(fg, -1 - fg) : 0));
    return { durationMs, glyphs, shownFgs, bgs: bgs.map((bg) => rgbOf(bg, -1)), metas };
  });
  return { cells, clips };
}

/** Whatever was read must be safe to show, and must survive an import and the exports. */
async function checkPicture(picture: Picture): Promise<void> {
  for (const { surface, durationMs } of picture.frames) {
    if (!(durationMs >= 0 && Number.isFinite(durationMs))) throw new Error(`a frame lasts ${durationMs} ms`);
    const unsafe = [...new Set(surface.glyphs)].find(
      (glyph) => glyph !== 0 && codePointWidth(firstCodePoint(glyph)) === 0,
    );
    if (unsafe) throw new Error(`the glyph ${unsafe} cannot stand in a cell`);
  }
  const cells = picture.cols * picture.rows * picture.frames.length;
  if (cells === 0 || cells > MOST_CELLS_TO_CONVERT) return;
  const { files, losses } = encodeSheet(picture, 'out.nui');
  const written = Object.fromEntries(files.map(({ path, data }) => [path, data]));
  written['out.dur'] = (await writeDur(picture.frames)).bytes;
  const [again] = await Promise.all(
    ['out.nui', 'out.dur'].map((path) => loadPicture(path, memoryFiles(written))),
  ).catch((error) => {
    throw new Error(`what was written cannot be read: ${error}`);
  });
  if (losses.length === 0) deepStrictEqual(looksOf(again), looksOf(picture), 'an import changed the picture');
  if (/NaN|undefined|Infinity/.test(toSvg(picture.frames).replace(/>[^<]*</g, '')))
    throw new Error('the SVG has a hole');
}

/** Loads `path` from among `files`, and says what kind of asset it is. */
export async function tryFile(
  path: string,
  files: Record<string, Uint8Array | string>,
  options: LoadOptions = {},
): Promise<string> {
  const asset = await loadAsset(path, memoryFiles(files), { ...options, limits: FUZZ_LIMITS });
  if (asset.type === 'font') drawBanner(asset, 'Aé\n@ ~');
  if (asset.type !== 'picture') return asset.type;
  await checkPicture(asset);
  const { format, cols, rows, frames, clips } = asset;
  return [format, ...[cols, rows, frames.length, clips.size].map(Math.clz32)].join();
}
