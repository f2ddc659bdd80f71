import { packColor } from '../../cells/color.ts';
import { graphemes } from '../../cells/graphemes.ts';
import type { Pen, Surface } from '../../cells/surface.ts';
import { check, checkOptions, type Names } from '../../errors/checks.ts';
import { wrap } from './wrap.ts';

/** A piece of text with colours and styles of its own. What it leaves out is as in the text round it. */
export interface Span extends Pen {
  text: string;
}

/** Plain text, or a list of plain and styled pieces. There is no markup, so a player's name in it stays text. */
export type StyledText = string | Span | readonly (string | Span)[];

/** One row of wrapped text. */
export interface StyledLine {
  text: string;
  spans: Span[];
}

export const PEN_PARTS: Names<Pen> = {
  fg: true,
  bg: true,
  bold: true,
  dim: true,
  italic: true,
  underline: true,
  inverse: true,
};
const SPAN_PARTS: Names<Span> = { text: true, ...PEN_PARTS };

/** A checked copy. */
export function toSpans(text: StyledText): Span[] {
  return [text].flat().map((piece) => {
    if (typeof piece !== 'object') return { text: String(piece) };
    check(typeof piece?.text === 'string', 'a piece of styled text', 'a string or { text, fg }', piece);
    checkOptions(piece, SPAN_PARTS, 'part of a span');
    for (const color of [piece.fg, piece.bg]) packColor(color);
    return { ...piece };
  });
}

/** Wraps as plain text does. A character that two spans share has the look of the first. */
export function wrapSpans(spans: readonly Span[], cols?: number): StyledLine[] {
  let whole = '';
  const ends = spans.map(({ text }) => {
    whole = (whole + text.replaceAll('\t', ' ')).normalize();
    return whole.length;
  });
  let [at, index] = [0, 0];
  return wrap(whole, cols).map((text) => {
    const pieces = new Map<number, string>();
    // Wrapping drops nothing but the spaces and line ends between the lines.
    at = whole.indexOf(text, at);
    for (const character of graphemes(text)) {
      while (ends[index] <= at) index++;
      pieces.set(index, (pieces.get(index) ?? '') + character);
      at += character.length;
    }
    return { text, spans: [...pieces].map(([span, piece]) => ({ ...spans[span], text: piece })) };
  });
}

export function writeLine(screen: Surface, x: number, y: number, { spans }: StyledLine, pen: Pen): void {
  let left = x;
  for (const span of spans) left += screen.write(left, y, span.text, { ...pen, ...span, fg: span.fg ?? pen.fg });
}
