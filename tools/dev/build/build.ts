// Compiles the package into dist/. Few chunks, and no TypeScript loader, keep the command's start quick.
import { existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type BuildOptions, build, type Metafile, type Plugin } from 'esbuild';
import { licencesOf } from '../../ship/licences.ts';
import { buildKeepingConstants } from './keep-constants.ts';
import { narrowIndexes } from './narrow-indexes.ts';
import { buildPlay } from './play-bundle.ts';

const root = fileURLToPath(new URL('../../..', import.meta.url));
const dist = join(root, 'dist');
const publicFaces = readdirSync(join(root, 'engine')).filter((name) => name.endsWith('.ts'));

for (const name of existsSync(dist) ? readdirSync(dist) : []) {
  if (name !== 'types') rmSync(join(dist, name), { recursive: true });
}

const REQUIRE =
  "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);";

const builtApart: Plugin = {
  name: 'built-apart',
  setup: ({ onResolve }) => onResolve({ filter: /\/ssh2-library\.ts$/ }, () => ({ path: './ssh2.js', external: true })),
};

function writeLicences(name: string, { inputs }: Metafile): void {
  const bundled = Object.keys(inputs).map((file) => join(root, file));
  writeFileSync(join(dist, `${name}.licences.txt`), licencesOf(bundled, root));
}

const options: BuildOptions = {
  absWorkingDir: root,
  outdir: dist,
  bundle: true,
  splitting: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
  target: 'node20',
  sourcemap: true,
  plugins: [narrowIndexes],
  logLevel: 'warning',
};

await buildKeepingConstants({
  ...options,
  plugins: [narrowIndexes, builtApart],
  entryPoints: [
    ...publicFaces.map((name) => ({ in: `engine/${name}`, out: name.replace(/\.ts$/, '') })),
    { in: 'tools/cli/any-command.ts', out: 'cli' },
    // What `nuru build` and `nuru web` bundle with a game, and the demo as a game that they can be given.
    { in: 'tools/ship/in-terminal.ts', out: 'ship-terminal' },
    { in: 'tools/ship/in-browser.ts', out: 'ship-browser' },
    { in: 'engine/hosts/speaker/speaker.ts', out: 'ship-speaker' },
    { in: 'engine/hosts/web-audio/web-audio.ts', out: 'ship-web-audio' },
    { in: 'game/index.ts', out: 'lantern' },
    { in: 'tools/serve/games/worker-main.ts', out: 'serve-worker' },
  ],
});

// The mixer runs on its own, in a process or on a page's audio thread. A game's build carries one of these as a text.
for (const [entry, name] of [
  ['speaker/sound-process.ts', 'sound-process.cjs'],
  ['web-audio/worklet.ts', 'sound-worklet.js'],
]) {
  const files = { entryPoints: [`engine/hosts/${entry}`], outdir: undefined, outfile: join(dist, name) };
  await build({ ...options, ...files, splitting: false, format: 'iife', minify: true, sourcemap: false });
}

writeLicences('cli-play', await buildPlay(options, dist));

// Installing ssh2 runs a compiler for its optional native parts, so the package carries its JavaScript instead.
const ssh2 = await build({
  ...options,
  entryPoints: [{ in: 'tools/serve/ssh/ssh2-library.ts', out: 'ssh2' }],
  splitting: false,
  sourcemap: false,
  metafile: true,
  packages: 'bundle',
  external: ['cpu-features', '*.node'],
  define: { __dirname: '"."' },
  banner: { js: REQUIRE },
});
writeLicences('ssh2', ssh2.metafile);
