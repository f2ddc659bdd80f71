// Which buttons a game's actions make on a touch screen.
import { parseChord } from '../../input/bindings.ts';
import { MOUSE_BUTTONS } from '../../input/events.ts';

export const DIRECTIONS = ['left', 'right', 'up', 'down'] as const;
export type Direction = (typeof DIRECTIONS)[number];

/** Each action's keys, as they are bound now. */
export type ActionKeys = ReadonlyMap<string, readonly string[]>;

export interface TouchButton {
  label: string;
  /** The key that it presses. */
  key: string;
  /** The key that the game's own hints name. */
  hint?: string;
}

export interface TouchLayout {
  /** The key that each arm of the direction pad presses. */
  pad: Record<Direction, string>;
  buttons: TouchButton[];
}

/** An action that has one of these presses it, so that its button works in menus and dialogue too. */
const MENU_KEYS = ['space', 'enter', 'escape'];

/** `undefined` for a game whose actions have no keys. */
export function touchLayout(actions: ActionKeys): TouchLayout | undefined {
  const bound = [...actions]
    .map(([name, keys]) => ({ name, keys: keys.filter((key) => !MOUSE_BUTTONS.includes(parseChord(key).key)) }))
    .filter(({ keys }) => keys.length > 0);
  if (bound.length === 0) return undefined;
  const pad: TouchLayout['pad'] = { left: 'left', right: 'right', up: 'up', down: 'down' };
  const buttons: TouchButton[] = [];
  for (const { name, keys } of bound) {
    const named = DIRECTIONS.find((direction) => direction === name);
    const arrow = DIRECTIONS.find((direction) => keys.includes(direction));
    const menuKey = keys.find((key) => MENU_KEYS.includes(key));
    if (named) pad[named] = keys.includes(named) ? named : keys[0];
    else if (!arrow || menuKey) buttons.push({ label: inWords(name), key: menuKey ?? keys[0], hint: keys[0] });
  }
  const lacks = (...keys: string[]): boolean => !buttons.some(({ key }) => keys.includes(key));
  if (lacks('space', 'enter')) buttons.push({ label: 'OK', key: 'enter' });
  if (lacks('escape')) buttons.push({ label: 'Esc', key: 'escape' });
  return { pad, buttons };
}

function inWords(name: string): string {
  return name.replace(/(?<=\p{Ll})(?=\p{Lu})|[_-]/gu, ' ').toLowerCase();
}

/** The arms that a finger presses, from its place between -1 and 1. A diagonal is narrower than an arm. */
export function directionsAt(x: number, y: number): Direction[] {
  if (Math.hypot(x, y) < 0.2) return [];
  const across: Direction[] = Math.abs(x) > 0.6 * Math.abs(y) ? [x < 0 ? 'left' : 'right'] : [];
  return Math.abs(y) > 0.6 * Math.abs(x) ? [...across, y < 0 ? 'up' : 'down'] : across;
}
