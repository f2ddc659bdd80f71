import fc from 'fast-check';
import { Actor, Level, Node, Surface } from 'nuru-engine';
import { describe, expect, test } from 'vitest';
import { TERRAIN } from '../../engine/world/internal.ts';
import { cells, LEGEND, picture, world } from '../support/stage.ts';

const WALKING = { vx: 30 };

describe('triggers', () => {
  test('a region fires enter and leave once, and stay in each step between', () => {
    const { step, log } = world(['@ ~~~~   ~  '], { body: WALKING });
    const [events, stays] = [log('enter:water', 'leave:water'), log('stay:water')];
    step(30);
    expect(events).toEqual(['enter:water water', 'leave:water water', 'enter:water water', 'leave:water water']);
    expect(stays.length).toBe(9 + 3);
  });

  test('a body that touches both arms of one region enters once', () => {
    const { step, log } = world(['@ ~~~', '    ~', '  ~~~'], { body: WALKING, art: ['A', 'A', 'A'] });
    const events = log('enter:water');
    step(30);
    expect(events.length).toBe(1);
  });

  test('cells of one kind on different channels are different regions', () => {
    const { level, step } = world(['@ ~~~ '], { body: WALKING, channels: { '3,0': 7, '4,0': 7 } });
    const [all, seventh] = [[], []];
    level.on('enter:water', ({ channel }) => all.push(channel));
    level.on('enter', ({ cell }) => seventh.push(cell.x), { channel: 7 });
    step(30);
    expect([all, seventh]).toEqual([[0, 7], [3]]);
  });

  test.each([30, 6000])('touching coins are all collected, at %i columns a second', (vx) => {
    const { level, step, text } = world(['@ ooo  ', '  ooo  '], { body: { vx }, art: ['A', 'A'] });
    let coins = 0;
    level.on('enter:coin', ({ cell }) => {
      cell.clear();
      coins++;
    });
    step(30);
    expect([coins, text()]).toEqual([6, ['      A', '      A']]);
  });

  test('once, who and area narrow a listener', () => {
    const { level, hero, step } = world(['@ o o o  '], { body: WALKING });
    const other = level.add(new Actor(Surface.fromText('B'), { body: WALKING }));
    const heard = { once: 0, tag: 0, actor: 0, test: 0, area: 0, all: 0 };
    const filters = {
      once: { once: true },
      tag: { who: 'hero' },
      actor: { who: other },
      test: { who: (who) => who === hero },
    };
    for (const name of Object.keys(heard)) {
      level.on(
        'enter:coin',
        () => heard[name]++,
        name === 'area' ? { area: { x: 3, y: 0, cols: 4, rows: 1 } } : filters[name],
      );
    }
    step(30);
    expect(heard).toEqual({ once: 1, tag: 3, actor: 3, test: 3, area: 4, all: 6 });
  });

  test('an area without marks is a trigger too', () => {
    const { level, hero, step } = world(['@        '], { body: WALKING });
    const places = [];
    for (const type of ['enter', 'leave'])
      level.on(type, () => places.push(hero.x), { area: { x: 3, y: 0, cols: 2, rows: 1 } });
    step(30);
    expect(places).toEqual([2.5, 5]);
  });

  test('bump fires once for a push, with the side, and its handler may bounce the body', () => {
    const { level, hero, step } = world(['@  D', '####'], { body: { gravity: 60 } });
    const bumps = [];
    level.on('bump', ({ kind, side }) => bumps.push(`${kind} ${side}`));
    const push = hero.onUpdate(() => {
      hero.body.vx = 20;
    });
    step(30);
    expect(bumps).toEqual(['wall bottom', 'door right']);
    push();
    step();
    level.on('bump:door', () => Object.assign(hero.body, { vx: -5 }));
    hero.body.vx = 20;
    step();
    expect(hero.body.vx).toBe(-5);
  });

  test.each(['a floor', 'a platform'])('a handler can launch a body that walks in on %s', (footing) => {
    const rows = [...Array(6).fill(''), '@   o     ', footing === 'a floor' ? '##########' : '', ' '];
    const { level, hero, step } = world(rows, { body: { gravity: 60, vx: 10 } });
    if (footing !== 'a floor')
      level.add(new Actor(Surface.fromText('=========='), { at: { x: 0, y: 7 }, body: { platform: true } }));
    level.on('enter:coin', ({ who }) => who.body.launch(4));
    step(40);
    expect(hero.y).toBeCloseTo(2, 0);
  });

  test('a handler can turn a body round just before a wall', () => {
    const { level, hero, step } = world(['@ o#'], { body: { vx: 600 } });
    level.on('enter:coin', ({ who }) => Object.assign(who.body, { vx: -6 }));
    step();
    expect(hero.body.vx).toBe(-6);
  });

  test('use goes to the nearest region that a listener takes', () => {
    const { level, hero } = world(['o@/  /'], { channels: { '2,0': 1, '5,0': 2 } });
    const used = [];
    level.on('use:coin', () => used.push('coin'), { who: 'nobody' });
    level.on('use:lever', ({ channel }) => used.push(channel));
    expect([hero.use(0), hero.use(), hero.use(9)]).toEqual([false, true, true]);
    expect(used).toEqual([1, 1]);
  });

  test('a handler may teleport or remove the actor, which ends its move', () => {
    const { level, hero, step, log } = world(['@ o ~  / '], { body: { vx: 600 } });
    const events = log('enter:water', 'leave:lever');
    level.on('enter:coin', () => hero.moveTo({ x: 6, y: 0 }));
    level.on('enter:lever', () => hero.remove());
    step();
    expect(hero.x).toBe(6);
    step();
    expect([events, level.actors]).toEqual([['leave:lever lever'], []]);
  });

  test('a misspelt kind or trigger is reported with the nearest', () => {
    const { level } = world(['@']);
    expect(() => level.on('enter:cion', () => {})).toThrow("unknown kind 'cion'; did you mean 'coin'?");
    expect(() => level.on('entre:coin', () => {})).toThrow("unknown trigger 'entre'; did you mean 'enter'?");
  });

  test('regions stay right through any changes', () => {
    const edit = fc.tuple(fc.nat(4), fc.nat(3), fc.constantFrom('water', 'water', 'coin', null));
    const property = fc.property(fc.array(edit, { maxLength: 50 }), (edits) => {
      const { level } = world(Array(4).fill('~~~~~'));
      const { regions } = level[TERRAIN];
      for (const [x, y, kind] of edits) {
        level.cellAt({ x, y }).set({ kind });
        const labels = Array.from({ length: 20 }, (_, index) => regions.labelOf(index));
        for (const [index, label] of labels.entries()) {
          expect([...labels.keys()].filter((other) => labels[other] === label)).toEqual(regions.cellsOf(index));
        }
      }
    });
    fc.assert(property, { seed: 4, numRuns: 100 });
  });
});

