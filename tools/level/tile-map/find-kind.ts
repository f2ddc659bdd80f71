import type { Meaning } from '../../../engine/formats/index.ts';
import type { Legend } from '../../../engine/world/index.ts';
import { isTellingLabel, roleOf, stemOf } from './roles.ts';

/** What something without a name is called, if it stops bodies or can be climbed. */
export function nameByTraits({ traits, isCollider }: Meaning): string | undefined {
  return traits.ladder ? 'ladder' : traits.oneWay ? 'ledge' : (traits.solid ?? isCollider) ? 'wall' : undefined;
}

/** The name that a new legend gives to the kind. */
export function ownName(meaning: Meaning): string | undefined {
  return meaning.names.find(({ name, isLabel }) => !isLabel || isTellingLabel(name))?.name ?? nameByTraits(meaning);
}

/** The legend's kind for something in a map: by its names, then by the usual words for the same, then by what it does. */
export function findKind(meaning: Meaning, legend: Legend): string | undefined {
  const kinds = Object.keys(legend);
  const alike = (name: string): string | undefined =>
    kinds.find((kind) => roleOf(name) !== undefined && roleOf(kind) === roleOf(name));
  for (const { name, isLabel } of meaning.names) {
    const named = kinds.includes(name) ? name : kinds.find((kind) => stemOf(kind) === stemOf(name));
    const found = named ?? (!isLabel || isTellingLabel(name) ? alike(name) : undefined);
    if (found !== undefined) return found;
  }
  const name = nameByTraits(meaning);
  if (name === undefined) return undefined;
  const trait = name === 'wall' ? 'solid' : name === 'ledge' ? 'oneWay' : 'ladder';
  const able = kinds.filter((kind) => legend[kind][trait]);
  return (
    able.find((kind) => kind === name) ??
    able.find((kind) => roleOf(kind) === name) ??
    able.find((kind) => !roleOf(kind))
  );
}
