import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Surface } from '../../../engine/cells/surface.ts';
import { readNui, writeNui } from '../../../engine/formats/nuru/nui.ts';
import { encodeNui } from '../../../engine/formats/nuru/nui-encode.ts';
import { parseLegend } from '../../../engine/world/level/legend-file.ts';
import { scratch } from '../../support/command.ts';
import { CAVE, edit } from './session.ts';

/** Four-bit colours, a glyph palette and unusual keys. */
const ODD = {
  cols: 3,
  rows: 1,
  glyphMode: 129,
  colorMode: 1,
  metaMode: 0,
  keys: { glyph: 33, fg: 13, bg: 13 },
  glyphPaletteName: 'NURUSTD',
  colorPaletteName: 'unused',
  glyphs: [33, 32, 8],
  fgs: [13, 2, 3],
  bgs: [13, 4, 13],
  metas: [0, 0, 0],
};

describe('saving', () => {
  test("keeps a file's bytes, then its modes and keys, until an edit needs more", async () => {
    const { keys, path } = await edit({ files: { 'a.nui': writeNui(ODD) } });
    const header = (line) => {
      keys(`${line} ctrl+s`);
      const { glyphMode, colorMode, metaMode, keys: stored } = readNui(readFileSync(path));
      return [glyphMode, colorMode, metaMode, stored.glyph, stored.fg];
    };
    keys('space u ctrl+s');
    expect(new Uint8Array(readFileSync(path))).toEqual(writeNui(ODD));
    expect(header('3 i 5 enter space')).toEqual([129, 1, 1, 33, 13]);
    expect(header('+ space')).toEqual([129, 1, 2, 33, 13]);
    expect(header('i 9 9 enter g Ж space').slice(0, 3)).toEqual([2, 2, 2]);
  });

  test('keeps a colour palette that has the colour', async () => {
    const [image, palette] = encodeNui(Surface.fromText('ab', { fg: '#123456' }), 'shared.nui').files;
    const { keys, folder, path } = await edit({ files: { 'a.nui': image.data, 'shared.nup': palette.data } });
    keys('k space right space ctrl+s');
    expect(readNui(readFileSync(path))).toMatchObject({ colorPaletteName: 'shared\0', glyphs: Uint16Array.of(97, 97) });
    expect(readdirSync(folder)).toEqual(['a.legend.json', 'a.nui', 'shared.nup']);
  });

  test('writes the starter legend beside a new level that has none', async () => {
    const { keys, folder } = await edit({ folder: scratch() });
    expect(readdirSync(folder)).toEqual([]);
    keys('space ctrl+s');
    expect(parseLegend(readFileSync(join(folder, 'a.legend.json'))).wall).toMatchObject({ value: 1, solid: true });
  });

  test('invents no legend for marks that exist', async () => {
    const { keys, folder, run } = await edit({ folder: scratch({ 'a.nui': CAVE }) });
    expect(run.text()).toContain('value 6');
    keys('2 space ctrl+s');
    expect(readdirSync(folder)).toEqual(['a.nui']);
  });

  test('says what the check finds', async () => {
    const { keys, run } = await edit();
    keys('5 + space ctrl+s');
    expect(run.text()).toContain("Saved; channel 1 has only one end: 'lever'");
  });

  test("asks before it replaces another program's changes", async () => {
    const { keys, run, path } = await edit();
    writeFileSync(path, CAVE);
    keys('space ctrl+s');
    expect(run.text()).toContain('Changed on disk');
    keys('enter');
    expect(readFileSync(path)).toEqual(CAVE);
    keys('ctrl+s o');
    expect(readNui(readFileSync(path)).cols).toBe(80);
  });

  test('that fails does not quit, and can be tried again', async () => {
    const { keys, run, path } = await edit();
    mkdirSync(path);
    keys('space q s o');
    expect(run.text()).toContain('Not saved');
    rmSync(path, { recursive: true });
    keys('enter q s');
    expect([run.finished, readNui(readFileSync(path)).metas[0]]).toEqual([true, 1]);
  });
});

describe('the recovery file', () => {
  test('is written in a pause, and goes with a save, palette and all', async () => {
    const { keys, run, folder } = await edit();
    keys('i # 1 2 3 enter space');
    run.advance(4);
    expect(readdirSync(folder).filter((name) => /\.(recovery|nup)$/.test(name))).toHaveLength(2);
    keys('ctrl+s');
    expect(readdirSync(folder)).toEqual(['a.legend.json', 'a.nui', 'a.nup']);
  });

  test('stays until the user recovers or discards it', async () => {
    const first = await edit();
    first.keys('enter right');
    const recovery = first.finish();
    const second = await edit({ folder: first.folder });
    second.run.advance(4);
    second.keys('escape');
    second.finish();
    expect([second.run.finished, existsSync(recovery)]).toEqual([true, true]);
    const third = await edit({ folder: first.folder });
    third.keys('d');
    expect([existsSync(recovery), third.saved().metas[0]]).toEqual([false, 0]);
  });

  test('is kept aside if it is damaged', async () => {
    const { run, folder } = await edit({ files: { 'a.nui.recovery': CAVE.subarray(0, 50) } });
    expect(run.text()).toContain('kept as a.nui.recovery.damaged');
    expect(readFileSync(join(folder, 'a.nui.recovery.damaged'))).toHaveLength(50);
  });
});
