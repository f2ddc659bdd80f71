// What a build carries besides the code. This file runs inside the build, in Node or in a browser.
import type { FileSource } from '../../engine/formats/asset.ts';
import type { PadKeys } from '../../engine/hosts/web/pad-layout.ts';
import type { Game } from '../../engine/runtime/game.ts';
import type { PlaceMap } from './places.ts';

/** Stands for nuru-cat's folder on the builder's machine. */
export const PALETTE_FOLDER = '<palettes>';

/** In base64, by the path that the game asks for. */
export type PackedFiles = [path: string, contents: string][];

export interface Cargo {
  importGame(): Promise<{ default: Game }>;
  files: PackedFiles;
  places: PlaceMap;
  padKeys?: PadKeys;
}

export function unpackFiles(packed: PackedFiles): FileSource {
  const files = new Map(packed);
  return {
    paletteFolder: PALETTE_FOLDER,
    read(path: string): Uint8Array | undefined {
      const contents = files.get(path);
      if (contents === undefined) return undefined;
      const text = atob(contents);
      const bytes = new Uint8Array(text.length);
      for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
      return bytes;
    },
  };
}
