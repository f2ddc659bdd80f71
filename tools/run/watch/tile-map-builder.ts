import { NuruError } from '../../../engine/errors/index.ts';
import { type FileSource, withoutExtension } from '../../../engine/formats/index.ts';
import { writeAllAtomic } from '../../../engine/hosts/disk/index.ts';
import { noteBuilt } from '../../level/painted-work.ts';
import { buildTileMap } from '../../level/tile-map/build-tile-map.ts';
import { checksumOf, isAsBuilt, lastBuild, type MapSource } from '../../level/tile-map/objects-file.ts';
import { shortPath } from '../../loader/short-path.ts';

const EXTENSIONS = ['tmx', 'tmj', 'ldtk'];

/**
 * Builds a level again, as it was last built, when its map from Tiled or LDtk is saved, or a tileset or the legend.
 * It replaces only a level that is as a build left it, so nothing painted is ever lost.
 */
export class TileMapBuilder {
  /** What the map gave when it was last looked at, and the notes on that. */
  private checksum: string | undefined;
  private notes: readonly string[] | undefined;

  /** `levelPath` is absolute. */
  constructor(private readonly levelPath: string) {}

  /** The level's map: the one that it was built from, or for a level that is not there yet, one of its name. */
  sourceOf(files: FileSource): MapSource | undefined {
    const { levelPath } = this;
    const last = lastBuild(levelPath, files);
    const hasText = (): boolean => files.read(`${withoutExtension(levelPath)}.txt`) !== undefined;
    if (last && files.read(last.source.map)) return this.mayReplace(files) || !hasText() ? last.source : undefined;
    if (last || files.read(levelPath) || hasText()) return undefined;
    const paths = EXTENSIONS.map((extension) => `${withoutExtension(levelPath)}.${extension}`);
    const map = paths.find((path) => files.read(path));
    return map === undefined ? undefined : { map };
  }

  /** Returns what the user should know. A fault in the map is thrown, unless the level would be kept anyway. */
  async refresh(source: MapSource, files: FileSource): Promise<string | undefined> {
    const build = await buildTileMap(source, this.levelPath, files).catch((error) => {
      if (this.mayReplace(files) || !(error instanceof NuruError)) throw error;
    });
    if (!build) return undefined;
    const [checksum, notes] = [this.checksum, this.notes];
    this.checksum = checksumOf(build.files.map(({ data }) => data));
    this.notes = build.notes;
    // Asked only now, since the level may have been painted during the build.
    if (!this.mayReplace(files)) {
      const refusal = `${shortPath(this.levelPath)} may hold painted work, so it was kept. To replace it: nuru level build ${shortPath(source.map)}`;
      return checksum === undefined || checksum === this.checksum ? undefined : refusal;
    }
    const stale = build.files.filter(({ path, data }) => checksumOf([files.read(path)]) !== checksumOf([data]));
    if (stale.length > 0) {
      writeAllAtomic(stale);
      noteBuilt(this.levelPath, build.image);
    }
    return notes && build.notes.find((note) => !notes.includes(note));
  }

  private mayReplace(files: FileSource): boolean {
    const last = lastBuild(this.levelPath, files);
    return !files.read(this.levelPath) || (last !== undefined && isAsBuilt(last.built, files));
  }
}
