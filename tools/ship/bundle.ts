import { realpathSync } from 'node:fs';
import { basename, dirname, relative, resolve, sep } from 'node:path';
import { type BuildFailure, type BuildOptions, type BuildResult, build, type Plugin } from 'esbuild';
import { NuruError } from '../../engine/errors/index.ts';
import { gameFolder } from '../../engine/hosts/disk/index.ts';
import type { PadKeys } from '../../engine/hosts/web/index.ts';
import type { Game } from '../../engine/runtime/index.ts';
import { inPackage } from '../common/own-package.ts';
import { loadGameModule } from '../loader/load.ts';
import { shortPath } from '../loader/short-path.ts';
import { licencesOf } from './licences.ts';
import { packAssets } from './pack-assets.ts';
import { formatsFace, noBuiltins, onlyReaders, ownEngine, requiredBuiltins, visibleTerminalKit } from './plugins.ts';
import { noSounds, soundHostCode } from './sound-host.ts';
import { trimSourceMap } from './source-map.ts';

export interface Bundle {
  game: Game;
  /** A script that is valid both as an ES module and as a plain one, since a page opened from a disk loads no modules. */
  code: string;
  licences: string;
  /** The paths of the game's code and assets. */
  inputs: string[];
}

const ENTRY = '<entry>';

const TARGETS = {
  terminal: {
    platform: 'node',
    target: 'node20',
    plugins: [ownEngine, requiredBuiltins, visibleTerminalKit],
    // terminal-kit's computed require also matches a README.
    loader: { '': 'empty' },
    define: { 'import.meta': '__meta' },
    banner: {
      js: `#!/usr/bin/env node
import('node:module').then(async (__modules) => {'use strict';
const __filename = process.argv[1], require = __modules.createRequire(__filename);
const __dirname = require('node:path').dirname(__filename);
const __meta = { url: require('node:url').pathToFileURL(__filename).href, dirname: __dirname, filename: __filename };`,
    },
    footer: { js: '});' },
  },
  browser: {
    platform: 'browser',
    target: 'es2022',
    plugins: [ownEngine, noBuiltins],
    define: { 'import.meta': '__meta', 'process.env': '{}' },
    banner: { js: "(async () => {'use strict';\nconst __meta = { url: location.href };" },
    footer: { js: '})();' },
  },
} satisfies Record<string, BuildOptions>;

function asNuruError(error: unknown, folder: string, file: string): unknown {
  const [first] = (error as Partial<BuildFailure>).errors ?? [];
  if (!first) return error;
  const { text, location } = first;
  if (!location || location.file === ENTRY) return new NuruError(text, { file });
  const { line, column } = location;
  return new NuruError(text, { file: shortPath(resolve(folder, location.file)), line, column: column + 1 });
}

/** One script that holds a game, its assets, the engine and a host, and no path of this machine. */
export async function bundleGame(file: string, target: keyof typeof TARGETS, padKeys?: PadKeys): Promise<Bundle> {
  const game = await loadGameModule(file);
  const assetFolder = gameFolder(game, dirname(file));
  const { files, formats, hasSounds } = await packAssets(game, assetFolder);
  const path = realpathSync(file);
  const folder = dirname(path);
  const contents = `import { start } from ${JSON.stringify(inPackage(`dist/ship-${target}.js`))};
    ${soundHostCode(target, hasSounds)}
    start({ connectSound, importGame: () => import(${JSON.stringify(path)}), places: __places(), ...${JSON.stringify({ files, padKeys })} });`;
  const bundleWith = (plugins: Plugin[]): Promise<BuildResult<{ metafile: true; write: false }>> =>
    build({
      ...TARGETS[target],
      plugins: [...TARGETS[target].plugins, ...plugins, ...(hasSounds ? [] : [noSounds])],
      stdin: { contents, resolveDir: folder, sourcefile: ENTRY },
      absWorkingDir: folder,
      outfile: '<out>.js',
      bundle: true,
      format: 'esm',
      // Minifying also removes the paths by which esbuild names its modules.
      minify: true,
      legalComments: 'inline',
      sourcemap: 'external',
      sourcesContent: false,
      metafile: true,
      write: false,
      logLevel: 'silent',
    }).catch((error) => {
      throw asNuruError(error, folder, file);
    });
  const lean = await bundleWith([onlyReaders(formats)]);
  // A game that opens files by itself may meet any format.
  const face = formatsFace(target === 'browser');
  const opensFiles = Object.keys(lean.metafile.inputs).some((input) => resolve(folder, input) === face);
  const { outputFiles, metafile } = opensFiles ? await bundleWith([]) : lean;

  const output = (ending: string): string => outputFiles.find(({ path }) => path.endsWith(ending))?.text ?? '';
  const sources = Object.keys(metafile.inputs).map((input) => resolve(folder, input));
  const own = sources.filter(
    (source) => !/[\\/]node_modules[\\/]/.test(source) && !source.startsWith(inPackage('dist')),
  );
  const places = trimSourceMap(JSON.parse(output('.map')), (source) => {
    const full = resolve(folder, decodeURIComponent(source));
    if (!own.includes(full) || /^(<|builtin:|unused:|\(disabled\))/.test(basename(full))) return undefined;
    // The way to a file outside the game's folder would tell of the builder's own.
    return full.startsWith(folder + sep) ? relative(folder, full).replaceAll(sep, '/') : basename(full);
  });
  return {
    game,
    // A declaration is known from the start, yet at the end it moves none of the places that it lists.
    code: `${output('.js')}function __places() { return ${JSON.stringify(places)}; }\n`,
    licences: licencesOf(sources),
    inputs: [...own, ...files.map(([name]) => resolve(assetFolder, name))],
  };
}
