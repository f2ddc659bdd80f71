// Finding and linking some sixty modules takes Node longer than all else before the demo's first frame, so that is one file.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type BuildOptions, build, type Metafile } from 'esbuild';
import { buildKeepingConstants } from './keep-constants.ts';

/** Plays the title without a terminal, and keeps the bytecode of all that ran. */
const WRITE_CACHE = `
process.argv = ['node', 'nuru', 'play', '--headless', '--seconds', '0.1'];
const { mkdirSync, writeFileSync } = await import('node:fs');
const cache = 'bytecode/' + process.version;
mkdirSync('bytecode');
// An empty one keeps this run away from the user's own.
writeFileSync(cache, '');
const { script } = await import('./cli-play.js');
process.on('exit', () => writeFileSync(cache, script.createCachedData()));`;

/** Writes `play.cjs` as the function that tools/cli/play-start.ts calls, that file as `cli-play.js`, and the bytecode. */
export async function buildPlay(options: BuildOptions, dist: string): Promise<Metafile> {
  // It runs no code of the user's, and its map would be a quarter of the package.
  const single = { ...options, splitting: false, sourcemap: false };
  const bundle = join(dist, 'play.cjs');
  const metafile = await buildKeepingConstants({
    ...single,
    entryPoints: ['tools/cli/play-only.ts'],
    outdir: undefined,
    outfile: bundle,
    format: 'cjs',
    packages: 'bundle',
    external: ['terminal-kit', 'stb-vorbis', 'saxes', 'fzstd', 'jpeg-js', 'bmp-ts', 'image-q'],
    mainFields: ['module', 'main'],
    define: { 'import.meta.url': 'ownUrl' },
    banner: { js: '(function (require, ownUrl, importModule) {' },
    footer: { js: '})' },
  });
  // A script that is compiled from bytecode cannot import by itself.
  const code = readFileSync(bundle, 'utf8').replaceAll(/\bimport\("/g, 'importModule("');
  writeFileSync(bundle, code);
  await build({
    ...single,
    splitting: true,
    entryPoints: [{ in: 'tools/cli/play-start.ts', out: 'cli-play' }],
    chunkNames: 'cli-play-[name]',
    define: { BUNDLE_ID: `'${createHash('sha256').update(code).digest('hex')}'` },
  });
  const { status, stderr } = spawnSync(process.execPath, ['--input-type=module'], { cwd: dist, input: WRITE_CACHE });
  if (status !== 0) console.warn(`The demo did not run, and will start without its bytecode:\n${stderr}`);
  return metafile;
}
