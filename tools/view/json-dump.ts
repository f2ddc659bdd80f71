// `nuru inspect --json`. It is printed a row at a time, since a long animation's text would not fit in one string.
import { glyphText, RGB, type Surface, unpackColor } from '../../engine/cells/index.ts';
import { type Font, type Nup, safeJson, undrawnGlyph } from '../../engine/formats/index.ts';
import { print } from '../common/output.ts';
import type { Opened } from './open.ts';

const BUFFERED = 1 << 16;

/** The members of an object without its braces. */
function members(object: object): string {
  return safeJson(object).slice(1, -1);
}

function rowOf<Value>(cols: number, y: number, valueAt: (index: number) => Value): Value[] {
  const row: Value[] = [];
  for (let x = 0; x < cols; x++) row.push(valueAt(y * cols + x));
  return row;
}

function* listOf(name: string, count: number, item: (index: number) => unknown): Generator<string> {
  yield `,"${name}":[`;
  for (let index = 0; index < count; index++) yield (index > 0 ? ',' : '') + JSON.stringify(item(index));
  yield ']';
}

function* cellsOf(surface: Surface): Generator<string> {
  const { cols, rows, glyphs, fgs, bgs, metas } = surface;
  const characterAt = (cell: number): string => glyphText(glyphs[cell] || undrawnGlyph(surface, cell));
  yield* listOf('text', rows, (y) => rowOf(cols, y, characterAt).join(''));
  yield* listOf('fg', rows, (y) => rowOf(cols, y, (cell) => unpackColor(fgs[cell])));
  yield* listOf('bg', rows, (y) => rowOf(cols, y, (cell) => unpackColor(bgs[cell])));
  yield* listOf('meta', rows, (y) => rowOf(cols, y, (cell) => metas[cell]));
}

function* pictureJson({ picture, source }: Opened): Generator<string> {
  const { format, cols, rows, anchor, blend, clips, frames, notes } = picture;
  yield `{${members({ format, cols, rows, anchor, blend, clips: Object.fromEntries(clips), ...source.animation.details, notes })}`;
  yield ',"frames":[';
  for (const [index, { surface, durationMs }] of frames.entries()) {
    yield `${index > 0 ? ',' : ''}{${members({ durationMs })}`;
    yield* cellsOf(surface);
    yield '}';
  }
  yield ']';
  if (source.type === 'pixels') {
    const { cols: width, rows: height, pixels } = source.animation.frames[0].surface;
    const pixelAt = (index: number): unknown => (source.isIndexed ? pixels[index] : unpackColor(pixels[index]));
    yield `,${members({ width, height })}`;
    yield* listOf('pixels', height, (y) => rowOf(width, y, pixelAt));
  }
  yield '}\n';
}

export function printPictureJson(opened: Opened): void {
  let buffer = '';
  for (const piece of pictureJson(opened)) {
    buffer += piece;
    if (buffer.length < BUFFERED) continue;
    if (!print(buffer)) return;
    buffer = '';
  }
  print(buffer);
}

export function printPaletteJson({ holds, keys, entries }: Nup): void {
  const shown = entries.map((entry) => (holds === 'rgb' ? unpackColor(RGB | entry) : entry));
  print(`${safeJson({ format: 'nup', holds, keys, entries: shown })}\n`);
}

export function printFontJson({ format, height, glyphs, typeset }: Font): void {
  const shown = [...glyphs].map(([code, { width, pixels }]) => {
    const rows = Array.from({ length: height }, (_, y) => rowOf(width, y, (index) => pixels[index]));
    return [code, { width, pixels: rows, text: code <= 0x10ffff ? typeset?.(String.fromCodePoint(code)) : undefined }];
  });
  print(`${safeJson({ format, height, glyphs: Object.fromEntries(shown) })}\n`);
}
