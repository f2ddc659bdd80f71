// `npm pack` will not do here: some versions run `prepare` even when told not to, and an installed engine cannot build.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { inPackage } from '../common/own-package.ts';

const BLOCK = 512;
const NAME_BYTES = 100;
/** A fixed time makes the same engine give the same bytes, and so the same entry in a lock file. */
const MODIFIED = Date.UTC(2000, 0, 1) / 1000;

/** The files under a folder, with `/` in their paths, in order. Hidden files and installed packages are left out. */
export function filesUnder(folder: string): string[] {
  return readdirSync(folder)
    .filter((name) => !name.startsWith('.') && name !== 'node_modules')
    .sort()
    .flatMap((name) => {
      const path = join(folder, name);
      return statSync(path).isDirectory() ? filesUnder(path).map((inner) => `${name}/${inner}`) : [name];
    });
}

/** One file of a ustar archive. */
function entry(path: string, data: Buffer): Buffer[] {
  const header = Buffer.alloc(BLOCK);
  const octal = (at: number, length: number, value: number): number =>
    header.write(value.toString(8).padStart(length - 1, '0'), at);
  const cut = Buffer.byteLength(path) > NAME_BYTES ? path.lastIndexOf('/') : -1;
  header.write(path.slice(cut + 1), 0, NAME_BYTES);
  header.write(path.slice(0, Math.max(0, cut)), 345, 155);
  octal(100, 8, data.toString('latin1', 0, 2) === '#!' ? 0o755 : 0o644);
  octal(108, 8, 0);
  octal(116, 8, 0);
  octal(124, 12, data.length);
  octal(136, 12, MODIFIED);
  // The checksum counts its own field as spaces. The 0 marks a plain file.
  header.write('        0', 148);
  header.write('ustar\x0000', 257);
  const checksum = header.reduce((sum, byte) => sum + byte);
  header.write(`${checksum.toString(8).padStart(6, '0')}\0`, 148);
  return [header, data, Buffer.alloc(-data.length & (BLOCK - 1))];
}

/** What a manifest's `files` stand for. Each is a path, or `!` and a path to leave out. */
function packedPaths(files: readonly string[]): string[] {
  const filesAt = (path: string): string[] => {
    const stats = statSync(inPackage(path), { throwIfNoEntry: false });
    if (!stats) return [];
    return stats.isDirectory() ? filesUnder(inPackage(path)).map((inner) => `${path}/${inner}`) : [path];
  };
  const leftOut = new Set(files.filter((path) => path.startsWith('!')).flatMap((path) => filesAt(path.slice(1))));
  return ['LICENSE', 'README.md', ...files].flatMap(filesAt).filter((path) => !leftOut.has(path));
}

/** The running engine as a tarball that npm installs, wherever this copy came from. */
export function packOwnPackage(): { name: string; bytes: Buffer } {
  const { scripts: _, devDependencies: __, ...manifest } = JSON.parse(readFileSync(inPackage('package.json'), 'utf8'));
  const paths = packedPaths(manifest.files);
  const blocks = [
    ...entry('package/package.json', Buffer.from(`${JSON.stringify(manifest, null, 2)}\n`)),
    ...paths.flatMap((path) => entry(`package/${path}`, readFileSync(inPackage(path)))),
    Buffer.alloc(2 * BLOCK),
  ];
  return { name: `${manifest.name}-${manifest.version}.tgz`, bytes: gzipSync(Buffer.concat(blocks)) };
}
