// What a row of the table of formats holds, and what its reader and writer are given.
import type { ColorDepth } from '../render/color-depth.ts';
import type { FileSource, Picture } from './asset.ts';
import type { Limits } from './limits.ts';
import type { LoadOptions } from './options.ts';
import type { Source } from './source.ts';

/** What detection sees of a file. */
export interface Probe {
  readonly bytes: Uint8Array;
  /** Its first bytes, as one character each. */
  readonly head: string;
  /** The same without a byte-order mark, zero bytes and leading blanks, so that ASCII reads alike in any encoding. */
  readonly text: string;
  /** In lower case, without the dot. */
  readonly extension: string;
}

/** A file, and the way to those that belong to it. */
export interface Input {
  readonly bytes: Uint8Array;
  readonly path: string;
  readonly files: FileSource;
  readonly options: LoadOptions;
  readonly limits: Limits;
  /** Whether another file refers to this one for its pixels, so that nothing beside it may cut it up. */
  readonly isSheet?: boolean;
}

export interface Reader {
  /** A fault is a `NuruError`; the caller adds the file's name. */
  read(input: Input): Source | Promise<Source>;
}

export interface WriteOptions {
  colors?: ColorDepth;
  transparent?: boolean;
  /** The pixels across one cell of a GIF. */
  scale?: number;
  title?: string;
  artist?: string;
  loop: boolean;
}

/** A file's contents, and what it could not hold, in words. */
export interface Written {
  data: Uint8Array | string;
  losses: string[];
}

export interface Writer {
  write(picture: Picture, options: WriteOptions): Written | Promise<Written>;
}

export interface Format {
  readonly name: string;
  /** In lower case, the usual one first. */
  readonly extensions: readonly string[];
  /** What its files hold, where that is no picture. A folder of frames leaves them out. */
  readonly holds?: 'palette' | 'font';
  /** Whether a file is in this format, whatever other row has its extension. */
  signature?(probe: Probe): boolean;
  /** Whether a file that no signature or extension claims is likely to be in this format. */
  resembles?(probe: Probe): boolean;
  reader?(): Promise<Reader>;
  writer?(): Promise<Writer>;
}

export type ReadableFormat = Format & Required<Pick<Format, 'reader'>>;
export type WritableFormat = Format & Required<Pick<Format, 'writer'>>;
