// Rebuilds the demo's assets from assets/sources.
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { writeAtomic } from '../../../engine/hosts/disk/atomic.ts';
import { printLine, reportFailure } from '../../common/output.ts';
import { buildAssets } from './all.ts';

const assets = fileURLToPath(new URL('../../../assets', import.meta.url));
try {
  const files = await buildAssets(join(assets, 'sources'));
  for (const [path, data] of files) writeAtomic(join(assets, path), data);
  printLine(`Wrote ${files.size} files to assets/.`);
} catch (error) {
  reportFailure(error);
}
