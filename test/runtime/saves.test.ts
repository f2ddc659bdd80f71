import { expect, test } from 'vitest';
import { memoryStore, Saves } from '../../engine/runtime/saves.ts';

function open(entries = {}) {
  const texts = new Map(Object.entries(entries));
  const reports = [];
  return { texts, reports, saves: new Saves(memoryStore(texts), (message) => reports.push(message)) };
}

test('a save that was damaged or replaced after it was loaded is not overwritten', () => {
  const { texts, saves, reports } = open();
  saves.save('slot', 1);
  texts.set('slot', 'torn');
  expect(saves.save('slot', 2)).toBe(true);
  expect(texts.get('slot.damaged')).toBe('torn');
  texts.set('slot', '{ "version": 9 }');
  expect(saves.save('slot', 3)).toBe(false);
  expect(texts.get('slot')).toBe('{ "version": 9 }');
  expect(reports).toEqual([expect.stringContaining('is damaged'), expect.stringContaining('newer version')]);
});

test('data that could not be read back does not replace a good save', () => {
  const { saves, reports } = open();
  saves.save('slot', 'good');
  let deep = [];
  for (let level = 0; level < 100; level++) deep = [deep];
  expect([saves.save('slot', deep), saves.save('slot', () => 1)]).toEqual([false, false]);
  expect(reports[0]).toMatch(/was not saved: .*'nesting' limit/);
  expect(saves.load('slot')).toBe('good');
});

test("data that trips the game's own check is kept aside", () => {
  const { saves, texts } = open({ slot: '{ "version": 1, "data": null }' });
  expect(saves.load('slot', (data) => data.level > 0)).toBeUndefined();
  expect([...texts.keys()]).toEqual(['slot.damaged']);
});

test('__proto__ in a save is plain data', () => {
  const data = open({ slot: '{ "version": 1, "data": { "__proto__": { "admin": true } } }' }).saves.load('slot');
  expect(Object.keys(data)).toEqual(['__proto__']);
  expect(data.admin).toBeUndefined();
});

test.each(['../up', 'a/b', '', 'a.b'])('the name %j is refused', (name) => {
  expect(() => open().saves.save(name, 1)).toThrow("a save's name is");
});

test('any number comes back as it was', () => {
  const shared = { best: Number.POSITIVE_INFINITY };
  const numbers = [Number.NEGATIVE_INFINITY, Number.NaN, -0, 0, null, 'NaN', Number.MIN_VALUE, Number.MAX_VALUE];
  const { saves } = open();
  for (const data of [{ a: shared, b: [shared], numbers }, JSON.parse('{ "__proto__": -0 }'), ...numbers]) {
    saves.save('slot', data);
    expect(saves.load('slot')).toEqual(data);
  }
});

test("a save's list of numbers changes only the places that JSON lost", () => {
  const numbers = [['data', 'edited'], ['data', '__proto__', '__proto__'], []].map((at) => ({ at, value: 'NaN' }));
  const slot = JSON.stringify({ version: 1, data: { edited: 5 }, numbers });
  expect(open({ slot }).saves.load('slot')).toStrictEqual({ edited: 5 });
});
