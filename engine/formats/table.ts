// Every file format. Detection, the command's help and its refusals are all made from this table.
//
// A format's reader is the module NAME-reader.ts, and its writer NAME-writer.ts. They are loaded when they are needed,
// and by those names `nuru build` and `nuru web` leave out the ones that a game does not use.
import type { Format, Probe } from './format.ts';
import {
  hasSauce,
  hasTgaFooter,
  isGzip,
  isPickle,
  NUI_SIGNATURE,
  NUP_SIGNATURE,
  XBIN_SIGNATURE,
} from './signatures.ts';

function startsWith(...signatures: string[]): (probe: Probe) => boolean {
  return ({ head }) => signatures.some((signature) => head.startsWith(signature));
}

/** The start of a bimg, as no drawing in a .txt has it: a first row, or a first property. */
const LUA_PICTURE =
  /^(--[^\n]*\n\s*)*(return\s*)?\{\s*(\{\s*\{\s*["']|(\{\s*)?(\[[^\]\n]+\]|[a-z]\w{3,})\s*=\s*[\w"'{])/i;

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
    holds: 'palette',
    signature: startsWith(NUP_SIGNATURE),
    reader: () => import('./nuru/nup-reader.ts'),
  },
  {
    name: 'atlas',
    extensions: [],
    resembles: ({ text }) => /^\{\s*"(frames|meta|textures|animations)"\s*:|"frame"\s*:\s*\{/.test(text),
    reader: () => import('./atlas/atlas-reader.ts'),
  },
  // It is gzipped, as a .dur is.
  {
    name: 'xp',
    extensions: ['xp'],
    signature: ({ bytes, extension }) => extension === 'xp' && isGzip(bytes),
    resembles: ({ head }) => /^\xff{4}[^\0]\0{3}/.test(head),
    reader: () => import('./rexpaint/xp-reader.ts'),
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
    name: 'tiled',
    extensions: ['tmx', 'tmj'],
    // Tiled's JSON has its members in the order of the alphabet, so only these come soon enough.
    signature: ({ text, extension }) =>
      /^(<[?!][^>]*>\s*)*<(map|tileset)\s[^>]*tilewidth=/.test(text) ||
      (extension === 'json' &&
        /^\{(?!\s*"(frames|meta|__header__)")/.test(text) &&
        /"(layers|tilesets)"\s*:\s*\[/.test(text) &&
        /"(infinite|orientation|tilewidth|tilelayer|data)"/.test(text)),
    reader: () => import('./tiled/tiled-reader.ts'),
  },
  {
    name: 'ldtk',
    extensions: ['ldtk'],
    signature: ({ text }) => /^\{\s*"__header__"\s*:\s*\{\s*"fileType"\s*:\s*"LDtk/.test(text),
    reader: () => import('./ldtk/ldtk-reader.ts'),
  },
  {
    name: 'bimg',
    extensions: ['bimg'],
    signature: ({ extension, text }) => extension === 'txt' && LUA_PICTURE.test(text),
    resembles: ({ text }) => /^(--|return\s*\{|\{)/.test(text),
    reader: () => import('./bimg/bimg-reader.ts'),
  },
  {
    name: 'png',
    extensions: ['png', 'apng'],
    signature: startsWith('\x89PNG\r\n'),
    reader: () => import('./png/png-reader.ts'),
  },
  {
    name: 'gif',
    extensions: ['gif'],
    signature: startsWith('GIF87a', 'GIF89a'),
    reader: () => import('./gif/gif-reader.ts'),
    writer: () => import('./gif/gif-writer.ts'),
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
    holds: 'font',
    signature: ({ extension }) => /^uf[1-9]$/.test(extension),
    reader: () => import('./varvara/ufx-reader.ts'),
  },
  {
    name: 'aseprite',
    extensions: ['aseprite', 'ase'],
    signature: ({ head }) => /^...[\0-\cH]\xe0\xa5/s.test(head),
    reader: () => import('./aseprite/aseprite-reader.ts'),
  },
  {
    name: 'jpeg',
    extensions: ['jpg', 'jpeg'],
    signature: ({ head }) => /^\xff\xd8\xff/.test(head),
    reader: () => import('./jpeg/jpeg-reader.ts'),
  },
  {
    name: 'bmp',
    extensions: ['bmp'],
    signature: ({ head }) => /^BM.{12}[^\0]\0{3}/s.test(head),
    reader: () => import('./bmp/bmp-reader.ts'),
  },
  {
    name: 'figlet',
    extensions: ['flf', 'tlf'],
    holds: 'font',
    signature: ({ text }) => /^[ft]lf2a/.test(text),
    reader: () => import('./figlet/figlet-reader.ts'),
  },
  {
    name: 'xbin',
    extensions: ['xb'],
    signature: startsWith(XBIN_SIGNATURE),
    reader: () => import('./ansi/xbin-reader.ts'),
  },
  {
    name: 'ansi',
    extensions: ['ans', 'ansi', 'txt', 'asc', 'nfo', 'diz'],
    resembles: ({ bytes, head }) => hasSauce(bytes) || (head.includes('\x1b[') && !head.includes('\0')),
    reader: () => import('./ansi/ansi-reader.ts'),
    writer: () => import('./ansi/ansi-writer.ts'),
  },
  { name: 'svg', extensions: ['svg'], writer: () => import('./svg/svg-writer.ts') },
];
