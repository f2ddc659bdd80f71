import { join } from 'node:path';
import envPaths from 'env-paths';

/** A path in the user's cache folder, whose files may go at any time. */
export function inUserCache(...parts: string[]): string {
  return join(envPaths('nuru-engine', { suffix: '' }).cache, ...parts);
}
