// Compiles the package into dist/. Few chunks, and no TypeScript loader, keep the command's start quick.
import { existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type BuildOptions, build } from 'esbuild';
import { licencesOf } from '../../ship/licences.ts';
import { buildKeepingConstants } from './keep-constants.ts';
import { narrowIndexes } from './narrow-indexes.ts';

const root = fileURLToPath(new URL('../../..', import.meta.url));
const dist = join(root, 'dist');
const publicFaces = readdirSync(join(root, 'engine')).filter((name) => name.endsWith('.ts'));

for (const name of existsSync(dist) ? readdirSync(dist) : []) {
  if (name !== 'types') rmSync(join(dist, name), { recursive: true });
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
  entryPoints: [
    ...publicFaces.map((name) => ({ in: `engine/${name}`, out: name.replace(/\.ts$/, '') })),
    { in: 'tools/cli/any-command.ts', out: 'cli' },
    // What `nuru build` and `nuru web` bundle with a game, and the demo as a game that they can be given.
    { in: 'tools/ship/in-terminal.ts', out: 'ship-terminal' },
    { in: 'tools/ship/in-browser.ts', out: 'ship-browser' },
    { in: 'engine/hosts/speaker/speaker.ts', out: 'ship-speaker' },
    { in: 'engine/hosts/web-audio/web-audio.ts', out: 'ship-web-audio' },
    { in: 'game/index.ts', out: 'lantern' },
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

// Finding and linking some sixty modules takes Node longer than all else before the demo's first frame, so that is one file.
const metafile = await buildKeepingConstants({
  ...options,
  entryPoints: [{ in: 'tools/cli/play-only.ts', out: 'cli-play' }],
  splitting: false,
  packages: 'bundle',
  external: ['terminal-kit', 'stb-vorbis', 'saxes', 'fzstd'],
  mainFields: ['module', 'main'],
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
});
const bundled = Object.keys(metafile.inputs).map((file) => join(root, file));
writeFileSync(join(dist, 'cli-play.licences.txt'), licencesOf(bundled, root));
