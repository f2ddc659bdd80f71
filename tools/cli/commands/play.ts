import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Command } from 'commander';
import { NuruError } from '../../../engine/errors/index.ts';
import { loadPicture } from '../../../engine/formats/index.ts';
import { diskFiles } from '../../../engine/hosts/disk/index.ts';
import lantern, { withOwnLevel } from '../../../game/index.ts';
import { STARTER_LEGEND } from '../../level/starter-legend.ts';
import { roleOf } from '../../level/tile-map/roles.ts';
import { addLaunchFlags, type LaunchFlags, launch } from '../../run/launch.ts';

const EXAMPLES = `
Examples:
  nuru play
  nuru play --colors 256
  nuru level build cove.txt --legend node_modules/nuru-engine/assets/lantern.legend.json -o cove.nui
  nuru play cove.nui`;

export function define(command: Command): void {
  addLaunchFlags(command.argument('[level]', "a .nui of your own, to play under the demo's rules"))
    .addHelpText('after', EXAMPLES)
    .action(async (level: string | undefined, flags: LaunchFlags) => {
      // This file runs from dist/, and the demo's paths start from game/.
      const files = diskFiles(fileURLToPath(new URL('../game', import.meta.url)));
      if (level === undefined) return launch(lantern, { files }, flags);
      // Read first by the path as it was typed, so that a fault names it that way.
      const { format } = await loadPicture(level, diskFiles());
      if (format === 'tiled' || format === 'ldtk')
        throw new NuruError('is a Tiled or LDtk map; turn it into a .nui with `nuru level build` first', {
          file: level,
        });
      const hints = { stock: STARTER_LEGEND, usualName: roleOf };
      return launch(withOwnLevel(resolve(level), level, hints), { files }, flags);
    });
}
