import { basename, dirname, join } from 'node:path';
import { NuruError } from '../../engine/errors/index.ts';
import type { FileSource, Source } from '../../engine/formats/index.ts';

const MOST_FILES = 100;
const LARGEST_FILE = 4 << 20;

function namesImage(json: string, image: string, files: FileSource): boolean {
  try {
    const text = new TextDecoder().decode(files.read(json, LARGEST_FILE));
    const [, named = ''] = /"image"\s*:\s*"([^"]{1,999})"/.exec(text) ?? [];
    return text.includes('"frames"') && named.split(/[/\\]/).at(-1) === image;
  } catch (error) {
    if (error instanceof NuruError) return false;
    throw error;
  }
}

/** A sheet that was not cut, with a note if a JSON of another name beside it describes its frames. */
export function withAtlasHint(source: Source, path: string, files: FileSource): Source {
  if (source.type !== 'pixels' || source.sprites || source.format === 'folder') return source;
  const { animation } = source;
  if (animation.frames.length > 1 || animation.clips) return source;
  const json = siblingsOf(path, files)
    .filter((name) => /\.json$/i.test(name))
    .slice(0, MOST_FILES)
    .find((name) => namesImage(join(dirname(path), name), basename(path), files));
  if (json === undefined) return source;
  const notes = [...(animation.notes ?? []), `${json} describes its frames; name that file to have it cut into them`];
  return { ...source, animation: { ...animation, notes } };
}

/** A folder may let its files be read but not listed. */
function siblingsOf(path: string, files: FileSource): string[] {
  try {
    return files.list?.(dirname(path)) ?? [];
  } catch {
    return [];
  }
}
