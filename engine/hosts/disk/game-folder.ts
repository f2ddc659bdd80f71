import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Game } from '../../runtime/game.ts';

/** The folder of the file that called `defineGame`; failing that, `otherwise`. */
export function gameFolder({ definedAt = '' }: Pick<Game, 'definedAt'>, otherwise = process.cwd()): string {
  // After the error's own line comes `defineGame`, and then its caller.
  const caller = definedAt.split('\n')[2] ?? '';
  const file = /(?:\(|at )((?:file:\/\/|\/|[A-Za-z]:[\\/]).*?):\d+:\d+\)?$/.exec(caller)?.[1];
  if (!file) return otherwise;
  return dirname(file.startsWith('file:') ? fileURLToPath(file) : file);
}
