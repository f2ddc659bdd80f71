import { readFileSync } from 'node:fs';
import { writeAtomic } from '../../engine/hosts/disk/index.ts';
import { inUserCache } from '../common/user-cache.ts';

/** The demo's bytecode in the user's cache. The file starts with what it was made from, since V8 checks only a script's length. */
export class BytecodeCache {
  private readonly path = inUserCache('play-bytecode');
  private readonly header: Buffer;

  constructor(bundleId: string) {
    this.header = Buffer.from(`${bundleId} ${process.version} ${process.arch}\n`);
  }

  read(): Buffer | undefined {
    const { header } = this;
    try {
      const bytes = readFileSync(this.path);
      return header.equals(bytes.subarray(0, header.length)) ? bytes.subarray(header.length) : undefined;
    } catch {
      return undefined;
    }
  }

  write(bytecode: Buffer): void {
    try {
      writeAtomic(this.path, Buffer.concat([this.header, bytecode]));
    } catch {
      // Without it, the next start is only slower.
    }
  }
}
