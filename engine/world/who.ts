import type { ListenOptions } from '../scene/emitter.ts';
import type { Node } from '../scene/node.ts';
import type { Actor } from './actor.ts';

/** Listens only to events about some actors. */
export interface WhoOptions extends ListenOptions {
  /** One actor, a tag, or a test. */
  who?: Node | string | ((actor: Actor) => boolean);
}

export function isWanted(wanted: WhoOptions['who'], actor: Actor | undefined): boolean {
  if (wanted === undefined || actor === undefined) return true;
  if (typeof wanted === 'string') return actor.tags.has(wanted);
  return typeof wanted === 'function' ? wanted(actor) : wanted === actor;
}
