import { textDetails } from '../animation.ts';
import { hasSauce, SAUCE_BYTES } from '../signatures.ts';
import { fromCp437 } from '../syntax/cp437.ts';
import { startsWith } from '../syntax/text.ts';

const COMMENT_BYTES = 64;
const COMMENT_MARK = 'COMNT';
export const CHARACTER_DATA = 1;

/** The record that art editors put at a file's end. Its size and height are so often wrong that they are not read. */
export interface Sauce {
  /** Where the art ends. */
  start: number;
  dataType: number;
  fileType: number;
  /** 0 where it is not given. */
  cols: number;
  /** Whether blinking means a bright background. */
  hasIceColors: boolean;
  font: string;
  details: Record<string, string>;
}

export function readSauce(bytes: Uint8Array): Sauce | undefined {
  if (!hasSauce(bytes)) return undefined;
  const record = bytes.subarray(-SAUCE_BYTES);
  const text = (from: number, to: number): string =>
    String.fromCodePoint(...Array.from(record.subarray(from, to), fromCp437)).trim();
  const end = bytes.length - SAUCE_BYTES;
  const comments = end - COMMENT_BYTES * record[104] - COMMENT_MARK.length;
  return {
    start: comments >= 0 && startsWith(bytes.subarray(comments), COMMENT_MARK) ? comments : end,
    dataType: record[94],
    fileType: record[95],
    cols: record[94] === CHARACTER_DATA ? record[96] | (record[97] << 8) : 0,
    hasIceColors: (record[105] & 1) !== 0,
    font: text(106, 128),
    details: textDetails({ title: text(7, 42), artist: text(42, 62), group: text(62, 82) }),
  };
}
