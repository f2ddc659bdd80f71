import { existsSync, lstatSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { type Command, Option } from 'commander';
import { NuruError } from '../../../engine/errors/index.ts';
import { diskFault, writeAllAtomic } from '../../../engine/hosts/disk/index.ts';
import { printLine } from '../../common/output.ts';
import { scaffold, TEMPLATES, type Template, titleFor } from '../../ship/scaffold.ts';

const HELP = `
Templates:
  platformer  run, jump and collect coins in a scrolling level
  topdown     a turn-based dungeon, with field of view and path finding
  minimal     one sprite in one level, in a single short file
  shooter     waves, a boss and a table of high scores
  roguelike   generated floors in glyphs, with an inventory, targeting and saving
  puzzle      push crates onto their marks, with undo

Examples:
  nuru new my-game
  nuru new crypt --template topdown`;

function refuseToReplace(folder: string, paths: readonly string[]): void {
  try {
    if (existsSync(folder) && !statSync(folder).isDirectory()) throw new NuruError('is not a folder', { file: folder });
    const file = paths.find((path) => lstatSync(path, { throwIfNoEntry: false }));
    if (file) throw new NuruError('exists already; choose a new or an empty folder', { file });
  } catch (error) {
    throw diskFault(error, 'written', folder);
  }
}

function forShell(path: string): string {
  const safe = path.startsWith('-') ? `./${path}` : path;
  if (/^[\p{L}\p{N}_./:-]+$/u.test(safe)) return safe;
  return process.platform === 'win32' ? `"${safe}"` : `'${safe.replaceAll("'", "'\\''")}'`;
}

export function define(command: Command): void {
  command
    .argument('<folder>', 'where the game goes; its name becomes the title')
    .addOption(new Option('-t, --template <name>', 'what to start from').choices(TEMPLATES).default(TEMPLATES[0]))
    .addHelpText('after', HELP)
    .action((folder: string, { template }: { template: Template }) => {
      if (folder === '') command.error('the folder needs a name');
      const title = titleFor(basename(resolve(folder)));
      const files = [...scaffold(template, title)].map(([path, data]) => ({ path: join(folder, path), data }));
      refuseToReplace(
        folder,
        files.map(({ path }) => path),
      );
      writeAllAtomic(files);
      printLine(`Made ${title} from the ${template} template. To play it:`);
      printLine();
      if (resolve(folder) !== resolve()) printLine(`  cd ${forShell(folder)}`);
      printLine('  npm install');
      printLine('  npm start');
      printLine();
      printLine('Then edit game.ts while it runs. README.md says what is where.');
    });
}
