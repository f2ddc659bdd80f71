import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { NuruError } from '../../engine/cells/errors.ts';
import { isRecord, JsonValue } from '../../engine/formats/json.ts';
import { parsing } from '../../engine/formats/read-file.ts';
import { diskFiles } from '../../engine/hosts/disk/files.ts';
import type { Legend } from '../../engine/world/legend.ts';
import { legendFrom, legendPathFor, readLegend } from '../../engine/world/legend-file.ts';

export function isModule(path: string): boolean {
  return /\.[cm]?[jt]s$/i.test(path);
}

async function importLegend(path: string): Promise<Legend> {
  // Both, since a file outside a package of ES modules counts as CommonJS.
  (await import('tsx/esm/api')).register();
  (await import('tsx/cjs/api')).register();
  let exported: Record<string, unknown>;
  try {
    exported = await import(pathToFileURL(resolve(path)).href);
  } catch (error) {
    throw new NuruError(String(error instanceof Error ? error.message : error).replace(/\s*\n\s*/g, ' '), {
      file: path,
    });
  }
  // Outside a package of ES modules, tsx hands over all the exports as the default one.
  const inner = isRecord(exported.default) && exported.default.__esModule ? exported.default : exported;
  const legend = inner.legend ?? inner.default;
  if (!isRecord(legend)) throw new NuruError("exports no legend, as 'legend' or by default", { file: path });
  return parsing(path, () => legendFrom(new JsonValue(legend, () => ({}))));
}

/** The legend in a JSON file or a module; `undefined` if there is no such file. */
export async function legendAt(path: string): Promise<Legend | undefined> {
  if (!isModule(path)) return readLegend(path, diskFiles());
  return diskFiles().read(path) && importLegend(path);
}

/** The legend that `--legend` names, or else the one beside `path`. */
export async function findLegend(path: string, given?: string): Promise<Legend> {
  const file = given ?? legendPathFor(path);
  const legend = await legendAt(file);
  if (legend) return legend;
  throw new NuruError(given ? 'no such file' : 'no such file; write the legend there, or name one with --legend', {
    file,
  });
}
