import type { Color } from '../../cells/color.ts';
import type { Pen } from '../../cells/surface.ts';
import { check } from '../../errors/checks.ts';
import type { Span } from './styled-text.ts';

/** A control sequence with its parameters and final byte, a string such as a link's address, or any other escape. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: escape sequences are what it finds
const ESCAPE = /\x1b\[([0-?]*)[ -/]*([@-~]?)|\x1b[\]PX^_][^\x07\x1b]*(?:\x07|\x1b\\)?|\x1b[ -/]*[0-~]?/g;

const STYLES_ON: Readonly<Record<number, keyof Pen>> = {
  1: 'bold',
  2: 'dim',
  3: 'italic',
  4: 'underline',
  7: 'inverse',
};
const PARTS_OFF: Readonly<Record<number, readonly (keyof Pen)[]>> = {
  22: ['bold', 'dim'],
  23: ['italic'],
  24: ['underline'],
  27: ['inverse'],
  39: ['fg'],
  49: ['bg'],
};

/** Text that a library such as chalk has coloured, as spans. Only colours and styles are kept; other escapes are dropped. */
export function fromAnsi(text: string): Span[] {
  check(typeof text === 'string', 'the coloured text', 'a string', text);
  const spans: Span[] = [];
  let pen: Pen = {};
  let at = 0;
  const takeUpTo = (end: number): void => {
    if (end > at) spans.push({ text: text.slice(at, end), ...pen });
  };
  for (const { 0: sequence, 1: parameters, 2: final, index } of text.matchAll(ESCAPE)) {
    takeUpTo(index);
    at = index + sequence.length;
    if (final === 'm' && /^[\d;:]*$/.test(parameters)) pen = restyle(pen, parameters.split(';'));
  }
  takeUpTo(text.length);
  return spans;
}

function restyle(before: Pen, parameters: string[]): Pen {
  let pen: Record<string, Color | boolean> = { ...before };
  for (let at = 0; at < parameters.length; at++) {
    const [code, ...details] = parameters[at].split(':').map(Number);
    const [tens, ones] = [Math.floor(code / 10), code % 10];
    if (code === 0) pen = {};
    else if (code === 38 || code === 48 || code === 58) {
      const length = details.length > 0 ? 0 : parameters[at + 1] === '5' ? 2 : 4;
      const color = extendedColor([...details, ...parameters.slice(at + 1, at + 1 + length).map(Number)]);
      if (color !== null && code !== 58) pen[code === 38 ? 'fg' : 'bg'] = color;
      at += length;
    } else if (ones < 8 && (tens === 3 || tens === 9)) pen.fg = ones + (tens === 9 ? 8 : 0);
    else if (ones < 8 && (tens === 4 || tens === 10)) pen.bg = ones + (tens === 10 ? 8 : 0);
    else if (code === 4 && details[0] === 0) delete pen.underline;
    else if (code in STYLES_ON) pen[STYLES_ON[code]] = true;
    else for (const part of PARTS_OFF[code] ?? []) delete pen[part];
  }
  return pen;
}

function extendedColor([type, ...values]: number[]): Color {
  if (!values.every((value) => value <= 255)) return null;
  if (type === 5) return values[0] ?? null;
  const bytes = values.slice(-3).map((value) => value.toString(16).padStart(2, '0'));
  return type === 2 && bytes.length === 3 ? `#${bytes.join('')}` : null;
}
