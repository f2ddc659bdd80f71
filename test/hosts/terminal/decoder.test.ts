import { PassThrough } from 'node:stream';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputDecoder } from '../../../engine/hosts/terminal/input/decoder.ts';
import { Link } from '../../../engine/hosts/terminal/output/link.ts';
import { openTerminalKit } from '../../../engine/hosts/terminal/terminal-kit-adapter.ts';

const keymapFor = async (TERM) =>
  (await openTerminalKit(new Link(new PassThrough(), new PassThrough()), { TERM }, () => {})).keymap;
const XTERM = await keymapFor('xterm');

function decode(reads, keymap = XTERM) {
  const decoder = new InputDecoder(keymap);
  return [...[reads].flat().flatMap((read) => decoder.push(Buffer.from(read))), ...decoder.flush()];
}

const key = (name, rest = {}) => ({ type: 'key', phase: 'press', key: name, ...rest });
const typed = (name, text = name, rest = {}) => key(name, { text, ...rest });
const mouse = (phase, x, y, rest = {}) => ({ type: 'mouse', phase, x, y, ...rest });

const CASES = {
  legacy: [
    ['a', typed('a')],
    ['A', typed('a', 'A', { shift: true })],
    ['?', typed('?')],
    [' ', typed('space', ' ')],
    ['\r', key('enter')],
    ['\t', key('tab')],
    ['\x7f', key('backspace')],
    ['\x03', key('c', { ctrl: true })],
    ['\x1c', key('\\', { ctrl: true })],
    ['\x00', key('space', { ctrl: true })],
    ['\x1b1', key('1', { alt: true })],
    ['\x1bé', key('é', { alt: true })],
    ['é', typed('é')],
    ['😀', typed('😀')],
    ['ц', typed('ц', 'ц', { base: 'w' })],
    ['Ф', typed('ф', 'Ф', { shift: true, base: 'a' })],
    ['і', typed('і', 'і', { base: 's' })],
    ['δ', typed('δ', 'δ', { base: 'd' })],
    ['ש', typed('ש', 'ש', { base: 'a' })],
    ['ي', typed('ي', 'ي', { base: 'd' })],
    ['\x1b[A', key('up')],
    ['\x1bOD', key('left')],
    ['\x1b[1;5C', key('right', { ctrl: true })],
    ['\x1b[1;8B', key('down', { shift: true, alt: true, ctrl: true })],
    ['\x1b[Z', key('tab', { shift: true })],
    ['\x1b[6~', key('pagedown')],
    ['\x1bOP', key('f1')],
    ['\x1b[24;2~', key('f12', { shift: true })],
    ['\x1bOM', key('enter')],
    ['\x1b[27;5;99~', key('c', { ctrl: true })],
    ['\x1b[E', key('5')],
    ['\x1b[G', key('5')],
    ['\x1bOE', key('5')],
    ['\x1bOp', typed('0')],
    ['\x1bOy', typed('9')],
    ['\x1bOn', typed('.')],
    ['\x1bOk', typed('+')],
    ['\x1bOX', typed('=')],
    ['\x1bO5j', key('*', { ctrl: true })],
    ['\x1bO2M', key('enter', { shift: true })],
  ],
  kitty: [
    ['\x1b[1;1:2C', key('right', { phase: 'repeat' })],
    ['\x1b[1;1:3C', key('right', { phase: 'release' })],
    ['\x1b[1;129A', key('up')],
    ['\x1b[3;1:3~', key('delete', { phase: 'release' })],
    ['\x1b[P', key('f1')],
    ['\x1b[13~', key('f3')],
    ['\x1b[27u', key('escape')],
    ['\x1b[32u', typed('space', ' ')],
    ['\x1b[32;1:3u', key('space', { phase: 'release' })],
    ['\x1b[99;5u', key('c', { ctrl: true })],
    ['\x1b[100;65;68u', typed('d', 'D')],
    ['\x1b[100;65u', typed('d', 'D')],
    ['\x1b[119:87;2;87u', typed('w', 'W', { shift: true })],
    ['\x1b[1074::100;;1074u', typed('в', 'в', { base: 'd' })],
    ['\x1b[122::119;;122u', typed('z', 'z', { base: 'w' })],
    ['\x1b[57441;2u', key('shift', { shift: true })],
    ['\x1b[57403;129;52u', typed('4')],
    ['\x1b[57417u', key('left')],
    ['\x1b[57414u', key('enter')],
    ['\x1b[57427~', key('5')],
    ['\x1b[57427;1:3~', key('5', { phase: 'release' })],
    ['\x1b[1;1:3E', key('5', { phase: 'release' })],
    ['\x1b[108;3;64u', typed('@', '@', { base: 'l' })],
    ['\x1b[55:47;4;92u', typed('\\', '\\', { shift: true, base: '7' })],
    ['\x1b[108;3u', key('l', { alt: true })],
    ['\x1b[0;;26085:26412u', typed('日', '日本')],
  ],
  reports: [
    ['\x1b[<0;10;5M', mouse('press', 9, 4, { button: 'left' })],
    ['\x1b[<18;500;150m', mouse('release', 499, 149, { button: 'right', ctrl: true })],
    ['\x1b[<33;1;1M', mouse('move', 0, 0, { button: 'middle' })],
    ['\x1b[<35;2;3M', mouse('move', 1, 2)],
    ['\x1b[<65;2;3M', mouse('wheel', 1, 2, { wheel: 'down' })],
    ['\x1b[<70;2;3M', mouse('wheel', 1, 2, { wheel: 'left', shift: true })],
    ['\x1b[I', { type: 'focus', focused: true }],
    ['\x1b[O', { type: 'focus', focused: false }],
    ['\x1b[200~q\r\nü\r\x1b[A\x1b[201\x03\t\x1b[201~', { type: 'paste', text: 'q\nü\n[A[201\t' }],
    ['\x1b[?62;22c', { type: 'reply', to: 'attributes' }],
    ['\x1bP>|xterm(379)\x1b\\', { type: 'reply', to: 'string', text: '>|xterm(379)' }],
    ['\x1b[?31u', { type: 'reply', to: 'keyboard', flags: 31 }],
    ['\x1b[?2026;2$y', { type: 'reply', to: 'mode', mode: 2026, known: true }],
    ['\x1b[?2026;0$y', { type: 'reply', to: 'mode', mode: 2026, known: false }],
  ],
  dropped: [
    ['\x1b[12;40R'],
    ['\x1b[>0;276;0c'],
    ['\x1b[65;30;97;1;0;1_'],
    ['\x1b[57358;65u'],
    ['\x1b[113;9u'],
    ['\x1b[99999999u'],
    ['\x1b[<0;1M'],
    ['\x1b]11;rgb:0000/0000/0000\x1b\\'],
    ['\x1b]l a title\x07'],
    [`\x1b[${'1;'.repeat(500)}q`],
  ],
};

