import { clamp, type Size } from '../../cells/geometry.ts';
import { KEY_GLYPH, SPACE } from '../../cells/glyph.ts';
import { Surface } from '../../cells/surface.ts';
import { NuruError } from '../../errors/errors.ts';
import { type Animation, MAX_DURATION_MS, secondsToMs, textDetails } from '../animation.ts';
import type { Input } from '../format.ts';
import { type Inflate, inflate } from '../inflate.ts';
import { checkExtent, type Limits, overLimit } from '../limits.ts';
import { glyphPacker } from '../nuru/nui-cells.ts';
import { isGzip, isPickle } from '../signatures.ts';
import type { CellSource } from '../source.ts';
import { JsonValue, locate, newerVersion } from '../syntax/json.ts';
import { JsonReader } from '../syntax/json-reader.ts';
import { decodeText } from '../syntax/text.ts';
import { DurColors } from './dur-colors.ts';

const NEWEST_VERSION = 8;
const SNIFFED_BYTES = 4096;
const DEFAULT_FRAMERATE = 8;
const SHOWN_AS_SPACE = /[\p{C}\p{Z}]/u;
/** A stored number that is no colour in any mode. */
const NO_COLOR = -1;

/** A frame's `colorMap`: lines of `[fg, bg]` pairs, which are its columns or its rows. */
class ColorMap {
  constructor(
    private readonly numbers: Int16Array,
    /** Where each line starts in `numbers`, and where the last one ends. */
    private readonly starts: readonly number[],
  ) {}

  holds(lines: number, length: number): boolean {
    if (this.starts.length <= lines) return false;
    for (let line = 0; line < lines; line++) if (this.starts[line + 1] - this.starts[line] < 2 * length) return false;
    return true;
  }

  /** Calls `visit` for each pair inside the picture. */
  forEach({ cols, rows }: Size, preferRows: boolean, visit: (cell: number, fg: number, bg: number) => void): void {
    const [fitsRows, fitsColumns] = [this.holds(rows, cols), this.holds(cols, rows)];
    const byRow = fitsRows === fitsColumns ? preferRows : fitsRows;
    const lines = Math.min(this.starts.length - 1, byRow ? rows : cols);
    for (let line = 0; line < lines; line++) {
      const start = this.starts[line];
      const length = Math.min((this.starts[line + 1] - start) / 2, byRow ? cols : rows);
      for (let step = 0; step < length; step++) {
        const at = start + 2 * step;
        visit(byRow ? line * cols + step : step * cols + line, this.numbers[at], this.numbers[at + 1]);
      }
    }
  }
}

/** A pair with blanks in it, or with anything but two small numbers. */
function readPair(reader: JsonReader, numbers: Int16Array, size: number): void {
  numbers[size] = numbers[size + 1] = NO_COLOR;
  for (let more = reader.open('[', ']'), part = 0; more; more = reader.next(']'), part++) {
    const stored = reader.peek() === 'n' ? reader.value() : reader.number('a colour number');
    if (part < 2 && typeof stored === 'number') numbers[size + part] = clamp(stored, NO_COLOR, 0x7fff);
  }
}

function movieReader(text: string, limits: Limits): JsonReader {
  const reader = new JsonReader(text, limits);
  let numbers = new Int16Array(1024);
  reader.readMember = (key) => {
    if (key !== 'colorMap' || reader.peek() !== '[') return undefined;
    const starts = [0];
    let size = 0;
    for (let moreLines = reader.open('[', ']'); moreLines; moreLines = reader.next(']')) {
      reader.countValue();
      for (let morePairs = reader.open('[', ']'); morePairs; morePairs = reader.next(']')) {
        if (size === numbers.length) {
          const larger = new Int16Array(2 * size);
          larger.set(numbers);
          numbers = larger;
        }
        if (!reader.takePair(numbers, size)) readPair(reader, numbers, size);
        size += 2;
      }
      starts.push(size);
    }
    return new ColorMap(numbers.slice(0, size), starts);
  };
  return reader;
}

function parseMovie(text: string, limits: Limits): JsonValue {
  const file = new JsonValue(movieReader(text, limits).document(), (path) => locate(movieReader(text, limits), path));
  const movie = file.get('DurMovie');
  if (!movie.exists) throw new NuruError('is not a Durdraw file: its JSON has no "DurMovie"');
  return movie.object();
}

