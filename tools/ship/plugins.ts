import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import type { Plugin } from 'esbuild';
import { inPackage } from '../common/own-package.ts';

export function formatsFace(isForBrowser: boolean): string {
  return inPackage(`dist/formats${isForBrowser ? '-browser' : ''}.js`);
}

/** The game gets the running copy of the engine, whose host it will meet in the build. */
export const ownEngine: Plugin = {
  name: 'own-engine',
  setup(build): void {
    build.onResolve({ filter: /^nuru-engine(\/(terminal|testing))?$/ }, ({ path }) => ({
      path: inPackage(`dist/${path.split('/')[1] ?? 'index'}.js`),
    }));
    build.onResolve({ filter: /^nuru-engine\/formats$/ }, () => ({
      path: formatsFace(build.initialOptions.platform === 'browser'),
    }));
  },
};

/** The module that scales art of cells, which is left out as a reader is. */
export const CELL_SCALER = 'shrink-cells';

/** Leaves out the engine's writers, and its readers of all but these formats. */
export function onlyReaders(formats: ReadonlySet<string>): Plugin {
  const filter = /^\.\/(?:([\w-]+)-(reader|writer)|shrink-cells)-\w+\.js$/;
  return {
    name: 'only-readers',
    setup(build): void {
      build.onResolve({ filter }, ({ path, kind, importer }) => {
        if (kind !== 'dynamic-import' || !importer.startsWith(inPackage('dist'))) return undefined;
        const [, name = CELL_SCALER, role = 'reader'] = filter.exec(path) ?? [];
        return role === 'reader' && formats.has(name) ? undefined : { path: 'format', namespace: 'unused' };
      });
      build.onLoad({ filter: /./, namespace: 'unused' }, () => ({ contents: '' }));
    },
  };
}

/** Node's own modules come through `require`, so that the build has no `import` line, and runs under any file name. */
export const requiredBuiltins: Plugin = {
  name: 'required-builtins',
  setup(build): void {
    build.onResolve({ filter: /^[\w:/]+$/ }, ({ path, kind }) => {
      if (!isBuiltin(path)) return undefined;
      return kind === 'require-call' ? { path, external: true } : { path, namespace: 'builtin' };
    });
    build.onLoad({ filter: /./, namespace: 'builtin' }, ({ path }) => ({
      contents: `module.exports = require(${JSON.stringify(path)});`,
    }));
  },
};

export const noBuiltins: Plugin = {
  name: 'no-builtins',
  setup(build): void {
    build.onResolve({ filter: /^[\w:/]+$/ }, ({ path, importer }) => {
      // A library may name a stand-in for browsers, which esbuild finds by itself.
      if (!isBuiltin(path) || /[\\/]node_modules[\\/]/.test(importer)) return undefined;
      return { errors: [{ text: `'${path}' is part of Node, and a web page cannot import it` }] };
    });
  },
};

const LAZY_REQUIRE = "require( 'lazyness' )( require )";
const LAZY_MODULES = ['./tty.js', './Palette.js', 'chroma-js'];

/** terminal-kit loads its parts by computed names, which a bundler cannot follow. These are the ones that we reach. */
export const visibleTerminalKit: Plugin = {
  name: 'visible-terminal-kit',
  setup(build): void {
    // Its image viewer, which we never call, would bring decoders for four formats.
    build.onLoad({ filter: /@cronvel.get-pixels./ }, () => ({ contents: '' }));
    build.onLoad({ filter: /terminal-kit.lib.termkit\.js$/ }, ({ path }) => {
      const source = readFileSync(path, 'utf8');
      if (!source.includes(LAZY_REQUIRE))
        return { errors: [{ text: 'this version of terminal-kit cannot be bundled' }] };
      const table = LAZY_MODULES.map((name) => `'${name}': () => require('${name}')`).join();
      return { contents: source.replace(LAZY_REQUIRE, `require('lazyness')((name) => ({ ${table} })[name]())`) };
    });
  },
};
