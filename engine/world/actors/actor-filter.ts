import { check } from '../../errors/checks.ts';
import { Node } from '../../scene/node.ts';

/** One node, a tag, or a test. */
export type Filter<Owner> = Node | string | ((actor: Owner) => boolean) | undefined;

export function checkActorFilter<Owner>(who: Filter<Owner>, what = 'who'): void {
  const isTest = typeof who === 'function' && !(who.prototype instanceof Node);
  const isRight = who === undefined || typeof who === 'string' || who instanceof Node || isTest;
  check(isRight, what, 'an actor, a tag or a test such as (actor) => actor instanceof Hero', who);
}

export function passesFilter<Owner extends Node>(wanted: Filter<Owner>, actor: Owner | undefined): boolean {
  if (wanted === undefined || actor === undefined) return true;
  if (typeof wanted === 'string') return actor.tags.has(wanted);
  return typeof wanted === 'function' ? wanted(actor) : wanted === actor;
}
