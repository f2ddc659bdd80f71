import { readFileSync } from 'node:fs';
import packageJson from '../../package.json';
import { inPackage } from '../common/own-package.ts';
import { filesUnder, packOwnPackage } from './tarball.ts';

export const TEMPLATES = ['platformer', 'topdown', 'minimal', 'shooter', 'roguelike', 'puzzle'] as const;
export type Template = (typeof TEMPLATES)[number];

/** What the templates call themselves. */
const STAND_IN_TITLE = 'My Game';

const SCRIPTS = {
  start: 'nuru run game.ts --watch',
  test: 'vitest run',
  typecheck: 'tsc',
  web: 'nuru web game.ts -o dist/web',
  build: 'nuru build game.ts -o dist/game.js',
};

const LEVEL_SCRIPT = { level: 'nuru level build assets/level.txt' };

const COMPILER_OPTIONS = {
  target: 'ES2023',
  module: 'NodeNext',
  strict: true,
  allowImportingTsExtensions: true,
  verbatimModuleSyntax: true,
  skipLibCheck: true,
  noEmit: true,
};

const json = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

/** `Moon Cave` for `moon-cave`. Only letters and digits remain, so it is safe in code and in Markdown. */
export function titleFor(folderName: string): string {
  const words = folderName.match(/[\p{L}\p{N}][\p{L}\p{M}\p{N}]*/gu) ?? [STAND_IN_TITLE];
  return words.map((word) => word.replace(/^./u, (first) => first.toUpperCase())).join(' ');
}

function packageNameFor(title: string): string {
  const plain = title.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  const name =
    plain
      .match(/[a-z0-9]+/g)
      ?.join('-')
      .slice(0, 100) ?? 'my-game';
  // A package that has the name of its dependency imports itself.
  return [packageJson.name, 'vite', 'vitest', 'typescript'].includes(name) ? `${name}-game` : name;
}

/** The files of a new game, by their paths in its folder. */
export function scaffold(template: Template, title: string): Map<string, Uint8Array | string> {
  const folder = inPackage(`tools/templates/${template}`);
  const read = (path: string): string => readFileSync(`${folder}/${path}`, 'utf8').replaceAll(STAND_IN_TITLE, title);
  const files = new Map<string, Uint8Array | string>(
    filesUnder(folder).map((path) => [path, /\.(ts|md)$/.test(path) ? read(path) : readFileSync(`${folder}/${path}`)]),
  );
  // The engine travels with the game, since the place that it was installed from may be gone, or only on this machine.
  const engine = packOwnPackage();
  const { vitest, typescript } = packageJson.devDependencies;
  const hasAssets = files.has('assets/level.txt');
  const pages = ['README.md', '../commands.md', ...(hasAssets ? ['../assets.md'] : [])];
  const manifest = {
    name: packageNameFor(title),
    private: true,
    type: 'module',
    scripts: { ...SCRIPTS, ...(hasAssets && LEVEL_SCRIPT), ...JSON.parse(read('package.json')).scripts },
    dependencies: { [packageJson.name]: `file:vendor/${engine.name}` },
    // Left to itself, vitest takes a newer Vite, which does not run on early versions of Node 20.
    devDependencies: { typescript, vite: '^6.4.0', vitest },
  };
  return files
    .set('README.md', pages.map(read).join('\n'))
    .set('package.json', json(manifest))
    .set('tsconfig.json', json({ compilerOptions: COMPILER_OPTIONS, exclude: ['dist'] }))
    .set('.gitignore', 'node_modules/\ndist/\n')
    .set(`vendor/${engine.name}`, engine.bytes);
}
