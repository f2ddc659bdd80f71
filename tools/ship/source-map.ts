// A build is minified, and still reports an error by the game's own file and line.
import { decode, encode, type SourceMapSegment } from '@jridgewell/sourcemap-codec';

/** A source map of the game's own files alone, without their text. */
export interface SourceMap {
  sources: string[];
  mappings: string;
}

/** `nameOf` gives the name of a source to keep. The rest become gaps, which makes the map small. */
export function trimSourceMap(map: SourceMap, nameOf: (source: string) => string | undefined): SourceMap {
  const names = map.sources.map(nameOf);
  const sources = names.filter((name) => name !== undefined);
  const indexes = names.map((name) => (name === undefined ? -1 : sources.indexOf(name)));
  const lines = decode(map.mappings).map((segments) => {
    const kept: SourceMapSegment[] = [];
    for (const [at, source = -1, line = 0, column = 0] of segments) {
      if (indexes[source] >= 0) kept.push([at, indexes[source], line, column]);
      else if (kept.at(-1)?.length === 4) kept.push([at]);
    }
    return kept;
  });
  return { sources, mappings: encode(lines) };
}

/** Finds such as `game.ts:12:5` for a line and a column of the build, all counted from 1. */
export function placeFinder({ sources, mappings }: SourceMap): (line: number, column: number) => string | undefined {
  let lines: SourceMapSegment[][] | undefined;
  return (line, column) => {
    lines ??= decode(mappings);
    const segment = lines[line - 1]?.findLast(([at]) => at < column);
    return segment?.length === 4 ? `${sources[segment[1]]}:${segment[2] + 1}:${segment[3] + 1}` : undefined;
  };
}
