import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PERMANENT_CLUSTERS, RECENT_CLUSTERS } from '../../engine/cells/cluster-table.ts';
import { isPlain, plainWidth } from '../../engine/cells/code-points.ts';
import { textWidth } from '../../engine/cells/glyph.ts';
import { graphemes } from '../../engine/cells/graphemes.ts';
import { Surface } from '../../engine/cells/surface.ts';
import { wrap } from '../../engine/scene/ui/wrap.ts';
import { SAMPLES } from './scripts.ts';

const cellsOf = (surface) => Array.from({ length: surface.cols }, (_, x) => surface.get(x, 0).glyph);

test.each(SAMPLES)('%s takes %i cells, and reads back whole', (text, width) => {
  const surface = new Surface(20, 1);
  expect([textWidth(text), surface.write(0, 0, text)]).toEqual([width, width]);
  expect(surface.toText()).toBe(text);
});

test('text is split where Unicode splits it', () => {
  const segmenter = new Intl.Segmenter();
  // No virama, as the rule for conjuncts depends on the version of Node.
  const points = [...'a1 漢한ก้ำहिكَשָׁ👩🚀❤🏽🇩🇪ｶﾞ\u200d\u200c\ufe0f\u20e3\u0301\r\n'];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...points), { maxLength: 8 }), (parts) => {
      const text = parts.join('');
      // An emoji that follows a joiner is taken even after a spacing mark, which no real text has there.
      fc.pre(!/\p{ExtPict}.*[\u093f\u0e33\u200d].*\u200d/u.test(text));
      expect(graphemes(text)).toEqual([...segmenter.segment(text)].map(({ segment }) => segment));
    }),
    { seed: 1, numRuns: 3000 },
  );
});

test('any text is split without loss, fills the cells that it measures, and leaves no control character', () => {
  const unit = fc.oneof(fc.string({ unit: 'binary', maxLength: 1 }), fc.constantFrom(...SAMPLES.join(''), '\x1b'));
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 12 }), (text) => {
      expect(graphemes(text).join('')).toBe(text);
      const surface = new Surface(80, 1);
      const width = surface.write(0, 0, text);
      expect([textWidth(text), cellsOf(surface).indexOf(null)]).toEqual([width, width]);
      expect(surface.toText()).not.toMatch(/[\p{Cc}\p{Cs}\u202a-\u202e]/u);
    }),
    { seed: 2, numRuns: 1000 },
  );
});

test('the quick scan for plain text passes nothing that joins or changes', () => {
  const all = Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code));
  expect(all.filter((character) => isPlain(character) && plainWidth(character) === undefined)).toEqual([]);
});

test('a conjunct is one glyph, unless terminals need more than two cells for it', () => {
  expect(graphemes('हिन्दी')).toEqual(['हि', 'न्दी']);
  expect(cellsOf(Surface.fromText('हिन्दी'))).toEqual(['हि', '', 'न्', 'दी', '']);
  expect(cellsOf(Surface.fromText('नमस्ते'))).toEqual(['न', 'म', 'स्ते', '']);
});

test('a cell takes a whole cluster, which is drawn, flipped and cut as one', () => {
  const sprite = new Surface(3, 1);
  sprite.set(0, 0, { glyph: '👩‍🚀 and more' });
  sprite.fill({ glyph: 'น้' }, { x: 2, y: 0, cols: 1, rows: 1 });
  const screen = Surface.fromText('......');
  screen.draw(sprite, 0, 0, { flipX: true });
  screen.write(5, 0, '❤️');
  expect(cellsOf(screen)).toEqual(['น้', '👩‍🚀', '', '.', '.', ' ']);
});

test('marks without a letter, and a flood of them, take no cells', () => {
  expect(Surface.fromText('\u0e49\u200da\x1b\u0301').toText()).toBe('a');
  expect(Surface.fromText(`x${'\u0330'.repeat(100_000)}y`).toText()).toBe(`x${'\u0330'.repeat(31)}y`);
});

test('wrapping never cuts a cluster', () => {
  expect(wrap('👨‍👩‍👧🇩🇪🇫🇷👍🏽 น้ำดื่ม', 3)).toEqual(['👨‍👩‍👧', '🇩🇪', '🇫🇷', '👍🏽', 'น้ำดื่', 'ม']);
});

test('a flood of different clusters is forgotten, while early and new text stays right', () => {
  const nth = (count) => String.fromCodePoint(0x4e00 + (count >> 4), 0x316 + (count & 3), 0x31c + ((count >> 2) & 3));
  const title = Surface.fromText('สวัสดี');
  const chat = new Surface(2, 1);
  let count = 0;
  while (count < PERMANENT_CLUSTERS) chat.write(0, 0, nth(count++));
  const late = Surface.fromText('x\u0353');
  for (const end = count + RECENT_CLUSTERS; count < end; ) chat.write(0, 0, nth(count++));
  expect([title.toText(), chat.toText(), late.toText()]).toEqual(['สวัสดี', nth(count - 1), '\ufffd']);
  late.write(0, 0, 'x\u0353');
  expect(late.toText()).toBe('x\u0353');
});
