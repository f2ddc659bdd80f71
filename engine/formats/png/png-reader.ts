import { isAsepriteJson, readAseprite } from '../aseprite/atlas.ts';
import type { Input } from '../format.ts';
import { withoutExtension } from '../paths.ts';
import { parsing, readIfPresent } from '../read-file.ts';
import type { PixelSource } from '../source.ts';
import { readPng } from './png.ts';

export async function read({ bytes, path, files, options, limits }: Input): Promise<PixelSource> {
  const animation = await readPng(bytes, limits, files.inflate);
  // A caller who cuts the sheet by a grid wants the whole of it.
  for (const name of options.grid ? [] : ['json', 'JSON'].map((ending) => `${withoutExtension(path)}.${ending}`)) {
    const json = name === path ? undefined : readIfPresent(name, files, limits);
    if (!json || !isAsepriteJson(json)) continue;
    const cut = parsing(name, () => readAseprite(json, animation.frames[0].surface, limits));
    return { type: 'pixels', format: 'png', animation: cut };
  }
  return { type: 'pixels', format: 'png', animation };
}
