import type { Command } from 'commander';
import { addLoadFlags, type LoadFlags } from '../../common/load-flags.ts';
import { fontFacts, paletteFacts, pictureFacts, printFacts } from '../../view/describe.ts';
import { printFontJson, printPaletteJson, printPictureJson } from '../../view/json-dump.ts';
import { openSource, toPicture } from '../../view/open.ts';

const EXAMPLES = `
Examples:
  nuru inspect hero.dur
  nuru inspect cave.nui --json
  nuru inspect font.icn --size 128x128 --json`;

async function inspect(path: string, flags: LoadFlags & { json?: boolean }): Promise<void> {
  const source = await openSource(path, flags);
  if (source.type === 'palette') return flags.json ? printPaletteJson(source) : printFacts(paletteFacts(source));
  if (source.type === 'font') return flags.json ? printFontJson(source) : printFacts(fontFacts(source));
  const opened = await toPicture(source, path, flags);
  return flags.json ? printPictureJson(opened) : printFacts(pictureFacts(opened));
}

export function define(command: Command): void {
  command
    .argument('<file>', 'a picture, palette or font in any supported format')
    .option('--json', 'print every cell as JSON');
  addLoadFlags(command).addHelpText('after', EXAMPLES).action(inspect);
}
