import { textWidth } from '../../cells/glyph.ts';
import { graphemes } from '../../cells/graphemes.ts';

/** Lines of at most `width` cells. They break at spaces, and inside a word only if it fits no line. */
export function wrap(text: string, width: number = Number.POSITIVE_INFINITY): string[] {
  return text
    .replaceAll('\t', ' ')
    .split(/\r\n|\r|\n/)
    .flatMap((paragraph) => (textWidth(paragraph) <= width ? [paragraph] : wrapParagraph(paragraph, width)));
}

function wrapParagraph(paragraph: string, width: number): string[] {
  const lines: string[] = [];
  let line = '';
  for (const [, gap, word] of paragraph.normalize().matchAll(/( *)([^ ]+)/g)) {
    if (textWidth(line + gap + word) <= width) {
      line += gap + word;
      continue;
    }
    if (line) lines.push(line);
    line = '';
    for (const character of graphemes(word)) {
      if (line && textWidth(line + character) > width) {
        lines.push(line);
        line = '';
      }
      line += character;
    }
  }
  return [...lines, line];
}
