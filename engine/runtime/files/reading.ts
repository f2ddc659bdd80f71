import { check } from '../../errors/checks.ts';
import { NuruError } from '../../errors/errors.ts';
import type { Asset, FileSource } from '../../formats/asset.ts';
import { memorySource } from '../../formats/memory-source.ts';
import type { OutputFile } from '../../formats/nuru/nui-encode.ts';
import type { LoadOptions } from '../../formats/options.ts';
import { loadEntry } from '../assets.ts';

/** A path or an address, or else the bytes of a file. */
export type FileOrBytes = string | URL | Uint8Array | ArrayBuffer;

/** The options of an asset, and what bytes need in place of a folder. */
export interface ReadOptions extends LoadOptions {
  /** The file name of bytes. Its extension tells a format that has no signature, and errors mention it. */
  name?: string;
  /** Files to read in place of the disk or the network, such as those that `encodePicture` gives. */
  files?: readonly OutputFile[];
}

/** A host's way to run `load` on the file that a path or an address names. */
export type Open = <Result>(
  file: string | URL,
  load: (path: string, files: FileSource) => Promise<Result>,
) => Promise<Result>;

function bytesOf(data: Uint8Array | ArrayBuffer | string): Uint8Array {
  if (typeof data === 'string') return new TextEncoder().encode(data);
  // A Buffer is made a plain array, whose `slice` copies.
  return ArrayBuffer.isView(data)
    ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
    : new Uint8Array(data);
}

/** Loads a file as a game's asset is loaded, and requires it to be of one type. */
export async function readAsset<Wanted extends Asset>(
  type: Wanted['type'],
  source: FileOrBytes,
  { name = 'bytes', files, ...options }: ReadOptions,
  open: Open,
): Promise<Wanted> {
  const load = async (file: string, from: FileSource): Promise<Wanted> => {
    const asset = await loadEntry({ ...options, file }, from, file);
    if (asset.type === type) return asset as Wanted;
    throw new NuruError(`is a ${typeof asset.type === 'string' ? asset.type : 'legend'}, not a ${type}`, { file });
  };
  const isNamed = typeof source === 'string' || source instanceof URL;
  check(
    isNamed || ArrayBuffer.isView(source) || source instanceof ArrayBuffer,
    'a file',
    'a path, a URL or bytes',
    source,
  );
  if (isNamed && !files) return open(source, load);
  const memory = new Map(files?.map(({ path, data }) => [path, bytesOf(data)]));
  if (!isNamed) memory.set(name, bytesOf(source));
  return load(isNamed ? String(source) : name, memorySource(memory));
}
