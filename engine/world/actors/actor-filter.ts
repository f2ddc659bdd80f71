import { check, type Names } from '../../errors/checks.ts';
import type { ListenOptions } from '../../scene/emitter.ts';
import { Node } from '../../scene/node.ts';
import type { Actor } from './actor.ts';

/** Listens only to events about some actors. */
export interface WhoOptions extends ListenOptions {
  /** One actor, a tag, or a test. */
  who?: Node | string | ((actor: Actor) => boolean);
}

export const FILTER_OPTIONS: Names<WhoOptions> = { who: true, once: true };

export function checkActorFilter(who: WhoOptions['who']): void {
  const isTest = typeof who === 'function' && !(who.prototype instanceof Node);
  const isRight = who === undefined || typeof who === 'string' || who instanceof Node || isTest;
  check(isRight, 'who', 'an actor, a tag or a test such as (actor) => actor instanceof Hero', who);
}

export function passesFilter(wanted: WhoOptions['who'], actor: Actor | undefined): boolean {
  if (wanted === undefined || actor === undefined) return true;
  if (typeof wanted === 'string') return actor.tags.has(wanted);
  return typeof wanted === 'function' ? wanted(actor) : wanted === actor;
}
