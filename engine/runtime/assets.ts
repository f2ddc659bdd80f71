import { isSoundEntry, type Sound, type SoundData } from '../audio/sound.ts';
import { NuruError } from '../errors/errors.ts';
import type { FileSource, Font, Palette } from '../formats/asset.ts';
import { type LoadOptions, loadAsset, requirePicture } from '../formats/load.ts';
import { parsing } from '../formats/read-file.ts';
import type { Legend } from '../world/level/legend.ts';
import type { LevelPicture } from '../world/level/level.ts';
import { legendPathFor, loadLegend } from '../world/level/load-legend.ts';
import { loadMapData } from '../world/level/map-data.ts';
import { type HitBoxes, maskOf } from '../world/physics/hits/hit-boxes.ts';

/** A path from the game's file, alone or with choices on how to load it. */
export type AssetEntry = string | ({ file: string; hitBox?: HitBoxes } & LoadOptions);

/** A game's assets by name: files, and sounds that are written as data. */
export type AssetList = Readonly<Record<string, AssetEntry | SoundData>>;

/** What the file at a path loads as. */
type LoadedFrom<Path extends string> = Path extends `${string}.nup`
  ? Palette
  : Path extends `${string}.${`uf${number}` | 'flf' | 'tlf'}`
    ? Font
    : Path extends `${string}.legend.json`
      ? Legend
      : Path extends `${string}.${'wav' | 'ogg' | 'oga'}`
        ? Sound
        : LevelPicture;

/** What the assets are once loaded, told by their extensions: palettes, fonts, legends, sounds, and else pictures. */
export type Assets<List extends AssetList> = {
  readonly [Name in keyof List]: List[Name] extends SoundData
    ? Sound
    : LoadedFrom<
        Lowercase<List[Name] extends { file: infer Path extends string } ? Path : Extract<List[Name], string>>
      >;
};

/** The names of the sounds among a game's assets. */
export type SoundName<List extends AssetList> = string extends keyof List
  ? string
  : { [Name in keyof List & string]: Assets<List>[Name] extends Sound ? Name : never }[keyof List & string];

export type LoadedAsset = LevelPicture | Palette | Font | Legend | Sound;

/** `undefined` for a sound that is written as data. */
export function fileOf(entry: AssetList[string]): string | undefined {
  return typeof entry === 'string' ? entry : 'file' in entry ? entry.file : undefined;
}

export async function loadEntry(entry: AssetList[string], files: FileSource, name: string): Promise<LoadedAsset> {
  if (isSoundEntry(entry)) return (await import('../audio/load-sound.ts')).loadSound(entry, files, name);
  const { file, hitBox, ...options } =
    typeof entry === 'string' ? ({ file: entry } as Exclude<AssetEntry, string>) : entry;
  if (/\.legend\.json$/i.test(file)) {
    const legend = await loadLegend(file, files, options.limits);
    if (!legend) throw new NuruError('no such file', { file });
    return legend;
  }
  const asset = await loadAsset(file, files, options);
  if (hitBox !== undefined) {
    parsing(file, () => maskOf(hitBox));
    Object.assign(requirePicture(asset, file), { hitBox });
  }
  if (asset.type !== 'picture' || asset.format !== 'nui') return asset;
  const legend = await loadLegend(legendPathFor(file), files, options.limits);
  const map = await loadMapData(file, files, options.limits);
  return Object.assign(asset, { legend }, map && { map });
}

/** What `shared` has is not loaded again. */
export async function loadAssets(
  list: AssetList,
  files: FileSource,
  shared?: ReadonlyMap<string, LoadedAsset>,
): Promise<Record<string, LoadedAsset>> {
  const loaded: [string, LoadedAsset][] = [];
  for (const [name, entry] of Object.entries(list))
    loaded.push([name, shared?.get(name) ?? (await loadEntry(entry, files, name))]);
  return Object.fromEntries(loaded);
}

/** Gives a loaded asset new contents in place. Sprites and levels notice in their next step. */
export function replaceAsset(asset: LoadedAsset, fresh: LoadedAsset): void {
  for (const key of Object.keys(asset)) if (!Object.hasOwn(fresh, key)) Reflect.deleteProperty(asset, key);
  Object.defineProperties(asset, Object.getOwnPropertyDescriptors(fresh));
}
