import { chmodSync, existsSync, statSync } from 'node:fs';
import type { Command } from 'commander';
import { NuruError } from '../../../engine/errors/index.ts';
import { writeAtomic } from '../../../engine/hosts/disk/index.ts';
import { printLine } from '../../common/output.ts';
import { bundleGame } from '../../ship/bundle.ts';
import { addGameArgument, fileHolds, gameFileOf, protectInputs, type ShipFlags, sizeOf } from '../../ship/shipping.ts';

const EXAMPLES = `
Examples:
  nuru build game.ts -o my-game.js
  nuru build --demo -o lantern.js`;

const SIGNATURE = '\n// Made by nuru build.\n';

/** Whoever may read the file may run it. A disk that keeps no such modes still holds a file that Node can run. */
function makeRunnable(path: string): void {
  try {
    const { mode } = statSync(path);
    chmodSync(path, mode | ((mode & 0o444) >> 2));
  } catch {}
}

export function define(command: Command): void {
  addGameArgument(command)
    .requiredOption('-o, --output <file>', 'the file to write')
    .addHelpText('after', EXAMPLES)
    .action(async (file: string | undefined, flags: ShipFlags) => {
      const { output, force } = flags;
      const { code, licences, inputs } = await bundleGame(gameFileOf(command, file, flags), 'terminal');
      protectInputs([output], inputs);
      if (!force && existsSync(output) && !fileHolds(output, SIGNATURE)) {
        throw new NuruError('is not from an earlier build; --force replaces it', { file: output });
      }
      const text = `${code}${SIGNATURE}${licences.trimEnd().replace(/^/gm, '// ')}\n`;
      writeAtomic(output, text);
      makeRunnable(output);
      printLine(`Wrote ${output} (${sizeOf(text)}). It needs only Node 20 or later: node ${output}`);
    });
}
