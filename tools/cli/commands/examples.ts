import { readdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { type Command, Option } from 'commander';
import { unknownName } from '../../../engine/errors/index.ts';
import { diskFiles } from '../../../engine/hosts/disk/index.ts';
import { print, printLine } from '../../common/output.ts';
import { inPackage } from '../../common/own-package.ts';
import { loadGameModule } from '../../loader/load.ts';
import { addLaunchFlags, type LaunchFlags, launch } from '../../run/launch.ts';

const FOLDER = 'docs/examples';

const USAGE = `
Examples:
  nuru examples                             list them
  nuru examples hello                       play one
  nuru examples hello --source > hello.ts   copy it, then: nuru run hello.ts --watch`;

const pathOf = (name: string): string => inPackage(`${FOLDER}/${name}.ts`);

function exampleNames(): string[] {
  const files = readdirSync(inPackage(FOLDER)).sort();
  return files.filter((file) => file.endsWith('.ts')).map((file) => file.slice(0, -'.ts'.length));
}

/** The comment on an example's first line. */
function summaryOf(name: string): string {
  return /^\/\/ (.*)/.exec(readFileSync(pathOf(name), 'utf8'))?.[1] ?? '';
}

function printList(names: readonly string[]): void {
  const width = Math.max(...names.map((name) => name.length));
  for (const name of names) printLine(`${name.padEnd(width)}  ${summaryOf(name)}`);
  printLine();
  printLine('Play one with `npx nuru examples hello`, or add --source to read its code.');
}

export function define(command: Command): void {
  command.argument('[name]', 'the example to play; without one, they are listed');
  const source = new Option('-s, --source', 'print its code instead of playing it');
  addLaunchFlags(command.addOption(source))
    .addHelpText('after', USAGE)
    .action(async (typed: string | undefined, flags: LaunchFlags & { source?: boolean }) => {
      const names = exampleNames();
      if (typed === undefined) {
        if (flags.source || flags.headless) command.error('name an example; `nuru examples` lists them');
        return printList(names);
      }
      const name = typed.toLowerCase().replace(/\.ts$/, '');
      if (!names.includes(name)) command.error(unknownName('example', name, names));
      const path = pathOf(name);
      if (flags.source) return void print(readFileSync(path));
      await launch(await loadGameModule(path), { files: diskFiles(dirname(path)) }, flags);
    });
}
