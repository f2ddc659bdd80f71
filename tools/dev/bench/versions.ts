import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { ROOT } from '../build/root.ts';
import { refuse, settings } from './settings.ts';

/** A checkout whose command is measured. */
export interface Version {
  name: 'released' | 'current';
  nuru: string;
}

/** Builds this checkout, and lists it after the one that `--released` names, if any. */
export function buildVersions(): Version[] {
  const { released } = settings;
  if (released !== undefined && !existsSync(join(released, 'dist')))
    refuse(`${released} has no dist/; run npm ci there`);
  execFileSync(process.execPath, ['--import', 'tsx', 'tools/dev/build/build.ts'], { cwd: ROOT });
  const current: Version = { name: 'current', nuru: join(ROOT, 'tools/nuru.js') };
  return released === undefined ? [current] : [{ name: 'released', nuru: resolve(released, 'tools/nuru.js') }, current];
}
