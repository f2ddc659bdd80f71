import { NuruError } from '../errors/errors.ts';
import { isPickle } from './durdraw/dur.ts';
import { NUI_SIGNATURE } from './nuru/nui.ts';
import { NUP_SIGNATURE } from './nuru/nup.ts';
import { extensionOf } from './paths.ts';
import { byteString, startsWith } from './syntax/text.ts';

const NAMED = ['nui', 'nup', 'dur', 'bimg', 'png', 'gif', 'tga', 'icn', 'chr', 'nmt', 'gly'] as const;
export type Format = (typeof NAMED)[number] | `uf${number}`;

const SIGNATURES: readonly [string, Format][] = [
  [NUI_SIGNATURE, 'nui'],
  [NUP_SIGNATURE, 'nup'],
  ['\x89PNG\r\n', 'png'],
  ['GIF87a', 'gif'],
  ['GIF89a', 'gif'],
  ['\x1f\x8b\x08', 'dur'],
];
const TGA_FOOTER = 'TRUEVISION-XFILE.\0';
const UNSUPPORTED: readonly [RegExp, string][] = [
  [/^\xff\xd8\xff/, 'a JPEG'],
  [/^RIFF....WEBP/s, 'a WebP image'],
  [/^BM....\0\0\0\0/s, 'a BMP'],
  [/^....\xe0\xa5/s, 'an Aseprite document; export a PNG sheet with its JSON from it, or a GIF'],
];

export function hasTgaFooter(bytes: Uint8Array): boolean {
  return bytes.length > 2 * TGA_FOOTER.length + 8 && startsWith(bytes.subarray(-TGA_FOOTER.length), TGA_FOOTER);
}

/** The format of a file: by its signature, else by its extension in any letter case, else by how its text starts. */
export function detectFormat(bytes: Uint8Array, path: string): Format {
  const signed = SIGNATURES.find(([signature]) => startsWith(bytes, signature));
  if (signed) return signed[1];
  if (hasTgaFooter(bytes)) return 'tga';
  const head = byteString(bytes.subarray(0, 1024));
  const text = head.replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)|\0/g, '').trimStart();
  if (/^\{\s*"DurMovie"\s*:/.test(text)) return 'dur';

  const extension = extensionOf(path);
  if (/^(icn|chr|nmt|gly|uf[1-9])$/.test(extension)) return extension as Format;
  const foreign = UNSUPPORTED.find(([pattern]) => pattern.test(head));
  if (foreign) throw new NuruError(`is not in a supported format: it is ${foreign[1]}`);
  const named = NAMED.find((format) => format === extension);
  if (named) return named;
  if (/^\{\s*"(frames|meta)"\s*:/.test(text)) throw new NuruError("is Aseprite's JSON; name the PNG beside it instead");
  if (/^\{\s*"version"\s*:/.test(text) && /\.sheet\.json$/i.test(path)) {
    throw new NuruError('is a sheet file; name the .nui beside it instead');
  }
  if (extension === 'durf' || extension === 'json' || isPickle(bytes) || /^\{\s*"\w+"\s*:/.test(text)) return 'dur';
  if (/^(--|return\s*\{|\{)/.test(text)) return 'bimg';
  const advice = extension === 'txt' ? '; nuru level build makes a .nui of a text map' : '';
  throw new NuruError(`is not in a supported format (${NAMED.join(', ')}, uf1, uf2, uf3)${advice}`);
}
