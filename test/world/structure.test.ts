import { readdirSync, readFileSync } from 'node:fs';
import { join, posix, sep } from 'node:path';
import { Actor, Dialogue, Light, Lighting, Menu, Particles, Surface } from 'nuru-engine';
import { expect, test } from 'vitest';
import { ROOT } from '../support/command.ts';
import { world } from '../support/stage.ts';

/** What each file of engine/world imports, types included. */
const imports = new Map(
  readdirSync(join(ROOT, 'engine/world'), { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => posix.join('engine/world', ...name.split(sep)))
    .map((file) => {
      const targets = readFileSync(join(ROOT, file), 'utf8').matchAll(/from '(\.[^']+)'/g);
      return [file, [...targets].map(([, target]) => posix.join(posix.dirname(file), target))];
    }),
);

test('no files of the world import each other in a ring', () => {
  const isInRing = (file) => {
    const reached = new Set(imports.get(file));
    for (const other of reached) for (const next of imports.get(other) ?? []) reached.add(next);
    return reached.has(file);
  };
  expect(imports.get('engine/world/level/level.ts')).toContain('engine/world/actors/actor.ts');
  expect([...imports.keys()].filter(isInRing)).toEqual([]);
});

test('physics imports neither the scene nor the rest of the world', () => {
  const targets = [...imports].flatMap(([file, all]) => (file.startsWith('engine/world/physics/') ? all : []));
  expect(targets).toContain('engine/world/physics/body.ts');
  expect(targets.filter((target) => !/^engine\/(world\/physics|errors|cells|formats)\//.test(target))).toEqual([]);
});

test("the engine's own members of a node have no names that a game could meet", () => {
  const { scene, level } = world(['@']);
  const actor = new Actor(Surface.fromText('a'));
  const nodes = [scene, level, actor, new Light(), new Lighting(), new Particles(), new Menu(['a']), new Dialogue('a')];
  const namesOf = (object) =>
    object ? [...Object.getOwnPropertyNames(object), ...namesOf(Object.getPrototypeOf(object))] : [];
  const names = [...nodes, actor.body].flatMap((object) => [...namesOf(object), ...namesOf(object.constructor)]);
  expect(names).toContain('walkTo');
  expect(names.filter((name) => name.startsWith('engine'))).toEqual([]);
});
