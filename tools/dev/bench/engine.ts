import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { buildKeepingConstants } from '../build/keep-constants.ts';

export type Engine = typeof import('./subject.ts');

let scratch: string | undefined;

/** A path in a folder that is removed when the run ends. */
export function scratchFile(name: string): string {
  if (scratch === undefined) {
    const folder = mkdtempSync(join(tmpdir(), 'nuru-bench-'));
    process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
    scratch = folder;
  }
  return join(scratch, name);
}

let loads = 0;

/** A fresh copy of the engine, compiled as the package is. Under tsx it would run at another speed than users see. */
export async function loadEngine(): Promise<Engine> {
  const outfile = scratchFile(`engine-${loads++}.mjs`);
  await buildKeepingConstants({
    absWorkingDir: fileURLToPath(new URL('../../..', import.meta.url)),
    entryPoints: [fileURLToPath(new URL('subject.ts', import.meta.url))],
    outfile,
    bundle: true,
    platform: 'node',
    format: 'esm',
    target: 'node20',
  });
  return import(pathToFileURL(outfile).href);
}
