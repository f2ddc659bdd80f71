import { NuruError } from '../../errors/errors.ts';
import type { FileSource } from '../asset.ts';
import { readableFormats } from '../detect.ts';
import { extensionOf } from '../paths.ts';
import { compareNames } from '../shaping/names.ts';

/** Beside other pictures, these are a licence or a note. */
const PROSE = ['txt', 'nfo', 'diz'];

function picturesAmong(names: readonly string[]): string[] {
  const extensions = readableFormats().flatMap((format) => (format.holds ? [] : format.extensions));
  const pictures = names.filter((name) => extensions.includes(extensionOf(name)));
  const certain = pictures.filter((name) => !PROSE.includes(extensionOf(name)));
  return certain.length > 0 ? certain : pictures.filter((name) => !/^(readme|licen[sc]e|credits)\b/i.test(name));
}

/**
 * The paths of the pictures among a folder's `names`, in the order of their names and numbers. A folder that has none
 * of its own stands for the folders in it; else those are `skipped`.
 */
export function picturesIn(
  path: string,
  names: readonly string[],
  files: FileSource,
): { paths: string[]; skipped: string[] } {
  const start = /[/\\]$/.test(path) ? path : `${path}/`;
  const visible = (all: readonly string[]): string[] => all.filter((name) => !name.startsWith('.')).sort(compareNames);
  const folders = visible(names).filter((name) => name.endsWith('/'));
  const own = picturesAmong(visible(names));
  if (own.length > 0) return { paths: own.map((name) => start + name), skipped: folders };
  const paths = folders.flatMap((folder) =>
    picturesAmong(visible(files.list?.(start + folder) ?? [])).map((name) => start + folder + name),
  );
  if (paths.length === 0) throw new NuruError('is a folder without pictures', { file: path });
  return { paths, skipped: [] };
}
