import { existsSync, lstatSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { type Command, Option } from 'commander';
import { NuruError } from '../../../engine/errors/index.ts';
import { diskFault, writeAllAtomic } from '../../../engine/hosts/disk/index.ts';
import { printLine } from '../../common/output.ts';
import { inPackage } from '../../common/own-package.ts';
import { Cancelled, canAsk, Questions } from '../../common/questions.ts';
import { fileIdentity } from '../../common/same-file.ts';
import { scaffold, TEMPLATES, type Template, titleFor } from '../../ship/scaffold.ts';

const SUMMARIES: Record<Template, string> = {
  platformer: 'run, jump and collect coins in a scrolling level',
  topdown: 'a turn-based dungeon, with field of view and path finding',
  minimal: 'one sprite in one level, in a single short file',
  shooter: 'waves, a boss and a table of high scores',
  roguelike: 'generated floors, an inventory, targeting and saved games',
  puzzle: 'push crates onto their goals, with undo',
};
const TEMPLATE_LINES = TEMPLATES.map((name) => `${name.padEnd(12)}${SUMMARIES[name]}`);
const USUAL_FOLDER = 'my-game';
/** The status of a command that Ctrl-C ended. */
const INTERRUPTED = 130;

const HELP = `
Templates:
  ${TEMPLATE_LINES.join('\n  ')}

Examples:
  nuru new                            asks for a name and a template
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

function createGame(folder: string, template: Template): void {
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
  printLine('Then edit game.ts while it runs. README.md explains the other files.');
}

/** The README has people start in a clone of the engine. Their game belongs beside that, not in it. */
function suggestedFolder(): string {
  return fileIdentity('.') === fileIdentity(inPackage('.')) ? `../${USUAL_FOLDER}` : USUAL_FOLDER;
}

/** Asks until the answer is a folder that holds no game yet. */
async function askForFolder(questions: Questions): Promise<string> {
  const suggested = suggestedFolder();
  for (;;) {
    const typed = await questions.text(`Name of the game's folder (${suggested}):`);
    // No shell has seen the answer, so `~` still stands for the home folder.
    const folder = typed.replace(/^~(?=$|[\\/])/, () => homedir()) || suggested;
    try {
      refuseToReplace(
        folder,
        ['game.ts', 'package.json', 'README.md'].map((name) => join(folder, name)),
      );
      return folder;
    } catch (error) {
      if (!(error instanceof NuruError)) throw error;
      printLine(`  ${error.message}`);
    }
  }
}

async function askAndCreate(given: Template | undefined): Promise<void> {
  try {
    const { folder, template } = await Questions.during(async (questions) => ({
      folder: await askForFolder(questions),
      template: given ?? TEMPLATES[await questions.choice('Template (↑ ↓ and Enter):', TEMPLATE_LINES)],
    }));
    printLine();
    createGame(folder, template);
  } catch (error) {
    if (!(error instanceof Cancelled)) throw error;
    printLine('Cancelled. Nothing was written.');
    process.exitCode = INTERRUPTED;
  }
}

export function define(command: Command): void {
  command
    .argument('[folder]', 'where the game goes; its name becomes the title')
    .addOption(new Option('-t, --template <name>', 'what to start from').choices(TEMPLATES).default(TEMPLATES[0]))
    .addHelpText('after', HELP)
    .action(async (folder: string | undefined, { template }: { template: Template }) => {
      if (folder) return createGame(folder, template);
      if (folder === '' || !canAsk()) command.error(`the folder needs a name, as in: nuru new ${USUAL_FOLDER}`);
      await askAndCreate(command.getOptionValueSource('template') === 'default' ? undefined : template);
    });
}
