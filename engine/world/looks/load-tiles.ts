import type { FileSource, Picture } from '../../formats/asset.ts';
import { checkLimit, type Limits, resolveLimits } from '../../formats/limits.ts';
import { loadPicture } from '../../formats/load.ts';
import { pathFrom } from '../../formats/map/map-paths.ts';
import { parsing } from '../../formats/read-file.ts';
import type { Kind, Legend } from '../level/legend.ts';
import { type LookRule, tileFileOf } from './look-rule.ts';

export function namesTileFiles(legend: Legend): boolean {
  return Object.values(legend).some(({ lookRules }) => lookRules?.some(tileFileOf));
}

/** The legend with a picture in place of each tile's path, which starts from the legend's own file. */
export async function withLoadedTiles(
  legend: Legend,
  legendPath: string,
  files: FileSource,
  limits?: Partial<Limits>,
): Promise<Legend> {
  const pictures = new Map<string, Picture>();
  let cells = 0;
  const load = async (rule: LookRule): Promise<LookRule> => {
    const tileFile = tileFileOf(rule);
    if (!tileFile) return rule;
    const { file, ...options } = tileFile;
    const key = JSON.stringify(tileFile);
    let tile = pictures.get(key);
    if (!tile) {
      tile = await loadPicture(pathFrom(legendPath, file), files, { ...options, limits });
      pictures.set(key, tile);
      cells += tile.cols * tile.rows * tile.frames.length;
      parsing(legendPath, () => checkLimit(resolveLimits(limits), 'cells', cells));
    }
    return { ...rule, tile };
  };
  const kinds: [string, Kind][] = [];
  for (const [name, kind] of Object.entries(legend)) {
    const lookRules: LookRule[] = [];
    for (const rule of kind.lookRules ?? []) lookRules.push(await load(rule));
    kinds.push([name, kind.lookRules ? { ...kind, lookRules } : kind]);
  }
  return Object.fromEntries(kinds);
}
