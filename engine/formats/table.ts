// Every file format. Detection, the command's help and its refusals are all made from this table.
//
// A format's reader is the module NAME-reader.ts, and its writer NAME-writer.ts. They are loaded when they are needed,
// and by those names `nuru build` and `nuru web` leave out the ones that a game does not use.
import type { Format, Probe } from './format.ts';
import { hasTgaFooter, isGzip, isPickle, NUI_SIGNATURE, NUP_SIGNATURE } from './signatures.ts';

function startsWith(...signatures: string[]): (probe: Probe) => boolean {
  return ({ head }) => signatures.some((signature) => head.startsWith(signature));
}

/** Where two rows claim a file, the first wins. */
export const FORMATS: readonly Format[] = [
  {
    name: 'nui',
    extensions: ['nui'],
    signature: startsWith(NUI_SIGNATURE),
    reader: () => import('./nuru/nui-reader.ts'),
  },
  {
    name: 'nup',
    extensions: ['nup'],
    signature: startsWith(NUP_SIGNATURE),
    reader: () => import('./nuru/nup-reader.ts'),
  },
  {
    name: 'dur',
    extensions: ['dur'],
    signature: ({ bytes, text }) => (isGzip(bytes) && bytes[2] === 8) || /^\{\s*"DurMovie"\s*:/.test(text),
    resembles: ({ bytes, text, extension }) =>
      extension === 'durf' || extension === 'json' || isPickle(bytes) || /^\{\s*"\w+"\s*:/.test(text),
    reader: () => import('./durdraw/dur-reader.ts'),
    writer: () => import('./durdraw/dur-writer.ts'),
  },
  {
    name: 'bimg',
    extensions: ['bimg'],
    resembles: ({ text }) => /^(--|return\s*\{|\{)/.test(text),
    reader: () => import('./bimg/bimg-reader.ts'),
  },
  {
    name: 'png',
    extensions: ['png'],
    signature: startsWith('\x89PNG\r\n'),
    reader: () => import('./png/png-reader.ts'),
  },
  {
    name: 'gif',
    extensions: ['gif'],
    signature: startsWith('GIF87a', 'GIF89a'),
    reader: () => import('./gif/gif-reader.ts'),
  },
  {
    name: 'tga',
    extensions: ['tga'],
    signature: ({ bytes }) => hasTgaFooter(bytes),
    reader: () => import('./tga/tga-reader.ts'),
  },
  // Varvara's files are bare pixels, which may happen to start like any of the formats below.
  {
    name: 'varvara',
    extensions: ['icn', 'chr', 'nmt', 'gly'],
    signature: ({ extension }) => /^(icn|chr|nmt|gly)$/.test(extension),
    reader: () => import('./varvara/varvara-reader.ts'),
  },
  {
    name: 'ufx',
    extensions: ['uf1', 'uf2', 'uf3'],
    signature: ({ extension }) => /^uf[1-9]$/.test(extension),
    reader: () => import('./varvara/ufx-reader.ts'),
  },
  { name: 'ansi', extensions: ['ans', 'ansi', 'txt'], writer: () => import('./ansi/ansi-writer.ts') },
  { name: 'svg', extensions: ['svg'], writer: () => import('./svg/svg-writer.ts') },
];
