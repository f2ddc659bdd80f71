import { NuruError } from '../errors/errors.ts';
import type { Probe, ReadableFormat, WritableFormat } from './format.ts';
import { extensionOf } from './paths.ts';
import { byteString } from './syntax/text.ts';
import { FORMATS } from './table.ts';

const PROBED_BYTES = 1024;
const UNSUPPORTED: readonly [RegExp, string][] = [
  [/^RIFF....WEBP/s, 'a WebP image'],
  [/^ASEF\0/, "a file of Adobe's colour swatches"],
];

export function readableFormats(): ReadableFormat[] {
  return FORMATS.filter((format): format is ReadableFormat => format.reader !== undefined);
}

export function writableFormats(): WritableFormat[] {
  return FORMATS.filter((format): format is WritableFormat => format.writer !== undefined);
}

export function readableExtensions(): string[] {
  return readableFormats().flatMap(({ extensions }) => extensions);
}

function probeOf(bytes: Uint8Array, path: string): Probe {
  const head = byteString(bytes.subarray(0, PROBED_BYTES));
  const text = head.replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)|\0/g, '').trimStart();
  return { bytes, head, text, extension: extensionOf(path) };
}

/** The format of a file: by its signature, else by its extension in any letter case, else by how its text starts. */
export function detectFormat(bytes: Uint8Array, path: string): ReadableFormat {
  const formats = readableFormats();
  const probe = probeOf(bytes, path);
  const { head, text, extension } = probe;
  const signed = formats.find(({ signature }) => signature?.(probe));
  if (signed) return signed;
  const foreign = UNSUPPORTED.find(([pattern]) => pattern.test(head));
  if (foreign) throw new NuruError(`is not in a supported format: it is ${foreign[1]}`);
  const named = formats.find(({ extensions }) => extensions.includes(extension));
  if (named) return named;
  if (/^\{\s*"version"\s*:/.test(text) && /\.sheet\.json$/i.test(path)) {
    throw new NuruError('is a sheet file; name the .nui beside it instead');
  }
  const likely = formats.find(({ resembles }) => resembles?.(probe));
  if (likely) return likely;
  throw new NuruError(`is not in a supported format (${readableExtensions().join(', ')})`);
}
