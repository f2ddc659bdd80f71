import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Actor, defineGame, Random, Surface } from 'nuru-engine';
import { startGame } from 'nuru-engine/testing';
import { describe, expect, test } from 'vitest';
import { encodeNui, loadPicture } from '../../../engine/formats/index.ts';
import { diskFiles } from '../../../engine/hosts/disk/files.ts';
import { COMMANDS } from '../../../tools/editor/commands.ts';
import { SPRITE_COMMANDS } from '../../../tools/editor/sprite/commands.ts';
import { openConverted } from '../../../tools/import/open-converted.ts';
import { openLevel } from '../../../tools/level/level-on-disk.ts';
import { ROOT, scratch } from '../../support/command.ts';
import { edit, LEGEND } from './session.ts';

const SHEET = {
  version: 1,
  size: { cols: 3, rows: 2 },
  anchor: { x: 1, y: 1 },
  clips: { fly: '0-1', rest: { frames: 2, mode: 'once' } },
  frames: [{ durationMs: 100 }, { durationMs: 200 }, { durationMs: 300 }],
};

/** Three frames of 3×2, each full of one letter. */
function bat(sheet = {}, pen = {}) {
  const { files } = encodeNui(Surface.fromText(['ЖЖЖФФФЯЯЯ', 'ЖЖЖФФФЯЯЯ'], pen), 'a.nui');
  const named = Object.fromEntries(files.map(({ path, data }) => [path, data]));
  return scratch({ ...named, 'a.sheet.json': JSON.stringify({ ...SHEET, ...sheet }) });
}

const load = (path) => loadPicture(path, diskFiles());

async function editSprite(folder = bat(), options = {}) {
  const session = await edit({ folder, ...options });
  const type = (text) => session.run.send({ type: 'paste', text }) ?? session.run.step();
  /** Opens a prompt, and answers it. */
  const answer = (key, text, more = 'enter') => {
    session.keys(key);
    type(text);
    session.keys(more);
  };
  const saved = async () => {
    session.keys('ctrl+s');
    const picture = await load(session.path);
    const clips = [...picture.clips].map(([name, { frames, mode }]) => `${name} ${frames} ${mode}`);
    const each = (read) => picture.frames.map(read);
    return {
      picture,
      clips,
      texts: each(({ surface }) => surface.toText()),
      letters: each(({ surface }) => surface.get(0, 0).glyph ?? '_').join(''),
      durations: each(({ durationMs }) => durationMs),
      boxes: each(({ surface }) => surface.metas.join('')),
    };
  };
  return { ...session, answer, saved };
}

const fromNothing = (options) =>
  editSprite(scratch(), { open: (path) => openLevel(path, { sprite: true, size: { cols: 3, rows: 2 } }), ...options });

