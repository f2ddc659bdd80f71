import type { Input } from '../format.ts';
import { nameOf, withoutExtension } from '../paths.ts';
import { parsing, readIfPresent } from '../read-file.ts';
import type { PixelSource } from '../source.ts';
import { utf16Order } from '../syntax/text.ts';
import { cutAtlas } from './atlas.ts';
import { parseAtlas } from './atlas-json.ts';

const ENDINGS = ['json', 'JSON', 'aseprite.json', 'ase.json', 'png.json'];

const textOf = (bytes: Uint8Array): string => new TextDecoder(utf16Order(bytes)).decode(bytes).trim();

/** Whether JSON is meant to describe a sheet. Another program's file that only shares the name is left alone. */
function isAtlas(text: string): boolean {
  return text.includes('"frames"') && (text.includes('"frame"') || !text.endsWith('}'));
}

/** A sheet, cut into frames if an atlas file of its name lies beside it. */
export function withSidecar(sheet: PixelSource, input: Input): PixelSource {
  const { path, files, options, limits, isSheet } = input;
  // A caller who cuts the sheet by a grid wants the whole of it.
  if (options.grid || isSheet) return sheet;
  let note: string | undefined;
  for (const name of ENDINGS.map((ending) => `${withoutExtension(path)}.${ending}`)) {
    const json = name === path ? undefined : readIfPresent(name, files, limits);
    if (!json) continue;
    const text = textOf(json);
    if (isAtlas(text)) {
      const file = parsing(name, () => parseAtlas(json, limits, options.slices));
      return cutAtlas(file, name, sheet, input);
    }
    note ??= `${nameOf(name)} ${text === '' ? 'is empty' : 'describes no frames'}, so the picture is not cut by it`;
  }
  return note ? { ...sheet, animation: { ...sheet.animation, notes: [note] } } : sheet;
}
