import { closeSync, fstatSync, openSync, readdirSync, readSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { NuruError } from '../../errors/errors.ts';
import type { FileSource } from '../../formats/asset.ts';
import { inflate, joinBytes } from '../../formats/inflate.ts';
import { DEFAULT_LIMITS, overLimit } from '../../formats/limits.ts';
import { codeOf, diskFault } from './faults.ts';
import { currentFile } from './pending.ts';

const PIECE = 1 << 16;
const LEAST_NATIVE_BYTES = 1 << 13;
const MOST_PACKED = 1032;
const LARGEST_PIECE = 1 << 30;

/** Pipes and devices have no size to check first, so the limit is also watched while reading. */
function readUpTo(descriptor: number, maxBytes: number): Uint8Array | undefined {
  const { size } = fstatSync(descriptor);
  if (size > maxBytes) return undefined;
  const pieces: Uint8Array[] = [];
  let total = 0;
  while (total <= maxBytes) {
    // Once a file has given all of its size, one byte is enough to see that it ends there.
    const buffer = new Uint8Array(size > 0 && total <= size ? Math.max(1, size - total) : PIECE);
    const count = readSync(descriptor, buffer);
    if (count === 0) return pieces.length === 1 ? pieces[0] : joinBytes(pieces);
    pieces.push(count === buffer.length ? buffer : buffer.slice(0, count));
    total += count;
  }
  return undefined;
}

/** For a large file, Node's zlib takes a fifth of the time. pako reads the rest, and says what is wrong with damaged data. */
async function inflateQuickly(bytes: Uint8Array, maxBytes: number): Promise<Uint8Array | undefined> {
  if (bytes.length < LEAST_NATIVE_BYTES) return inflate(bytes, maxBytes);
  const { unzipSync } = await import('node:zlib');
  // Deflate packs 1,032 bytes into one at best. Room that is not written to costs nothing, and one piece needs no copy.
  const maxOutputLength = Math.min(maxBytes, MOST_PACKED * bytes.length, LARGEST_PIECE);
  try {
    const plain = unzipSync(bytes, { maxOutputLength, chunkSize: maxOutputLength + 64 });
    return new Uint8Array(plain.buffer, plain.byteOffset, plain.length);
  } catch (error) {
    return codeOf(error) === 'ERR_BUFFER_TOO_LARGE' && maxOutputLength === maxBytes
      ? undefined
      : inflate(bytes, maxBytes);
  }
}

/** A link counts as what it leads to. What cannot be looked at is left for `read` to explain. */
function isFolder(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;
  } catch {
    return false;
  }
}

/** The files on the disk. Relative paths start from `root`, by default the working directory. */
export function diskFiles(root = '.'): FileSource {
  const start = resolve(root);
  return {
    paletteFolder: join(process.env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'nuru'),
    inflate: inflateQuickly,
    list(path) {
      const folder = resolve(start, path);
      try {
        if (!isFolder(folder)) return undefined;
        return readdirSync(folder).map((name) => (isFolder(join(folder, name)) ? `${name}/` : name));
      } catch (error) {
        throw diskFault(error, 'read', path);
      }
    },
    read(path, maxBytes = DEFAULT_LIMITS.fileBytes) {
      let descriptor: number | undefined;
      try {
        descriptor = openSync(currentFile(resolve(start, path)), 'r');
        const bytes = readUpTo(descriptor, maxBytes);
        if (!bytes) throw new NuruError(overLimit('fileBytes', maxBytes), { file: path });
        return bytes;
      } catch (error) {
        if (['ENOENT', 'ENOTDIR', 'ENAMETOOLONG'].includes(codeOf(error) ?? '')) return undefined;
        throw diskFault(error, 'read', path);
      } finally {
        if (descriptor !== undefined) closeSync(descriptor);
      }
    },
  };
}
