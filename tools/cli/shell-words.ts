// What a Unix shell does to arguments, and cmd and PowerShell leave to the program.
import { existsSync, readdirSync } from 'node:fs';
import type { Command } from 'commander';
import { IGNORES_CASE } from '../common/same-file.ts';

const WILDCARD = /[*?]/;
const AFTER_SEPARATOR = process.platform === 'win32' ? /(?<=[\\/:])/ : /(?<=\/)/;

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder || '.').sort((one, other) => one.localeCompare(other, 'en'));
  } catch {
    return [];
  }
}

/** The paths that one more part of a pattern, which may end in a separator, makes of `folder`. */
function matchesIn(folder: string, part: string): string[] {
  if (!WILDCARD.test(part)) return [folder + part];
  const name = part.replace(/[\\/]$/, '');
  const source = name
    .replace(/[$()+.[\\\]^{|}]/g, '\\$&')
    .replace(/\*+/g, '.*')
    .replaceAll('?', '.');
  const pattern = new RegExp(`^${name.startsWith('.') ? '' : '(?!\\.)'}${source}$`, IGNORES_CASE ? 'isu' : 'su');
  return namesIn(folder).flatMap((found) => (pattern.test(found) ? folder + found + part.slice(name.length) : []));
}

/** The files that `*` and `?` stand for, by name. A word that names a file, or matches none, stays as it is. */
export function expandWildcards(word: string): string[] {
  if (!WILDCARD.test(word) || existsSync(word)) return [word];
  let paths = [''];
  for (const part of word.split(AFTER_SEPARATOR)) paths = paths.flatMap((folder) => matchesIn(folder, part));
  const found = paths.filter(existsSync);
  return found.length > 0 ? found : [word];
}

/** Expands a command's arguments, which are all paths. The values of its options are left alone. */
export function expandArguments(command: Command): void {
  command.processedArgs = command.processedArgs.map((value: unknown) => {
    if (Array.isArray(value)) return value.flatMap(expandWildcards);
    if (typeof value !== 'string') return value;
    const paths = expandWildcards(value);
    if (paths.length > 1) command.error(`'${value}' matches ${paths.length} files, and ${command.name()} takes one`);
    return paths[0];
  });
}

/** cmd passes single quotes on, and other shells need quotes around a colour such as `#ff00ff`. */
export function unquoteColor(word: string): string {
  return process.platform === 'win32' ? word.replace(/^(--[\w-]+=)?'(#[\da-f]+)'$/i, '$1$2') : word;
}
