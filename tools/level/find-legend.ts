import { NuruError } from '../../engine/errors/index.ts';
import { isRecord, JsonValue, type Limits, parsing } from '../../engine/formats/index.ts';
import { diskFiles } from '../../engine/hosts/disk/index.ts';
import { type Legend, legendFrom, legendPathFor, loadLegend, withLoadedTiles } from '../../engine/world/index.ts';

export function isModule(path: string): boolean {
  return /\.[cm]?[jt]s$/i.test(path);
}

async function importLegend(path: string, limits?: Partial<Limits>): Promise<Legend> {
  const { importUserModule } = await import('../loader/load.ts');
  const exported = await importUserModule(path);
  const legend = exported.legend ?? exported.default;
  if (!isRecord(legend)) throw new NuruError("exports no legend, as 'legend' or by default", { file: path });
  const checked = parsing(path, () => legendFrom(new JsonValue(legend, () => ({}))));
  return withLoadedTiles(checked, path, diskFiles(), limits);
}

/** The legend in a JSON file or a module; `undefined` if there is no such file. */
export async function legendAt(path: string, limits?: Partial<Limits>): Promise<Legend | undefined> {
  if (!isModule(path)) return loadLegend(path, diskFiles(), limits);
  return diskFiles().read(path) && importLegend(path, limits);
}

/** The legend that `--legend` names, or else the one beside `path`. */
export async function findLegend(path: string, given?: string, limits?: Partial<Limits>): Promise<Legend> {
  const file = given ?? legendPathFor(path);
  const legend = await legendAt(file, limits);
  if (legend) return legend;
  throw new NuruError(given ? 'no such file' : 'no such file; write the legend there, or name one with --legend', {
    file,
  });
}
