// The marks by which a format is known. They stand apart from the readers, so that detection loads none of those.
import { startsWith } from './syntax/text.ts';

export const NUI_SIGNATURE = 'NURUIMG';
export const NUP_SIGNATURE = 'NURUPAL';
export const XBIN_SIGNATURE = 'XBIN\x1a';
export const SAUCE_BYTES = 128;
const TGA_FOOTER = 'TRUEVISION-XFILE.\0';

export function hasTgaFooter(bytes: Uint8Array): boolean {
  return bytes.length > 2 * TGA_FOOTER.length + 8 && startsWith(bytes.subarray(-TGA_FOOTER.length), TGA_FOOTER);
}

export function hasSauce(bytes: Uint8Array): boolean {
  return bytes.length >= SAUCE_BYTES && startsWith(bytes.subarray(-SAUCE_BYTES), 'SAUCE00');
}

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** Python's own format, in which Durdraw once saved. */
export function isPickle(bytes: Uint8Array): boolean {
  const isText = ['(i__main__', '(idurdraw', 'ccopy_reg'].some((start) => startsWith(bytes, start));
  return isText || (bytes[0] === 0x80 && bytes[1] >= 2 && bytes[1] <= 5);
}