/** Any encoding has a brace, or a comment, behind nothing but a byte-order mark, blanks and zero bytes. */
function startsAsJson(bytes: Uint8Array): boolean {
  const first = bytes.subarray(0, SNIFFED_BYTES).find((byte, at) => byte > SPACE && (at >= 4 || byte < 0xbb));
  return first === undefined ? bytes.length > SNIFFED_BYTES : first === 0x7b || first === 0x2f;
}

async function movieText(bytes: Uint8Array, limits: Limits, unpack: Inflate): Promise<string> {
  const plain = isGzip(bytes) ? await unpack(bytes, limits.unpackedBytes) : bytes;
  if (!plain) throw new NuruError(overLimit('unpackedBytes', limits.unpackedBytes));
  if (isPickle(plain)) {
    throw new NuruError(
      'is an old Durdraw file, a Python pickle, which cannot be read safely; open it in a current Durdraw and save it again',
    );
  }
  if (plain.length === 1 && plain[0] === 0x1f) throw new NuruError('is truncated: it has only one byte');
  if (!startsAsJson(plain)) throw new NuruError('is not a Durdraw file: it holds no JSON');
  return decodeText(plain);
}

/** Reads a Durdraw animation, with the colours and times that Durdraw shows. Its blanks are see-through. */
export async function readDur(
  bytes: Uint8Array,
  limits: Limits,
  unpack: Inflate = inflate,
): Promise<Animation<Surface>> {
  const movie = parseMovie(await movieText(bytes, limits, unpack), limits);
  const version = movie.get('formatVersion').number();
  if (version > NEWEST_VERSION) throw new NuruError(newerVersion('Durdraw file', version, NEWEST_VERSION));
  const side = (name: string, otherName: string): number =>
    movie.get(movie.get(name).exists || !movie.get(otherName).exists ? name : otherName).integer(1);
  const size = { cols: side('sizeX', 'columns'), rows: side('sizeY', 'lines') };
  const frameList = movie.get('frames');
  checkExtent(limits, 'cells', size.cols, size.rows, Array.isArray(frameList.value) ? frameList.value.length : 1);
  const frames = frameList.items().map((frame) => frame.object());
  if (frames.length === 0) throw new NuruError('has no frames');

  const forEachPair = (frame: JsonValue, visit: (cell: number, fg: number, bg: number) => void): void => {
    const map = frame.get('colorMap').value;
    if (map instanceof ColorMap) map.forEach(size, version >= 8, visit);
  };
  const has16 = movie.get('colorFormat').value === '16';
  const colors = new DurColors(has16, version, () => {
    let isHigh = false;
    for (const frame of frames) {
      forEachPair(frame, (_cell, fg) => {
        isHigh ||= fg > 16;
      });
    }
    return isHigh;
  });
  const framerate = movie.get('framerate').number();
  const periodMs = 1000 / (framerate > 1000 / MAX_DURATION_MS ? framerate : DEFAULT_FRAMERATE);
  const pack = glyphPacker(SHOWN_AS_SPACE);

  return {
    frames: frames.map((frame) => {
      const surface = new Surface(size.cols, size.rows);
      for (const [y, row] of frame.get('contents').items().slice(0, size.rows).entries()) {
        let x = 0;
        for (const character of row.string().slice(0, 2 * size.cols)) {
          const glyph = pack(character.codePointAt(0) ?? SPACE);
          if (x < size.cols) surface.glyphs[y * size.cols + x++] = glyph === SPACE ? KEY_GLYPH : glyph;
        }
      }
      forEachPair(frame, (cell, fg, bg) => {
        surface.fgs[cell] = colors.foreground(fg, bg);
        surface.bgs[cell] = colors.background(fg, bg);
      });
      surface.touch();
      const delay = frame.get('delay');
      const delayMs = delay.exists && delay.value !== null ? secondsToMs(delay.number()) : 0;
      return { surface, durationMs: delayMs > 0 && delayMs <= MAX_DURATION_MS ? delayMs : periodMs };
    }),
    details: {
      version,
      colors: has16 ? 16 : 256,
      ...textDetails({ title: movie.get('name').value, artist: movie.get('artist').value }),
    },
  };
}

export async function read({ bytes, limits, files }: Input): Promise<CellSource> {
  return { type: 'cells', format: 'dur', animation: await readDur(bytes, limits, files.inflate) };
}
