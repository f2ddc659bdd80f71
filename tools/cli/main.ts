import { Command, CommanderError } from 'commander';
import { printable } from '../../engine/errors/index.ts';
import { describeError } from '../../engine/hosts/terminal/index.ts';
import packageJson from '../../package.json';
import { expandArguments, unquoteColor } from './shell-words.ts';

/** Each file in commands/ adds its arguments, options and action to the command that it is given. */
export interface CommandModule {
  define(command: Command): void;
}

type Loader = (name: string) => Promise<CommandModule>;

const SUMMARIES: Record<string, string> = {
  play: 'play the demo, Lantern, or a level that you made for it',
  new: 'start a game of your own from a template',
  examples: 'list small example games, play one, or print its code',
  run: 'run a game written in TypeScript or JavaScript',
  view: 'show a picture or play an animation',
  inspect: 'describe a picture, palette or font',
  import: 'turn animations and pictures into sprites',
  export: 'save a sprite as .dur, GIF, ANSI text or SVG',
  level: 'build a level from a map, print it as text, or check it',
  edit: 'paint a level, or draw and animate a sprite',
  web: 'build a game as a static web page',
  build: 'build a game as one file that runs with only Node',
  serve: 'let anyone play a game with an SSH client',
};

const EXAMPLES = `
Examples:
  nuru play
  nuru new my-game
  nuru examples platformer
  nuru run game.ts --watch
  nuru view hero.dur
  nuru import hero.gif -o assets/hero.nui
  nuru level build cave.txt --legend cave.legend.json -o cave.nui`;

async function parse(args: string[], load: Loader): Promise<void> {
  const program = new Command('nuru')
    .description('Make and play games in the terminal.')
    .version(packageJson.version)
    .addHelpText('after', EXAMPLES)
    .exitOverride()
    .hook('preAction', (_, command) => expandArguments(command))
    .configureOutput({ outputError: (text, write) => write(`nuru: ${printable(oneLine(text))}\n`) });
  const wanted = args[0] === 'help' ? args[1] : args[0];
  for (const [name, summary] of Object.entries(SUMMARIES)) {
    const command = program.command(name).description(summary);
    // Only the command that is asked for is loaded, which keeps every start quick.
    if (name === wanted) (await load(name)).define(command);
  }
  await program.parseAsync(args.map(unquoteColor), { from: 'user' });
}

function oneLine(usageError: string): string {
  return usageError
    .replace(/^error: /, '')
    .replace(/\n(?=\(Did you mean)/, ' ')
    .trimEnd();
}

/** Runs the command line, and ends the process. */
export async function main(load: Loader): Promise<void> {
  try {
    await parse(process.argv.slice(2), load);
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : 2;
    } else {
      process.stderr.write(`nuru: ${describeError(error)}\n`);
      process.exitCode = 1;
    }
  }

  // A game's own timers or sockets must not keep the shell waiting. Output to a pipe is flushed first.
  process.stdout.write('', () => process.stderr.write('', () => process.exit()));
}
