import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { loadPicture } from '../../engine/formats/load.ts';
import { writeAtomic } from '../../engine/hosts/disk/atomic.ts';
import { diskFiles } from '../../engine/hosts/disk/files.ts';
import { OVERSIZED } from '../../tools/dev/fuzz/oversized.ts';
import { durations, durFile, firstPlane, nuiFile, savedForms, texts, tgaOf } from '../formats/support.ts';
import { NURU, nuru, scratch } from '../support/command.ts';
import { nuruInPty } from '../support/pty.ts';
import { canMount, onSmallDisk } from '../support/small-disk.ts';

describe('input past a limit is refused by its name, with a heap of 256 MB', () => {
  test.each(OVERSIZED)('$name: $limit', ({ name, limit, files, args }) => {
    const { status, stderr } = nuru(args, { cwd: scratch(files()), env: { NODE_OPTIONS: '--max-old-space-size=256' } });
    expect(stderr).toMatch(new RegExp(`^nuru: ${name}:.*\n$`));
    expect(stderr).toContain(limit);
    expect(status).toBe(1);
  });

  test('while millions of line ends within the limits are read', () => {
    const padded = durFile([{ contents: ['█'] }]).replace('"frames"', `${'\r\n'.repeat(2e7)}"frames"`);
    const env = { NODE_OPTIONS: '--max-old-space-size=256' };
    expect(nuru(['view', 'a.dur', '--colors', 'mono'], { cwd: scratch({ 'a.dur': padded }), env }).stdout).toBe('█\n');
  });

  test('and the caller can change it', () => {
    const cwd = scratch({
      'a.dur': durFile([{ contents: ['abc'] }], { extra: JSON.parse(`${'['.repeat(70)}${']'.repeat(70)}`) }),
    });
    const inspect = (...limits) =>
      nuru(['inspect', 'a.dur', ...limits.flatMap((limit) => ['--limit', limit])], { cwd });
    expect([inspect().status, inspect('nesting=80').status]).toEqual([1, 0]);
    expect(inspect('nesting=80', 'cells=2').stderr).toContain(
      "a picture of 3×1 has more than 2 cells (the 'cells' limit)",
    );
    expect(inspect('fileBytes=9').stderr).toContain("(the 'fileBytes' limit)");
  });
});

