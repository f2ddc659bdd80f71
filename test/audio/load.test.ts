import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { NuruError } from '../../engine/errors/errors.ts';
import { loadEntry } from '../../engine/runtime/assets.ts';
import { chunk, strengthAt, wavFile } from './listen.ts';

/** Three seconds at half volume: 440 Hz on the left, and 660 on the right. */
const OGG = readFileSync(new URL('sine.ogg', import.meta.url));

const load = (entry, bytes) => loadEntry(entry, { read: () => bytes }, 'zap');

test.each([
  { bits: 8 },
  { bits: 16, hertz: [440, 660], rate: 44_100 },
  { bits: 24 },
  { bits: 32 },
  { bits: 32, float: true },
  { bits: 64, float: true },
  { before: [chunk('LIST', Buffer.from('odd'))] },
])('a WAV file is read: %j', async (options) => {
  const { seconds, source } = await load('a.WAV', wavFile(options));
  expect(seconds).toBe(0.5);
  for (const [index, hertz] of (options.hertz ?? [440]).entries())
    expect(strengthAt(source.channels[index], hertz, source.rate)).toBeCloseTo(0.5, 1);
});

test('an Ogg Vorbis file is read to the exact sample, so that it loops', async () => {
  const { seconds, source } = await load('a.ogg', OGG);
  expect(seconds).toBe(3);
  expect(strengthAt(source.channels[0], 440, source.rate)).toBeCloseTo(0.5, 1);
  expect(strengthAt(source.channels[1], 660, source.rate)).toBeCloseTo(0.5, 1);
  const small = { file: 'a.ogg', limits: { unpackedBytes: 90_000 } };
  await expect(load(small, OGG)).rejects.toThrow('a.ogg: has more than 90,000 bytes when unpacked');
});

test('an Ogg file that is cut or changed anywhere is refused', async () => {
  for (let at = 4; at < OGG.length; at += 23) {
    await expect(load('a.ogg', OGG.subarray(0, at))).rejects.toThrow('a.ogg: is a damaged Ogg file: it is cut short');
    const changed = OGG.map((byte, place) => (place === at ? byte ^ 16 : byte));
    await expect(load('a.ogg', changed)).rejects.toThrow('a.ogg: is a damaged Ogg file');
  }
});

test('an MP3 file is told which formats are read', async () => {
  await expect(load('a.mp3', Buffer.from('ID3\x04'))).rejects.toThrow('a.mp3: is not a WAV or Ogg Vorbis file');
});

test.each([0, 0xffff_ffff])('a WAV file from a pipe, whose size is given as %s, is read to its end', async (size) => {
  const bytes = wavFile();
  bytes.writeUInt32LE(size, 40);
  expect((await load('a.wav', bytes)).seconds).toBe(0.5);
});

test.each([
  [undefined, /^a\.wav: /],
  [Buffer.alloc(0), 'a.wav: is empty'],
  [Buffer.from('<html>Not found</html>'), /^a\.wav: is not a/],
  [wavFile().subarray(0, 500), 'a.wav: is a damaged WAV file: it is cut short'],
  [wavFile().subarray(0, 36), 'a.wav: is a damaged WAV file: it ends before its samples'],
  [wavFile({ seconds: 0 }), 'a.wav: holds no sound'],
])('a damaged file gets one line: %#', async (bytes, message) => {
  await expect(load('a.wav', bytes)).rejects.toThrow(message);
});

test('whatever is in its header, a WAV file is read or refused by name', async () => {
  const changes = fc.array(fc.tuple(fc.nat(47), fc.constantFrom(0, 1, 2, 3, 4, 6, 17, 32, 254, 255)), { maxLength: 4 });
  const property = fc.asyncProperty(changes, async (list) => {
    const bytes = wavFile({ seconds: 0.05 });
    for (const [at, value] of list) bytes[at] = value;
    const result = await load('a.wav', bytes).catch((error) => error);
    if (result instanceof NuruError) expect(result.message).toMatch(/^a\.wav: [^\n]+$/);
    else expect(result.seconds).toBeGreaterThan(0);
  });
  await fc.assert(property, { seed: 1, numRuns: 500 });
});

test.each([
  [{ wave: 'sin', seconds: 1 }, /sin.*sine/],
  [{ wave: 'sine' }, /seconds/],
  [{ seconds: 1, frequency: 440 }, /wave/],
  [{ wave: 'sine', seconds: 1, volum: 1 }, /volum.*volume/],
  [{ wave: 'sine', seconds: 1, frequency: 'H4' }, /frequency.*a note/],
  [{ tracks: [] }, /no notes/],
  [{ tracks: [{ wave: 'saw', notes: 'C4 X9' }] }, /'X9' in tracks\[0\]\.notes is not a note/],
  [{ tracks: [{ wave: 'saw', notes: 'C4:0' }] }, /'C4:0'.*needs a length/],
  [{ tracks: [{ wave: 'saw', notes: 'C4:9999' }] }, /longer than 600 seconds/],
])('%j is refused with the name of the sound', async (data, message) => {
  const error = await load(data).catch((thrown) => thrown);
  expect(error.message).toMatch(/^the sound 'zap': /);
  expect(error.message).toMatch(message);
});

test('notes may be written in lower case, over several lines, and with ♯ and ♭', async () => {
  const { source } = await load({ tracks: [{ wave: 'sine', notes: '\r\n a4\tA♯4 |\r\n Bb4\u00a0b♭4 ' }] });
  expect(source.notes.map(({ frequency }) => Math.round(frequency))).toEqual([440, 466, 466, 466]);
});