describe('a sprite is not harmed', () => {
  test('by painting, which marks nothing and writes no legend', async () => {
    const { keys, saved, folder } = await editSprite();
    keys('. g x space');
    const { texts, boxes } = await saved();
    expect([texts[1], boxes]).toEqual(['xФФ\nФФФ', ['000000', '000000', '000000']]);
    expect(readdirSync(folder)).toEqual(['a.nui', 'a.sheet.json']);
  });

  test('by painting or erasing over its hit box', async () => {
    const { keys, saved } = await editSprite();
    keys('K g x space right e space');
    expect((await saved()).boxes[0]).toBe('111111');
  });

  test('by cropping, which cuts every frame and keeps the anchor on its cell', async () => {
    const { answer, saved } = await editSprite();
    answer('z', '2x1', 'right right down down enter');
    const { texts, picture, clips, durations } = await saved();
    expect([texts, picture.anchor, durations]).toEqual([['ЖЖ', 'ФФ', 'ЯЯ'], { x: 0, y: 0 }, [100, 200, 300]]);
    expect(clips).toEqual(['fly 0,1 loop', 'rest 2 once']);
  });

  test.each([
    'test/stored/formats/lamp',
    'tools/templates/platformer/assets/hero',
    'tools/templates/minimal/assets/flower',
  ])('by a save without edits: %s', async (name) => {
    const [source, folder] = [join(ROOT, name, '..'), scratch()];
    for (const file of readdirSync(source).filter((other) => other.endsWith('.nup'))) {
      copyFileSync(join(source, file), join(folder, file));
    }
    const palettes = readdirSync(folder);
    for (const end of ['.nui', '.sheet.json']) copyFileSync(join(ROOT, name + end), join(folder, `a${end}`));
    const { saved, run } = await editSprite(folder);
    const plain = ({ frames, clips, anchor, blend }) => [
      frames.map((frame) => [frame.durationMs, frame.surface.bytes]),
      clips,
      anchor,
      blend,
    ];
    expect(plain((await saved()).picture)).toEqual(plain(await load(join(ROOT, `${name}.nui`))));
    expect(run.text()).toContain('Saved a.nui');
    expect(readdirSync(folder).filter((file) => file.endsWith('.nup'))).toEqual(palettes);
  });

  test('nor is a palette that another image uses', async () => {
    const folder = bat({}, { fg: '#123456' });
    copyFileSync(join(folder, 'a.nui'), join(folder, 'b.nui'));
    const before = readFileSync(join(folder, 'a.nup'));
    const { answer, keys, saved, run } = await editSprite(folder);
    answer('i', '#abcdef');
    keys('space');
    const { picture } = await saved();
    expect([picture.frames.length, picture.frames[0].surface.get(0, 0).fg]).toEqual([3, '#abcdef']);
    expect(readFileSync(join(folder, 'a.nup'))).toEqual(before);
    expect(run.text()).toContain('its colours are in a-2.nup');
  });

  test('without a question, where it has cells in no frame', async () => {
    const { keys, run, path } = await editSprite(bat({ frames: [{}, {}], clips: {} }));
    const before = readFileSync(path);
    keys('space ctrl+s');
    expect(run.text()).toContain('6 painted cells outside its frames');
    keys('enter');
    expect(readFileSync(path)).toEqual(before);
  });

  test('where only its sheet file was changed meanwhile', async () => {
    const { keys, run, folder } = await editSprite();
    writeFileSync(join(folder, 'a.sheet.json'), JSON.stringify({ ...SHEET, blend: true }));
    keys('ctrl+s');
    expect(run.text()).toContain('Changed on disk');
  });

  test('when a legend makes a level of it', async () => {
    const folder = bat();
    writeFileSync(join(folder, 'a.legend.json'), LEGEND);
    const { answer, keys, saved } = await editSprite(folder);
    keys('1 space');
    answer('z', '2x1');
    expect((await saved()).boxes).toEqual(['10', '00', '00']);
  });

  test('by any keys: what is saved loads, and undo leads back', async () => {
    const moves = [
      ...'.,NDX<>{}KSuU10',
      'space',
      'right',
      'z 2 x 3 enter',
      'C w space 0 enter escape',
      'E ctrl+u enter escape',
    ];
    for (const seed of [1, 2, 3]) {
      const random = new Random(seed);
      const { keys, saved, run } = await editSprite();
      for (let round = 0; round < 4; round++) {
        for (let move = 0; move < 15; move++) keys(random.pick(moves));
        await saved();
        expect(run.text()).toContain('Saved');
      }
      keys(Array(60).fill('u').join(' '));
      expect(await saved()).toMatchObject({ letters: 'ЖФЯ', clips: ['fly 0,1 loop', 'rest 2 once'] });
    }
  });
});

