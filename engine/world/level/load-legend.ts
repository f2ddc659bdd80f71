import type { FileSource } from '../../formats/asset.ts';
import type { Limits } from '../../formats/limits.ts';
import type { Legend } from './legend.ts';

/** `cave.legend.json` for `cave.nui`. */
export function legendPathFor(levelPath: string): string {
  return `${levelPath.replace(/\.[^./\\]*$/, '')}.legend.json`;
}

/** A legend in JSON, with the pictures that its tiles name; `undefined` if there is no such file. */
export async function loadLegend(
  path: string,
  files: FileSource,
  limits?: Partial<Limits>,
): Promise<Legend | undefined> {
  const bytes = files.read(path, limits?.fileBytes);
  if (!bytes) return undefined;
  // As with a format's reader, the build of a game that has no such file leaves it out.
  files.onFormat?.('legend');
  return (await import('./legend-reader.ts')).read(bytes, path, files, limits);
}
