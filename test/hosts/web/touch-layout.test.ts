import { expect, test } from 'vitest';
import { directionsAt, touchLayout } from '../../../engine/hosts/web/touch-layout.ts';

const layoutOf = (actions) => touchLayout(new Map(Object.entries(actions)));
const buttonsOf = (actions) => layoutOf(actions).buttons.map(({ label, key }) => `${label}: ${key}`);

test('directions go on the pad, and the other actions get buttons that also work menus', () => {
  const actions = { left: ['a'], east: ['l', 'right'], jump: ['up', 'space'], useItem: ['e'], menu: ['p', 'escape'] };
  expect(layoutOf(actions).pad).toEqual({ left: 'a', right: 'right', up: 'up', down: 'down' });
  expect(buttonsOf(actions)).toEqual(['jump: space', 'use item: e', 'menu: escape']);
  expect(buttonsOf({ fire: ['mouseleft', 'f'] })).toEqual(['fire: f', 'OK: enter', 'Esc: escape']);
});

test('a game that only the mouse plays has no buttons', () => {
  expect([layoutOf({}), layoutOf({ fire: ['mouseleft'] })]).toEqual([undefined, undefined]);
});

test.each([
  [0.1, 0.1, []],
  [0.8, -0.3, ['right']],
  [-0.6, 0.6, ['left', 'down']],
  [0, -3, ['up']],
])('a thumb at %f, %f presses %j', (x, y, expected) => expect(directionsAt(x, y)).toEqual(expected));
