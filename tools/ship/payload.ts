// What a build carries besides the code. This file runs inside the build, in Node or in a browser.
import { type FileSource, inflate, memorySource } from '../../engine/formats/index.ts';
import type { PadKeys } from '../../engine/hosts/web/index.ts';
import type { Game, GameRun } from '../../engine/runtime/index.ts';
import type { SourceMap } from './source-map.ts';

/** Stands for nuru-cat's folder on the builder's machine. */
export const PALETTE_FOLDER = '<palettes>';

/** Deflated and in base64, by the path that the game asks for. */
export type PackedFiles = [path: string, contents: string][];

export interface Payload {
  importGame(): Promise<{ default: Game }>;
  files: PackedFiles;
  places: SourceMap;
  padKeys?: PadKeys;
  /** Only the build of a game with sounds has the code that plays them. */
  connectSound?(run: GameRun, options?: { mute?: boolean }): void;
}

export async function unpackFiles(packed: PackedFiles): Promise<FileSource> {
  const files = new Map<string, Uint8Array | undefined>();
  for (const [path, contents] of packed) {
    const deflated = Uint8Array.from(atob(contents), (character) => character.charCodeAt(0));
    files.set(path, await inflate(deflated, Number.POSITIVE_INFINITY));
  }
  return { paletteFolder: PALETTE_FOLDER, ...memorySource(files) };
}
