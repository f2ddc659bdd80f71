import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { type BuildOptions, build, type Metafile } from 'esbuild';
import { markClassesPure } from './pure-classes.ts';

/** A line that names the source of what follows, or one that declares a constant at the top level. */
const SOURCE_OR_CONSTANT = /^\/\/ (\S+\.\w+)$|^var(?= (?:[A-Z][A-Z\d_]+|\{[^}]*: [A-Z][A-Z\d_]+ \}) = )/gm;

/**
 * esbuild turns each `const` at the top level into a `var`, which V8 has to load and check at every use. That costs the
 * renderer's loops a tenth of their time, so the engine's names in capitals are made `const` again.
 */
function restoreConstants(code: string): string {
  let isEngine = false;
  return code.replace(SOURCE_OR_CONSTANT, (text, source?: string) => {
    if (source !== undefined) isEngine = source.startsWith('engine/');
    return source === undefined && isEngine ? 'const' : text;
  });
}

/** esbuild's `build`, from the project's folder, with the engine's constants kept. */
export async function buildKeepingConstants(options: BuildOptions): Promise<Metafile> {
  const { outputFiles, metafile } = await build({ ...options, write: false, metafile: true });
  for (const { path, text } of outputFiles) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, path.endsWith('.map') ? text : markClassesPure(restoreConstants(text)));
  }
  return metafile;
}
