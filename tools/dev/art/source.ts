import { readFileSync } from 'node:fs';
import { decodeText } from '../../../engine/formats/syntax/text.ts';

/** The words of each line of a source file that is neither blank nor a comment. */
export function sourceLines(file: string): { words: string[]; line: number }[] {
  return decodeText(readFileSync(file))
    .split('\n')
    .map((text, index) => ({ words: text.trim().split(/\s+/), line: index + 1 }))
    .filter(({ words }) => words[0] !== '' && words[0] !== '#');
}
