// What the tools may use of this folder.
export { DEFAULT_DURATION_MS } from './animation.ts';
export type { Clip, FileSource, Font, Frame, Palette, Picture } from './asset.ts';
export { readableExtensions, writableFormats } from './detect.ts';
export { exportPicture } from './export.ts';
export { join as joinAnimations } from './folder/join.ts';
export { picturesIn } from './folder/listing.ts';
export type { WritableFormat, WriteOptions, Written } from './format.ts';
export { inflate } from './inflate.ts';
export { checkExtent, checkLimit, DEFAULT_LIMITS, type Limits, overLimit, resolveLimits } from './limits.ts';
export { loadPicture, requirePicture, toAsset } from './load.ts';
export { MapCanvas } from './map/map-canvas.ts';
export { isTileMap, readTileMap } from './map/read-tile-map.ts';
export {
  looseName,
  MapPoint,
  type Meaning,
  mapShape,
  type ObjectId,
  type PlacedObject,
  type Shape,
  type TileMap,
} from './map/tile-map.ts';
export { memorySource } from './memory-source.ts';
export {
  COLOR_PALETTE_MODE,
  GLYPH_PALETTE_MODE,
  MAX_NUI_SIDE,
  type NuiHeader,
  paletteName,
  readNui,
} from './nuru/nui.ts';
export { loadNui, type NuiImage, nuiSurface } from './nuru/nui-cells.ts';
export { colorsIn, colorUse } from './nuru/nui-color-modes.ts';
export { type EncodedNui, encodeNui, type OutputFile, ownPaletteName } from './nuru/nui-encode.ts';
export { type Keys, type Nup, paletteColors } from './nuru/nup.ts';
export { readSheet, sheetAnimation, sheetPath } from './nuru/sheet.ts';
export { encodeSheet } from './nuru/sheet-write.ts';
export type { Area, Extent, LoadOptions } from './options.ts';
export { extensionOf, nameOf, withoutExtension } from './paths.ts';
export { parsing, readFile } from './read-file.ts';
export { usedArea } from './shaping/arrange.ts';
export { bannerBitmap, drawBanner } from './shaping/banner.ts';
export { onBareTerminal } from './shaping/bare-terminal.ts';
export { MeanColor, packRgb } from './shaping/bitmap.ts';
export { copyCells, mapColors } from './shaping/copy-cells.ts';
export { CELLS, parseArea } from './shaping/cut.ts';
export { CLIP_MODES, expandRange, formatRange, isRange, playOrder } from './shaping/frame-range.ts';
export { BLACK, isSeeThrough, undrawnGlyph } from './shaping/keying.ts';
export { freeName } from './shaping/names.ts';
export { colorDistance, nearestOf } from './shaping/nearest-color.ts';
export { cellShape, PIXEL_MODES, pixelsToCells, SCALINGS } from './shaping/pixel-cells.ts';
export { quantize } from './shaping/quantize.ts';
export { NUI_SIGNATURE } from './signatures.ts';
export { type CellSource, type PixelSource, readSource, type Source } from './source.ts';
export { isRecord, JsonValue, parseJson, safeJson } from './syntax/json.ts';
export { byteString, counted, decodeText, startsWith, utf16Order } from './syntax/text.ts';