describe.each(Object.entries(CASES))('%s', (_, cases) => {
  test.each(cases.map(([bytes, ...events]) => [JSON.stringify(bytes).slice(0, 40), bytes, events]))(
    '%s',
    (_name, bytes, events) => {
      expect(decode(bytes)).toStrictEqual(events);
    },
  );
});

test('any run of keys and reports reads the same, wherever the reads end', () => {
  const run = fc.array(fc.constantFrom(...Object.values(CASES).flat()), { maxLength: 12 });
  fc.assert(
    fc.property(run, fc.infiniteStream(fc.integer({ min: 1, max: 9 })), (cases, lengths) => {
      const bytes = Buffer.from(cases.map(([text]) => text).join(''));
      const reads = [];
      for (let at = 0; at < bytes.length; at += reads.at(-1).length) {
        reads.push(bytes.subarray(at, at + lengths.next().value));
      }
      expect(decode(reads)).toEqual(decode([bytes]));
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('after any bytes and a silence, the next key is read', () => {
  const noise = fc.array(fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('\x1b\x1b[[[O];:20~Mu<?'))));
  fc.assert(
    fc.property(noise, (bytes) => {
      const decoder = new InputDecoder(XTERM);
      decoder.push(Uint8Array.from(bytes));
      decoder.flush();
      expect(decoder.push(Buffer.from('q'))[0]).toEqual(typed('q'));
    }),
    { seed: 2, numRuns: 2000 },
  );
});

test('only what may be a key by itself is given up on quickly', () => {
  const waitAfter = (text) => {
    const decoder = new InputDecoder(XTERM);
    expect(decoder.push(Buffer.from(text))).toEqual([]);
    return decoder.waitMs;
  };
  expect(['\x1b', '\x1bP', '\x1b[', '\x1b[1;', '\x1b[200~a'].map(waitAfter)).toEqual([50, 50, 3000, 3000, 3000]);
  expect(decode('\x1b')).toEqual([key('escape')]);
  expect(decode('\x1bP')).toEqual([key('p', { alt: true, shift: true })]);
  expect(decode('\x1b[1;')).toEqual([]);
});

test('Escape is not lost in front of another sequence', () => {
  expect(decode('\x1b\x1b\x1b[A')).toEqual([key('escape'), key('escape'), key('up')]);
});

test('an answer in the middle of a paste, a sequence or a character harms neither', () => {
  const [answer, reply] = ['\x1b[?62;22c', { type: 'reply', to: 'attributes' }];
  expect(decode(`\x1b[200~ab${answer}c\x1b[201~`)).toEqual([reply, { type: 'paste', text: 'abc' }]);
  expect(decode([...`\x1b[200~ab${answer}c\x1b[201~`])).toEqual([reply, { type: 'paste', text: 'abc' }]);
  expect(decode(['\x1b', answer, '[', answer, 'A'])).toEqual([reply, reply, key('up')]);
  expect(decode([Uint8Array.of(0xc3), answer, Uint8Array.of(0xa9)])).toEqual([reply, typed('é')]);
});

test('Ctrl-C gets through a sequence that never ends', () => {
  for (const start of ['\x1b[1;', '\x1b]0;abc', '\x1b[M ']) {
    expect(decode(`${start}\x03`)).toEqual([key('c', { ctrl: true })]);
  }
});

test('stray bytes of UTF-8 cost no key', () => {
  expect(decode([Uint8Array.of(0xa9, 0x61, 0xc3, 0x62, 0xff, 0xc3), Uint8Array.of(0xa9)])).toEqual(
    ['a', 'b', 'é'].map((name) => typed(name)),
  );
});

test('a key comes up by the name that it went down with', () => {
  expect(decode('\x1b[47:63;2;63u\x1b[47;1:3u')).toEqual([
    typed('?', '?', { shift: true }),
    key('?', { phase: 'release' }),
  ]);
});

describe('once releases are reported', () => {
  const story = (...reports) =>
    decode(`\x1b[?31u${reports.map((report) => (report.length > 1 ? `\x1b${report}` : report)).join('')}`)
      .filter(({ type }) => type === 'key')
      .map(({ key, phase }) => `${key} ${phase}`)
      .join(', ');

  test.each([
    ['composed text', ['é', '[0;;97u'], 'é press, é release, a press, a release'],
    ['forms that the protocol lacks', ['OA', 'Ot'], 'up press, up release, 4 press, 4 release'],
    ['an unmarked repeat', ['[32;;32u', '[32;;32u', '[32;1:3u'], 'space press, space repeat, space release'],
    ['a second tap', ['[97u', '[97;1:3u', '[97u'], 'a press, a release, a press'],
    ['a press after the focus was away', ['[97u', '[O', '[I', '[97u'], 'a press, a press'],
    ['Command', ['[C', '[97u', '[57444;9u', '[C'], 'right press, a press, right release, a release, right press'],
    ['a shortcut with Command', ['[C', '[99;9u', '[1;9:3C'], 'right press, right release'],
    ['text with Option', ['[108;3;64u', '[108;1:3u'], '@ press, @ release'],
    ['a key from before the flags were set again', ['[C', '[?31u'], 'right press, right release'],
    ["xterm.js's punctuation under Shift", ['[46;;46u', '[62;2;62u', '[62;2:3u'], '. press, . repeat, . release'],
    ['the same, Shift let go first', ['[58;2;58u', '[46;1:3u'], ': press, : release'],
    ["xterm.js's Russian under Shift", ['[1074;;1074u', '[100:1042;2:3u'], 'в press, в release'],
    ["xterm.js's French under Shift", ['[233;;233u', '[50;2:3u'], 'é press, 2 release, é release'],
    ["kitty's two signs", ['[44;;44u', '[47:63;2;63u', '[47:63;2:3u'], ', press, ? press, ? release'],
  ])('%s', (_, reports, expected) => expect(story(...reports)).toBe(expected));
});

test('the old form of mouse report has raw bytes, and no button on release', () => {
  expect(decode([Uint8Array.of(27, 91, 77, 34, 0xc3, 0xa9, 27, 91, 77, 35, 33, 33, 0x71)])).toEqual([
    mouse('press', 162, 136, { button: 'right' }),
    mouse('release', 0, 0, { button: 'right' }),
    typed('q'),
  ]);
});

test('a paste of megabytes is one event', () => {
  const text = 'quit ü\n'.repeat(500_000);
  const bytes = Buffer.from(`\x1b[200~${text}\x1b[201~`);
  const reads = Array.from({ length: bytes.length / 4093 + 1 }, (_, at) => bytes.subarray(at * 4093, (at + 1) * 4093));
  const events = decode(reads);
  expect(events).toHaveLength(1);
  expect(events[0].text === text).toBe(true);
});

test("the Linux console's and rxvt's own keys are known", async () => {
  expect(decode('\x1b[[A\x1b[[E\x1b[A', await keymapFor('linux'))).toEqual([key('f1'), key('f5'), key('up')]);
  expect(decode('\x1b[11^\x1b[23$a\x1b[7~', await keymapFor('rxvt-unicode'))).toEqual([
    key('f1', { ctrl: true }),
    key('f11', { shift: true }),
    typed('a'),
    key('home'),
  ]);
});
