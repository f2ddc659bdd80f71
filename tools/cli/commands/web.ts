import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import { NuruError, unknownName } from '../../../engine/errors/index.ts';
import { writeAllAtomic } from '../../../engine/hosts/disk/index.ts';
import { PAD_BUTTONS, type PadKeys } from '../../../engine/hosts/web/index.ts';
import { parseChord } from '../../../engine/input/index.ts';
import { printLine } from '../../common/output.ts';
import { bundleGame } from '../../ship/bundle.ts';
import { GENERATOR, pageFor } from '../../ship/page.ts';
import { addGameArgument, fileHolds, gameFileOf, protectInputs, type ShipFlags, sizeOf } from '../../ship/shipping.ts';

const EXAMPLES = `
Examples:
  nuru web game.ts -o site
  nuru web game.ts -o site --pad x=f --pad start=p
  nuru web --demo -o lantern`;

function addPadKey(text: string, keys: PadKeys = {}): PadKeys {
  const [, button, key] = /^([^=]*)=(.+)$/.exec(text) ?? [];
  if (key === undefined) throw new InvalidArgumentError('Write a button and a key, such as x=f.');
  if (!PAD_BUTTONS.some((name) => name === button)) {
    throw new InvalidArgumentError(unknownName('button', button, PAD_BUTTONS));
  }
  try {
    parseChord(key);
  } catch (error) {
    throw new InvalidArgumentError((error as Error).message);
  }
  return { ...keys, [button]: key };
}

export function define(command: Command): void {
  addGameArgument(command)
    .requiredOption('-o, --output <folder>', 'where the page goes')
    .option(
      '--pad <button=key>',
      `make a gamepad button press a key; the buttons are ${PAD_BUTTONS.join(', ')}`,
      addPadKey,
    )
    .addHelpText('after', EXAMPLES)
    .action(async (file: string | undefined, flags: ShipFlags & { pad?: PadKeys }) => {
      const { game, code, licences, inputs } = await bundleGame(gameFileOf(command, file, flags), 'browser', flags.pad);
      const paths = ['index.html', 'game.js', 'licences.txt'].map((name) => join(flags.output, name));
      protectInputs(paths, inputs);
      const taken = flags.force || fileHolds(paths[0], GENERATOR) ? undefined : paths.find(existsSync);
      if (taken) throw new NuruError('is not from an earlier build; --force replaces it', { file: taken });

      // The query keeps a browser from running a cached script with a newer page.
      const page = pageFor(
        game.title ?? 'nuru',
        `game.js?${createHash('sha256').update(code).digest('hex').slice(0, 8)}`,
      );
      const texts = [page, `${code}// See licences.txt for the software in this file.\n`, licences];
      writeAllAtomic(paths.map((path, index) => ({ path, data: texts[index] })));
      printLine(`Wrote ${paths.join(', ')} (${sizeOf(...texts)}).`);
      printLine(`Open ${paths[0]} in a browser, or put the folder on any static host.`);
    });
}
