import type { FileSource } from './asset.ts';

/** Files that are in memory, by their paths. A folder is whatever some of those start with. */
export function memorySource(files: ReadonlyMap<string, Uint8Array | undefined>): FileSource {
  return {
    read: (path) => files.get(path),
    list(path) {
      if (files.has(path)) return undefined;
      const start = /[/\\]$/.test(path) ? path : `${path}/`;
      const inside = [...files.keys()].filter((name) => name.startsWith(start));
      const names = inside.map((name) => name.slice(start.length).replace(/\/.*/s, '/'));
      return names.length > 0 ? [...new Set(names)] : undefined;
    },
  };
}
