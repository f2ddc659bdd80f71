import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { build, type Message, type Plugin } from 'esbuild';
import { NuruError, unknownName } from '../../engine/errors/index.ts';
import { utf16Order } from '../../engine/formats/index.ts';
import { shortPath } from './short-path.ts';

/** Stands in for the engine's faces with their names alone. */
function engineNames(names: Map<string, string[]>, engine: Record<string, string>): Plugin {
  return {
    name: 'engine-names',
    setup(bundler): void {
      bundler.onResolve({ filter: /^nuru-engine/ }, ({ path }) =>
        Object.hasOwn(engine, path) ? { path, namespace: 'engine' } : undefined,
      );
      bundler.onLoad({ filter: /./, namespace: 'engine' }, async ({ path }) => {
        const exported = Object.keys(await import(engine[path]));
        names.set(path, exported);
        return { contents: `export let ${exported.join(', ')};` };
      });
    },
  };
}

/**
 * Finds the line of a syntax error, or of an import that leads nowhere. Node reports these with no line, or with one in
 * the compiled code.
 */
export async function findCodeFault(file: string, engine: Record<string, string>): Promise<NuruError | undefined> {
  const names = new Map<string, string[]>();
  const [fault]: Message[] = await build({
    entryPoints: [resolve(file)],
    absWorkingDir: process.cwd(),
    bundle: true,
    write: false,
    platform: 'node',
    format: 'esm',
    logLevel: 'silent',
    plugins: [engineNames(names, engine)],
  }).then(
    () => [],
    (failure) => failure.errors ?? [],
  );
  if (!fault?.location) return undefined;
  const { file: source } = fault.location;
  if (existsSync(source) && utf16Order(readFileSync(source))) {
    return new NuruError('is UTF-16 text; save it as UTF-8', { file: shortPath(source) });
  }
  const [, face, name] = /^No matching export in "engine:(.*)" for import "(.*)"$/.exec(fault.text) ?? [];
  const reason = face ? unknownName(`${face} export`, name, names.get(face) ?? []) : fault.text;
  const { line, column, lineText } = fault.location;
  // esbuild counts columns in bytes, from 0.
  const before = Buffer.from(lineText).subarray(0, column).toString();
  return new NuruError(reason, { file: shortPath(source), line, column: before.length + 1 });
}