describe('frames', () => {
  test.each([
    ['N', 'Ж_ФЯ', ['fly 0,2 loop', 'rest 3 once']],
    ['} . D', 'ЖФФЯ', ['fly 0,1,2 loop', 'rest 3 once']],
    ['X', 'ФЯ', ['fly 0 loop', 'rest 1 once']],
    [', X', 'ЖФ', ['fly 0,1 loop']],
    ['X X X', 'Я', ['rest 0 once']],
    ['>', 'ФЖЯ', ['fly 0,1 loop', 'rest 2 once']],
    [', <', 'ЖЯФ', ['fly 0,2 loop', 'rest 1 once']],
    ['<', 'ЖФЯ', ['fly 0,1 loop', 'rest 2 once']],
  ])('%s gives %s, and the clips follow', async (line, letters, clips) => {
    const { keys, saved } = await editSprite();
    keys(line);
    expect(await saved()).toMatchObject({ letters, clips });
  });

  test('undo and redo show the frame that they change', async () => {
    const { keys, saved } = await editSprite();
    keys('. g x space . u g y space . u U right space');
    expect((await saved()).texts).toEqual(['ЖЖЖ\nЖЖЖ', 'yyФ\nФФФ', 'ЯЯЯ\nЯЯЯ']);
  });

  test('are chosen, dragged and copied with the mouse', async () => {
    const { drag, find, click, saved } = await editSprite();
    drag([find('100ms'), find('200ms'), find('300ms')]);
    click('200ms');
    click('Dup');
    expect(await saved()).toMatchObject({ letters: 'ФФЯЖ', durations: [200, 200, 300, 100] });
  });

  test('take a duration alone, by clip or all together', async () => {
    const { keys, answer, saved, run } = await editSprite();
    answer('d', '40');
    expect((await saved()).durations).toEqual([40, 200, 300]);
    answer('} d', '50', 'tab enter');
    expect((await saved()).durations).toEqual([50, 50, 300]);
    answer('d', '0');
    expect(run.text()).toContain('Type a number from 1');
    keys('ctrl+u 6 up enter');
    expect((await saved()).durations).toEqual([6, 6, 6]);
  });

  test('stay in reach in the smallest window', async () => {
    const { keys, run } = await editSprite(bat(), { size: { cols: 48, rows: 14 } });
    keys(`, ${Array(12).fill('D').join(' ')}`);
    expect(run.text()).toMatch(/◄.*14: 300ms/);
  });
});

test("a pixel leaves the cell's other pixel as it is", async () => {
  const { keys, answer, saved } = await fromNothing();
  answer('i', 'red');
  keys('space right / space right space');
  answer('i', '4');
  keys('space left / space left space');
  const { surface } = (await saved()).picture.frames[0];
  expect([0, 1, 2].map((x) => surface.get(x, 0))).toMatchObject([
    { glyph: '▄', fg: 4, bg: 1 },
    { glyph: '▄', fg: 4, bg: 1 },
    { glyph: '▀', fg: 4, bg: null },
  ]);
});

test('a prompt edits its line in place, also after the arrows have chosen a side', async () => {
  const { keys, saved } = await editSprite();
  keys('z 2 left x left 1 enter d home 1 end backspace 5 enter');
  expect(await saved()).toMatchObject({ texts: ['ЖЖ', 'ФФ', 'ЯЯ'], durations: [1105, 200, 300] });
});

test('clips are made, renamed and deleted, and a wrong one is refused', async () => {
  const { keys, answer, saved, run } = await editSprite();
  answer('C', 'attack 2 2-1, 0', 'up enter');
  for (const [text, fault] of [
    ['dive 0-3', 'there is no frame 3'],
    ['fly 0', 'already'],
    ['0-1', 'Type a name'],
  ]) {
    answer('C', text);
    expect(run.text()).toContain(fault);
    keys('escape');
  }
  keys('{ E ctrl+u enter } E home delete s enter');
  expect((await saved()).clips).toEqual(['sly 0,1 loop', 'attack 2 2,1,0 ping-pong']);
});

test('without colours, a dialog hides the backgrounds beneath it', async () => {
  const { keys, run, find } = await editSprite(bat({}, { bg: 15 }), { colors: 'mono', size: { cols: 48, rows: 14 } });
  const { x, y } = find('│ЖЖЖ│');
  expect(run.screen().get(x + 1, y + 1).bg).toBe(15);
  keys('z');
  expect(run.screen().get(x + 1, y + 1).bg).toBe(null);
});

test('the anchor goes to the cursor or to a named place, and two arrows point at it', async () => {
  const { keys, answer, saved, find } = await editSprite();
  keys('right right A enter');
  expect([(await saved()).picture.anchor, find('▼').x]).toEqual([{ x: 2, y: 0 }, find('┌').x + 3]);
  answer('A', 'bottom');
  expect([(await saved()).picture.anchor, find('►ЖЖЖ').y]).toEqual([{ x: 1, y: 1 }, find('┌').y + 2]);
});

