import { readFileSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import type { Plugin } from 'esbuild';

const ENGINE_INDEX = /^\..*\/engine\/.+\/index\.ts$/;
const RE_EXPORT = /^export (?:type )?\{([^}]*)\} from '[^']+';$/gm;

const wordsOf = (source: string): string[] => source.match(/\w+/g) ?? [];

/**
 * When it splits code, esbuild loads everything behind a folder's index with any one name from it, so that each command
 * would start by loading most of the engine. This gives each importer an index of only the modules that it names.
 */
export const narrowIndexes: Plugin = {
  name: 'narrow-indexes',
  setup(build): void {
    build.onResolve({ filter: ENGINE_INDEX }, ({ path, importer, resolveDir }) => ({
      path: resolve(resolveDir, path),
      suffix: `?${relative(build.initialOptions.absWorkingDir ?? '.', importer).replace(/\W/g, '-')}`,
      pluginData: importer,
    }));
    build.onLoad({ filter: /index\.ts$/ }, ({ path, pluginData: importer }) => {
      if (typeof importer !== 'string') return undefined;
      const named = new Set(wordsOf(readFileSync(importer, 'utf8')));
      const contents = readFileSync(path, 'utf8').replace(RE_EXPORT, (line, names: string) =>
        wordsOf(names).some((name) => name !== 'type' && named.has(name)) ? line : '',
      );
      return { contents, loader: 'ts' };
    });
  },
};
