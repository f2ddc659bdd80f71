import { closest, distance } from 'fastest-levenshtein';
import { printable } from './printable.ts';

/** Where in a file a fault lies. Lines and columns count from 1. */
export interface FilePlace {
  file?: string;
  line?: number;
  column?: number;
}

/** A fault in a file or a name that the user can mend. Its message is one printable line. */
export class NuruError extends Error {
  override name = 'NuruError';
  /** The message without the place. */
  readonly reason: string;
  /** The file, line and column, where they are known. */
  readonly place: FilePlace;

  constructor(reason: string, place: FilePlace = {}) {
    const { file, line, column } = place;
    const where = [file ?? (line === undefined ? undefined : 'line'), line, column].filter(
      (part) => part !== undefined,
    );
    super(printable(where.length > 0 ? `${where.join(':')}: ${reason}` : reason));
    this.reason = reason;
    this.place = place;
  }
}

/** Parsers see only bytes; their caller adds the file's name to what they throw. */
export function inFile(error: unknown, file: string): unknown {
  if (!(error instanceof NuruError) || error.place.file !== undefined) return error;
  return new NuruError(error.reason, { ...error.place, file });
}

/** For example `unknown clip 'rnu'; did you mean 'run'?` */
export function unknownName(what: string, name: string, known: Iterable<string>): string {
  const names = [...known];
  const shown = name.slice(0, 60);
  const start = `unknown ${what} '${shown}'`;
  if (names.length === 0) return `${start}; there are none`;
  const nearest = closest(shown, names);
  if (distance(shown, nearest) <= Math.max(2, shown.length / 3)) return `${start}; did you mean '${nearest}'?`;
  return `${start}; choose from ${names.slice(0, 12).join(', ')}${names.length > 12 ? ', …' : ''}`;
}