test('the onion skin shows the frame before in empty cells, and is not saved', async () => {
  const { keys, run, saved } = await editSprite();
  keys('N g x space right right down');
  expect(run.text()).not.toContain('│xЖЖ│');
  keys('O');
  expect(run.text()).toContain('│xЖЖ│');
  expect((await saved()).texts[1]).toBe('x\n');
});

test.each([
  ['', /► all frames +(\d)/, [6, 12, 18]],
  ['}', /► fly +(\d)/, [12, 24, 0]],
  ['} V', /^ ► fly +(\d)/, [12, 24, 0]],
])('the preview shows each frame for its time, after %j', async (line, label, expected) => {
  const { keys, run } = await editSprite();
  if (line) keys(line);
  const steps = [0, 0, 0];
  for (let step = 0; step < 36; step++) {
    run.step();
    steps[label.exec(run.text())[1]]++;
  }
  expect(steps).toEqual(expected);
});

describe('hit boxes', () => {
  test('are painted without touching the picture, and frames that lack one are named', async () => {
    const { keys, saved, run } = await editSprite();
    keys('1 space right 7 space 0 g x right space');
    expect(await saved()).toMatchObject({ boxes: ['170000', '000000', '000000'], texts: { 0: 'ЖЖx\nЖЖЖ' } });
    expect(run.text()).toContain('Saved; frames 1-2 have no hit box');
    keys('S');
    expect((await saved()).boxes).toEqual(['170000', '170000', '170000']);
  });

  test('of a sprite drawn from nothing are what a game collides with', async () => {
    const { keys, answer, saved, folder } = await fromNothing();
    keys('r r space right right down space D 2 p space S');
    answer('C', 'walk');
    expect((await saved()).clips).toEqual(['walk 0,1 loop']);
    const hits = [];
    const start = ({ scene, assets }) => {
      const hero = scene.add(new Actor(assets.hero, { clip: 'walk' }));
      for (const x of [1, 2]) scene.add(new Actor(Surface.fromText('*'), { at: { x, y: 1 } }));
      hero.on('collide', ({ who, box }) => hits.push([who.x, box]));
    };
    (await startGame(defineGame({ assets: { hero: 'a.nui' }, start }), { root: folder })).advance(0.5);
    expect(hits).toEqual([[2, 2]]);
  });
});

describe('unsaved frames', () => {
  test('are offered back with their clips, also those of a sprite that was never saved', async () => {
    const first = await fromNothing();
    first.keys('g x space N');
    first.answer('C', 'walk 1-0');
    first.finish();
    const { keys, saved, folder } = await editSprite(first.folder);
    keys('enter');
    expect(await saved()).toMatchObject({ letters: 'x_', clips: ['walk 1,0 loop'] });
    expect(readdirSync(folder)).toEqual(['a.nui', 'a.sheet.json']);
  });

  test("in a recovery file of the sprite's whole image are cut up by its sheet file", async () => {
    const folder = bat();
    const [{ data }] = encodeNui(Surface.fromText(['aaabbbccc', '']), 'a.nui').files;
    writeFileSync(join(folder, 'a.nui.recovery'), data);
    const { keys, saved } = await editSprite(folder);
    keys('enter');
    expect((await saved()).letters).toBe('abc');
  });
});

test('another format is saved as a sprite, which replaces nothing unasked', async () => {
  const folder = bat();
  const source = join(folder, 'a.dur');
  copyFileSync(join(ROOT, 'assets/cast/crab.dur'), source);
  const original = await load(source);
  const { keys, saved, run } = await editSprite(folder, { open: () => openConverted(source, {}) });
  expect((await saved()).letters).toBe('ЖФЯ');
  expect(run.text()).toContain('a.nui exists already');
  keys('o');
  expect(await saved()).toMatchObject({
    texts: original.frames.map(({ surface }) => surface.toText()),
    durations: original.frames.map(({ durationMs }) => durationMs),
  });
  expect(readFileSync(source)).toEqual(readFileSync(join(ROOT, 'assets/cast/crab.dur')));
});

test("a sprite's keys take none of a level's", () => {
  const keys = [...Object.values(COMMANDS), ...Object.values(SPRITE_COMMANDS)].flatMap((command) => command.keys);
  expect(keys).toEqual([...new Set(keys)]);
});
