import { InvalidArgumentError, Option } from 'commander';
import { unknownName } from '../../engine/errors/index.ts';

export function parseCount(text: string): number {
  if (/^\d{1,15}$/.test(text) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('Give a whole number above 0.');
}

/** `--limit NAME=N`, which may be repeated, and leaves an object of the limits that were named. */
export function limitFlag(names: readonly string[], what = 'a limit'): Option {
  return new Option('--limit <name=n>', `change ${what}: ${names.join(', ')}`).argParser(
    (text: string, limits?: Record<string, number>) => {
      const [name, amount = ''] = text.split('=');
      if (!names.includes(name)) throw new InvalidArgumentError(unknownName('limit', name, names));
      return { ...limits, [name]: parseCount(amount) };
    },
  );
}
