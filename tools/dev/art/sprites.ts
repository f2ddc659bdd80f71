import { Surface } from '../../../engine/cells/surface.ts';
import { NuruError } from '../../../engine/errors/errors.ts';
import type { Frame } from '../../../engine/formats/asset.ts';
import { sourceLines } from './source.ts';

/** Durdraw has backgrounds only in these colours. */
const canBeBackground = (color: number): boolean => color >= 1 && color <= 7;

function toCells(pixels: string[], fail: (reason: string) => never): Surface {
  const surface = new Surface(pixels[0].length, Math.ceil(pixels.length / 2));
  const colorAt = (x: number, y: number): number | null => {
    const digit = pixels[y]?.[x] ?? '.';
    if (!/[0-9a-f.]/.test(digit)) fail(`a pixel is a hex digit or a dot, not '${digit}'`);
    return digit === '.' ? null : Number.parseInt(digit, 16);
  };
  for (let y = 0; y < surface.rows; y++) {
    for (let x = 0; x < surface.cols; x++) {
      const [top, bottom] = [colorAt(x, 2 * y), colorAt(x, 2 * y + 1)];
      if (top === null) surface.set(x, y, bottom === null ? {} : { glyph: '▄', fg: bottom });
      else if (top === bottom) surface.set(x, y, { glyph: '█', fg: top, bg: canBeBackground(top) ? top : null });
      else if (bottom !== null && canBeBackground(top)) surface.set(x, y, { glyph: '▄', fg: bottom, bg: top });
      else if (bottom === null || canBeBackground(bottom)) surface.set(x, y, { glyph: '▀', fg: top, bg: bottom });
      else
        fail(
          `of two colours in one cell, one must be from 1 to 7; see column ${x + 1}, pixel rows ${2 * y + 1} and ${2 * y + 2}`,
        );
    }
  }
  return surface;
}

/** A source holds strips: a line `@ 90 90` of durations in ms, then the frames side by side, a hex digit to a pixel. */
export function spriteFrames(file: string): Frame[] {
  const strips: { durations: number[]; rows: string[][]; line: number }[] = [];
  for (const { words, line } of sourceLines(file)) {
    const strip = strips.at(-1);
    if (words[0] === '@') strips.push({ durations: words.slice(1).map(Number), rows: [], line });
    else if (strip?.durations.length === words.length) strip.rows.push(words);
    else
      throw new NuruError('each row needs one word for each duration in the line above that starts with @', {
        file,
        line,
      });
  }
  return strips.flatMap(({ durations, rows, line }) =>
    durations.map((durationMs, frame) => ({
      durationMs,
      surface: toCells(
        rows.map((row) => row[frame]),
        (reason) => {
          throw new NuruError(`frame ${frame + 1}: ${reason}`, { file, line });
        },
      ),
    })),
  );
}

const LOGO_ROWS = [229, 221, 214, 208];
const GLINT = [230, 231, 231, 230];

/** The logo at rest, and then with a glint that sweeps over it. */
export function logoFrames(file: string): Frame[] {
  const pixels = sourceLines(file).map(({ words }) => words[0]);
  const cols = pixels[0].length;
  const withGlintAt = (glint: number): Surface => {
    const surface = new Surface(cols, pixels.length / 2);
    for (let y = 0; y < surface.rows; y++) {
      for (let x = 0; x < cols; x++) {
        const glyph = [null, '▀', '▄', '█'][
          Number(pixels[2 * y][x] === '#') + 2 * Number(pixels[2 * y + 1][x] === '#')
        ];
        if (glyph) surface.set(x, y, { glyph, fg: GLINT[x + y - glint] ?? LOGO_ROWS[y] });
      }
    }
    return surface;
  };
  const sweep = Array.from({ length: Math.ceil(cols / 3) + 2 }, (_, step) => ({
    surface: withGlintAt(3 * step - 3),
    durationMs: 40,
  }));
  return [...sweep, { surface: withGlintAt(-99), durationMs: 2400 }];
}