describe('changing a level', () => {
  test('an opened door lets bodies, sight and paths through at once, and the asset stays as it was', () => {
    const { level, hero, asset, step, text } = world(['/@ D  ', '###D##'], {
      channels: { '0,0': 3, '3,0': 3, '3,1': 3 },
    });
    const far = { x: 5, y: 0 };
    level.on('use:lever', ({ channel }) => {
      for (const door of level.findAll({ kind: 'door', channel })) door.set({ kind: 'open' });
    });
    expect([level.canSee(hero, far), level.findPath(hero, far)]).toEqual([false, undefined]);
    hero.use();
    expect([level.canSee(hero, far), level.findPath(hero, far).length]).toEqual([true, 4]);
    hero.body.vx = 30;
    step(30);
    expect(text()).toEqual(['/  _ A', '###_##']);
    expect(level.find('open')).toMatchObject({ x: 3, y: 0, channel: 3 });
    expect(asset.frames[0].surface.toText()).toBe('/@ D\n###D##');
  });

  test('marks spawn nodes, and reset brings back both cells and nodes', () => {
    const { level, text } = world(['b o bb']);
    const bats = level.spawn('bat', () => new Actor(Surface.fromText('V')));
    expect(level.spawn('bat', () => new Node(), { per: 'region' }).map(({ x }) => x)).toEqual([0, 4]);
    bats[0].remove();
    bats[1].x = 3;
    level.find('coin').clear();
    expect(text()).toEqual(['   V V']);
    level.reset();
    expect(text()).toEqual(['V o VV']);
  });

  test('a reloaded level keeps the player and what was collected, and spawns what is new', () => {
    const { level, asset, step, text } = world(['@ o o  b']);
    const [hero] = level.spawn('start', () => new Actor(Surface.fromText('P')));
    level.spawn('bat', () => new Actor(Surface.fromText('V')));
    level.actors[0].remove();
    hero.x = 3;
    level.find('coin').clear();
    Object.assign(asset, picture([cells([' @o obb#'])]));
    step();
    expect(text()).toEqual(['   PoVV#']);
  });

  test('a kind whose look is only a colour shows as its character', () => {
    const level = new Level(cells(['o']), { ...LEGEND, lit: { value: 99, char: '*', look: { fg: 220 } } });
    level.find('coin').set({ kind: 'lit' });
    expect(level.find('lit').look).toMatchObject({ glyph: '*', fg: 220 });
  });

  test('a removed level no longer holds the camera', () => {
    const { level, scene } = world(['o ']);
    expect(scene.camera.bounds).toEqual({ x: 0, y: 0, cols: 2, rows: 1 });
    level.remove();
    expect(scene.camera.bounds).toBeUndefined();
  });

  test('cells outside are empty, and mistakes are reported', () => {
    const { level } = world(['o']);
    level.cellAt({ x: 5, y: 5 }).set({ kind: 'wall' });
    expect(level.cellAt({ x: 5, y: 5 }).kind).toBeUndefined();
    expect(() => level.find('door')).toThrow('the level has no cell that matches "door"');
    expect(() => level.find('coin').set({ channel: 256 })).toThrow('from 0 to 255');
    expect(() => new Level(cells(['o']))).toThrow('the level has no legend');
    expect(() => new Level(cells(['o']), { ...LEGEND, twin: { value: 1 } })).toThrow(
      "'wall' and 'twin' both have the value 1",
    );
  });
});