describe('text stays text', () => {
  const SEQUENCES = '\x1b]0;owned\x07\x9b2J\r\n<b>&\u202e';
  const NAME = `${SEQUENCES}.dur`;
  const FILES = {
    [NAME]: durFile([{ contents: [SEQUENCES] }, { contents: ['<x>'] }], { name: SEQUENCES, artist: SEQUENCES }),
    'a.nui': nuiFile({ modes: [1, 0, 0], cols: 4, rows: 1, names: ['\x1b[2J', '\x9b'], cells: [27, 99, 155, 7] }),
    'a.sheet.json': JSON.stringify({
      size: { cols: 2, rows: 1 },
      clips: { [SEQUENCES]: 0 },
      undrawn: { 0: '\x1b' },
      glyphs: { 0: '\x1b' },
    }),
    'named.nui': nuiFile({ modes: [129, 0, 0], cols: 1, rows: 1, names: ['\x1b[2J', ''], cells: [1] }),
    'bad.bimg': `{ ${SEQUENCES} }`,
  };

  test.each([
    ['inspect', NAME],
    ['inspect', NAME, '--json'],
    ['inspect', 'a.nui'],
    ['inspect', 'a.nui', '--json'],
    ['inspect', `none${NAME}`],
    ['view', NAME, '--colors', 'mono'],
    ['view', 'a.nui', '-i'],
    ['view', 'named.nui'],
    ['view', 'a.nui', '--grid', SEQUENCES],
    ['import', NAME, 'a.nui', 'bad.bimg', '-o', `${SEQUENCES}/`],
    ['export', 'a.nui', '-o', `${SEQUENCES}.ans`],
    ['export', NAME, '-o', '-', '--format', 'svg'],
  ])('case %#', (...args) => {
    const { stdout, stderr } = nuru(args, { cwd: scratch(FILES) });
    expect(stdout + stderr).toMatch(/^[^\p{Cc}\u202e]+\n([^\p{Cc}\u202e]*\n)*$/u);
    if (args.includes('svg')) expect(stdout).not.toMatch(/<b>|<x>|&(?!#)/);
  });

  test("in the player's title and status line too", async () => {
    const terminal = nuruInPty(['view', NAME], { cwd: scratch(FILES), cols: 160 });
    await terminal.waitFor('\\x1b]0;owned');
    terminal.press('q');
    await terminal.expectRestored();
    expect(terminal.output).not.toContain('\x1b]0;owned');
  });
});

test('typed files as Windows saves them import like clean ones, under any name', () => {
  const image = nuiFile({ modes: [1, 0, 0], cols: 2, rows: 1, cells: [97, 98] });
  const typed = {
    'é 勇.DUR': JSON.stringify(JSON.parse(durFile([{ contents: ['é█'] }])), null, 2),
    'и к.Bimg': '-- é\n{\n{{"é!", "01", "ef"}},\n}\n',
    'a b.sheet.json': '{\n"size": { "cols": 1, "rows": 1, }, // é\n}\n',
  };
  const [clean, ...others] = [undefined, 'a BOM', 'UTF-16LE', 'UTF-16BE without a BOM'].map((form) => {
    const saved = Object.entries(typed).map(([name, text]) => [name, savedForms(text)[form] ?? text]);
    const cwd = scratch({ ...Object.fromEntries(saved), 'a b.nui': image });
    expect(nuru(['import', 'é 勇.DUR', 'и к.Bimg', 'a b.nui', '-o', 'all.nui'], { cwd }).status).toBe(0);
    return ['all.nui', 'all.nup', 'all.sheet.json'].map((name) => readFileSync(join(cwd, name)));
  });
  expect(others).toEqual([clean, clean, clean]);
});

describe('an import leaves the old sprite or the new, whole', () => {
  const SOURCES = {
    'old.tga': tgaOf([['#110000', '#002200']]),
    'new.tga': tgaOf([['#000033'], ['#444444'], ['#555555']]),
  };
  const REPLACE = ['import', 'new.tga', '-o', 'a.nui', '--force', '--duration', '7'];
  const spriteIn = async (cwd) => {
    const picture = await loadPicture('a.nui', diskFiles(cwd));
    return JSON.stringify([texts(picture), firstPlane(picture, 'fg'), durations(picture)]);
  };
  function withOldSprite() {
    const cwd = scratch(SOURCES);
    nuru(['import', 'old.tga', '-o', 'a.nui'], { cwd });
    return Object.fromEntries(readdirSync(cwd).map((name) => [name, readFileSync(join(cwd, name))]));
  }

  /** Runs the command, which kills itself just before its `count`th write or rename. */
  function killedAt(count, cwd) {
    const hook = `import fs from 'node:fs'; import { syncBuiltinESMExports } from 'node:module'; let calls = 0;
      for (const name of ['writeFileSync', 'renameSync']) {
        const real = fs[name];
        fs[name] = (...args) => (++calls === ${count} ? process.kill(process.pid, 'SIGKILL') : real(...args));
      }
      syncBuiltinESMExports();`;
    return (
      spawnSync(process.execPath, ['--import', `data:text/javascript,${encodeURIComponent(hook)}`, NURU, ...REPLACE], {
        cwd,
      }).signal === 'SIGKILL'
    );
  }

  test('at whatever moment it is killed', async () => {
    const files = withOldSprite();
    const seen = [];
    let halfway = '';
    for (let count = 1, wasKilled = true; wasKilled; count++) {
      const cwd = scratch(files);
      wasKilled = killedAt(count, cwd);
      seen.push(await spriteIn(cwd));
      if (seen.at(-1) !== seen[0]) halfway ||= cwd;
    }
    expect([...new Set(seen)]).toEqual([await spriteIn(scratch(files)), '[["▀\\n▀"],[["#000033"],["#555555"]],[7]]']);
    expect(readFileSync(join(halfway, 'a.sheet.json')), 'a kill between the renames').toEqual(files['a.sheet.json']);

    // What the user edits afterwards wins over what was left waiting, and the next import clears that away.
    writeFileSync(join(halfway, 'a.sheet.json'), '{ "size": { "cols": 1, "rows": 1 } }');
    utimesSync(join(halfway, 'a.sheet.json'), new Date(), new Date(Date.now() + 5000));
    expect(texts(await loadPicture('a.nui', diskFiles(halfway)))).toEqual(['▀', '▀']);
    nuru(REPLACE, { cwd: halfway });
    expect(readdirSync(halfway)).toEqual(Object.keys(files));
  });

  test('and the next write clears away what a kill left, without bringing half of it to life', async () => {
    const files = withOldSprite();
    const old = await spriteIn(scratch(files));
    let leftovers = 0;
    for (let count = 1; ; count++) {
      const cwd = scratch(files);
      killedAt(count, cwd);
      if ((await spriteIn(cwd)) !== old) break;
      leftovers += readdirSync(cwd).length - Object.keys(files).length;
      writeAtomic(join(cwd, 'a.nui'), files['a.nui']);
      expect(readdirSync(cwd).filter((name) => name.startsWith('.a.nui'))).toEqual([]);
      expect(await spriteIn(cwd)).toBe(old);
      nuru(REPLACE, { cwd });
      expect(readdirSync(cwd)).toEqual(Object.keys(files));
    }
    expect(leftovers).toBeGreaterThan(0);
  });

  test.skipIf(!canMount)('on a real disk that fills up at any of its files', async () => {
    const files = withOldSprite();
    const faults = new Set();
    for (let pages = 0; ; pages++) {
      const cwd = join(
        scratch(Object.fromEntries(Object.entries(files).map(([name, data]) => [`d/${name}`, data]))),
        'd',
      );
      const [command, args] = onSmallDisk(cwd, 4096 * pages, [process.execPath, NURU, ...REPLACE]);
      const { status, stderr } = spawnSync(command, args, { cwd, encoding: 'utf8' });
      const after = `${cwd}.after`;
      expect(readdirSync(after)).toEqual(Object.keys(files));
      if (status === 0) {
        expect(durations(await loadPicture('a.nui', diskFiles(after)))).toEqual([7]);
        break;
      }
      faults.add(stderr);
      expect([status, pages < 16]).toEqual([1, true]);
      for (const name in files) expect(readFileSync(join(after, name))).toEqual(files[name]);
    }
    const names = ['a.nui', 'a.nup', 'a.sheet.json'];
    expect([...faults]).toEqual(names.map((name) => `nuru: ${name}: cannot be written: the disk is full\n`));
  });

  test('when there is no room for a later file', () => {
    const files = withOldSprite();
    const cwd = scratch(files);
    // 512 bytes hold the image but not its palette.
    const { status, stderr } = spawnSync(
      'sh',
      ['-c', 'trap "" XFSZ; ulimit -f 1; exec "$@"', '-', process.execPath, NURU, ...REPLACE],
      { cwd, encoding: 'utf8' },
    );
    expect([status, stderr]).toEqual([1, 'nuru: a.nup: cannot be written: the file would be too large\n']);
    expect(Object.fromEntries(readdirSync(cwd).map((name) => [name, readFileSync(join(cwd, name))]))).toEqual(files);
  });
});
