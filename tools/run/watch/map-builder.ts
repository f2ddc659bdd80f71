import { NuruError } from '../../../engine/errors/index.ts';
import {
  type EncodedNui,
  encodeNui,
  type FileSource,
  type OutputFile,
  parsing,
  withoutExtension,
} from '../../../engine/formats/index.ts';
import { writeAllAtomic } from '../../../engine/hosts/disk/index.ts';
import { buildLevel, legendPathFor, loadLegend } from '../../../engine/world/index.ts';
import { noteBuilt } from '../../level/painted-work.ts';
import { shortPath } from '../../loader/short-path.ts';
import { TileMapBuilder } from './tile-map-builder.ts';

function sameBytes(one: Uint8Array | undefined, other: Uint8Array | string | undefined): boolean {
  return one === undefined || other === undefined ? one === other : Buffer.from(other).equals(one);
}

/**
 * Builds NAME.nui again when the NAME.txt beside it, or its legend, is saved. It replaces a level only if that is,
 * byte for byte, what the map gave before the save, so nothing painted is ever lost. A level from Tiled or LDtk is left
 * to `TileMapBuilder`.
 */
export class MapBuilder {
  private readonly mapPath: string;
  private readonly tileMap: TileMapBuilder;
  private isFirstLook = true;
  private map: Uint8Array | undefined;
  /** What the map gave when it last matched the level. */
  private matching: readonly OutputFile[] | undefined;

  /** `levelPath` is absolute. */
  constructor(private readonly levelPath: string) {
    this.mapPath = `${withoutExtension(levelPath)}.txt`;
    this.tileMap = new TileMapBuilder(levelPath);
  }

  /** Returns why a saved map was not built. A fault in a map that is the level's source is thrown. */
  async refresh(files: FileSource): Promise<string | undefined> {
    const source = this.tileMap.sourceOf(files);
    if (source) return this.tileMap.refresh(source, files);
    const map = files.read(this.mapPath);
    const wasSaved = !this.isFirstLook && !sameBytes(map, this.map);
    this.isFirstLook = false;
    this.map = map;
    if (!map) return undefined;
    const isOnDisk = (built: readonly OutputFile[]): boolean =>
      built.every(({ path, data }) => sameBytes(files.read(path), data));
    // Asked only once the build is done, since the level may be painted meanwhile.
    const mayReplace = (): boolean =>
      !files.read(this.levelPath) || (this.matching !== undefined && isOnDisk(this.matching));
    let encoded: EncodedNui;
    try {
      encoded = await this.build(map, files);
    } catch (error) {
      if (mayReplace() || !(error instanceof NuruError)) throw error;
      return wasSaved ? `not built: ${error.reason}` : undefined;
    }
    const built = encoded.files;
    if (!isOnDisk(built)) {
      // A palette that the level did not have before may be someone's own.
      const isOurs = ({ path }: OutputFile): boolean =>
        this.matching?.some((old) => old.path === path) || !files.read(path);
      if (!mayReplace() || !built.every(isOurs)) return wasSaved ? this.refusal() : undefined;
      writeAllAtomic(built);
      noteBuilt(this.levelPath, encoded.image);
    }
    this.matching = built;
    return undefined;
  }

  private async build(map: Uint8Array, files: FileSource): Promise<EncodedNui> {
    const legendPath = legendPathFor(this.levelPath);
    const legend = await loadLegend(legendPath, files);
    if (!legend) throw new NuruError(`there is no ${shortPath(legendPath)}`, { file: this.mapPath });
    return parsing(this.mapPath, () => encodeNui(buildLevel(map, legend), this.levelPath));
  }

  private refusal(): string {
    const [level, map] = [this.levelPath, this.mapPath].map(shortPath);
    return `${level} may hold painted work, so it was kept. To replace it: nuru level build ${map}`;
  }
}
