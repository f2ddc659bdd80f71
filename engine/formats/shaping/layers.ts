import { NuruError, unknownName } from '../../errors/errors.ts';
import type { LoadOptions } from '../options.ts';

/** The names that the `layers` option asks for, each of which must be one of `names`; `undefined` without it. */
export function chosenLayers({ layers }: LoadOptions, names: readonly string[]): Set<string> | undefined {
  if (layers === undefined) return undefined;
  const chosen = new Set(layers.map(String));
  for (const name of chosen) if (!names.includes(name)) throw new NuruError(unknownName('layer', name, names));
  return chosen;
}
