import { isAbsolute } from 'node:path';
import { deflateSync } from 'node:zlib';
import { isSound } from '../../engine/audio/index.ts';
import { NuruError } from '../../engine/errors/index.ts';
import { diskFiles } from '../../engine/hosts/disk/index.ts';
import { type Game, loadAssets } from '../../engine/runtime/index.ts';
import { PALETTE_FOLDER, type PackedFiles } from './payload.ts';
import { CELL_SCALER } from './plugins.ts';

export interface PackedAssets {
  files: PackedFiles;
  /** The names of the formats that they are in. */
  formats: ReadonlySet<string>;
  hasSounds: boolean;
}

/** Loads a game's assets as a run would, and keeps each file that was read: palettes, sheets and legends too. */
export async function packAssets(game: Game, folder: string): Promise<PackedAssets> {
  const disk = diskFiles(folder);
  const packed = new Map<string, string>();
  const formats = new Set<string>();
  const assets = await loadAssets(game.assets ?? {}, {
    paletteFolder: PALETTE_FOLDER,
    onFormat: (name) => formats.add(name),
    list: disk.list,
    read(path: string, maxBytes?: number): Uint8Array | undefined {
      if (isAbsolute(path)) {
        throw new NuruError("an absolute path cannot be shipped; start it from the game's file", { file: path });
      }
      const isPalette = path.startsWith(`${PALETTE_FOLDER}/`);
      const bytes = disk.read(isPalette ? disk.paletteFolder + path.slice(PALETTE_FOLDER.length) : path, maxBytes);
      if (bytes) packed.set(path, deflateSync(bytes).toString('base64'));
      return bytes;
    },
  });
  if (Object.values(game.assets ?? {}).some((entry) => typeof entry === 'object' && 'width' in entry))
    formats.add(CELL_SCALER);
  return { files: [...packed], formats, hasSounds: Object.values(assets).some(isSound) };
}
