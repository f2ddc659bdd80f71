import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { NuruError } from '../../engine/errors/index.ts';
import { diskFiles } from '../../engine/hosts/disk/index.ts';
import { inPackage } from '../common/own-package.ts';
import { fileIdentity } from '../common/same-file.ts';

/** What `nuru web` and `nuru build` both take. */
export interface ShipFlags {
  output: string;
  demo?: boolean;
  force?: boolean;
}

export function addGameArgument(command: Command): Command {
  return command
    .argument('[game]', 'the .ts or .js file whose default export is the game')
    .option('--demo', 'build Lantern, the demo, in place of a game')
    .option('-f, --force', 'replace files that are not from an earlier build');
}

export function gameFileOf(command: Command, file: string | undefined, { demo }: ShipFlags): string {
  if (demo && file !== undefined) command.error('give a game or --demo, not both');
  if (demo) return inPackage('dist/lantern.js');
  return file ?? command.error("missing required argument 'game'");
}

/** Not even --force lets a build replace what it was made from. */
export function protectInputs(outputs: readonly string[], inputs: readonly string[]): void {
  const used = new Set(inputs.map(fileIdentity));
  const file = outputs.find((path) => existsSync(path) && used.has(fileIdentity(path)));
  if (file) throw new NuruError("is one of the game's own files; choose another output", { file });
}

export function sizeOf(...texts: string[]): string {
  return `${Math.ceil(texts.reduce((sum, text) => sum + Buffer.byteLength(text), 0) / 1024)} KB`;
}

export function fileHolds(path: string, text: string): boolean {
  const bytes = diskFiles().read(path, Number.POSITIVE_INFINITY);
  return bytes !== undefined && Buffer.from(bytes).includes(text);
}
