import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { inflate } from '../../../engine/formats/inflate.ts';
import { writeAllAtomic, writeAtomic } from '../../../engine/hosts/disk/atomic.ts';
import { diskFiles } from '../../../engine/hosts/disk/files.ts';
import { scratch } from '../../support/command.ts';

test('reads from its root, and knows a missing file from one that cannot be read', () => {
  const folder = scratch({ 'мой уровень/a b.txt': 'hello' });
  symlinkSync('loop', join(folder, 'loop'));
  const files = diskFiles(folder);
  expect(Buffer.from(files.read('мой уровень/a b.txt')).toString()).toBe('hello');
  expect([files.read('none'), files.read('мой уровень/a b.txt/x')]).toEqual([undefined, undefined]);
  expect(() => files.read('мой уровень')).toThrow('мой уровень: cannot be read: it is a folder');
  expect(() => files.read('loop')).toThrow('loop: cannot be read: its links form a loop');
  expect(() => files.read('мой уровень/a b.txt', 4)).toThrow("has more than 4 bytes (the 'fileBytes' limit)");
});

test('a file without end is refused at the limit', () => {
  expect(() => diskFiles().read('/dev/zero', 1 << 20)).toThrow("(the 'fileBytes' limit)");
});

test("a write makes its folder, and keeps a file's permissions and a link to it", () => {
  const folder = scratch();
  const [file, link] = [join(folder, 'new/deep', `${'é'.repeat(120)}.txt`), join(folder, 'link')];
  writeAtomic(file, 'one');
  chmodSync(file, 0o600);
  symlinkSync(file, link);
  writeAtomic(link, 'two');
  expect([readFileSync(file, 'utf8'), statSync(file).mode & 0o777, lstatSync(link).isSymbolicLink()]).toEqual([
    'two',
    0o600,
    true,
  ]);
  expect(readdirSync(join(folder, 'new/deep'))).toHaveLength(1);
});

test('if one of several files cannot be written, none is, and nothing is left over', () => {
  const folder = scratch({ a: 'old', b: 'old', 'c/inside': '' });
  const files = ['a', 'b', 'c'].map((name) => ({ path: join(folder, name), data: 'new' }));
  expect(() => writeAllAtomic(files)).toThrow(/c: cannot be written: it is a folder/);
  expect(readdirSync(folder)).toEqual(['a', 'b', 'c']);
  expect(['a', 'b'].map((name) => readFileSync(join(folder, name), 'utf8'))).toEqual(['old', 'old']);
});

test("Node's way to unpack gives what the portable one does, at the limit and for damage too", async () => {
  // Stored without packing, since only a large file goes Node's way.
  const packed = gzipSync('abc'.repeat(10_000), { level: 0 });
  const outcome = (unpack, bytes, most) => unpack(bytes, most).catch((error) => error.message);
  const cases = [
    [packed, 30_000],
    [packed, 29_999],
    [packed, Number.POSITIVE_INFINITY],
    [Buffer.concat([packed, packed]), 60_000],
    [packed.subarray(0, -9), 30_000],
    [Buffer.from(packed).fill(255, 10, 12), 30_000],
    [new Uint8Array(), 30_000],
  ];
  for (const [bytes, most] of cases) {
    expect(await outcome(diskFiles().inflate, bytes, most)).toEqual(await outcome(inflate, bytes, most));
  }
});

test('a write leaves the temporary files of a running process, of other files and of other programs', () => {
  const [live, dayOld] = [`.a.${process.ppid}-x.tmp`, `.a.${process.ppid}-y.tmp`];
  const others = [live, '.a.backup.tmp', `.b.${process.pid}-x.tmp`];
  const folder = scratch(Object.fromEntries([...others, dayOld, `.a.${process.pid}-x.tmp`].map((name) => [name, ''])));
  utimesSync(join(folder, dayOld), 0, 0);
  writeAtomic(join(folder, 'a'), 'new');
  expect(readdirSync(folder)).toEqual([...others, 'a']);
});
