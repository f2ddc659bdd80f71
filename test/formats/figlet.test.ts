import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { deflateRawSync } from 'node:zlib';
import { Banner, defineGame } from 'nuru-engine';
import { loadFont } from 'nuru-engine/formats';
import { startGame } from 'nuru-engine/testing';
import { expect, test } from 'vitest';
import { drawBanner } from '../../engine/formats/shaping/banner.ts';
import { figletFile } from '../../tools/dev/fuzz/art-examples.ts';
import { scratch } from '../support/command.ts';
import { hexBytes, loadAny, savedForms } from './support.ts';

const LETTERS = {
  ' ': ['$$', '$$'],
  A: [' /\\ ', '/__\\'],
  I: ['|| ', '|| '],
  V: ['\\  /', ' \\/ '],
  '?': ['? ', '. '],
  Ж: ['▚▞', '▞▚'],
};
const written = async (data, text, options) => drawBanner(await loadAny({ 'a.flf': data }), text, options).toText();

test.each([
  ['at full width', '-1', ' /\\ \\  /|| ||\n/__\\ \\/ || ||'],
  ['moved up until they touch', '0', ' /\\\\  /||||\n/__\\\\/ ||||'],
  ["merged by the font's rules", '15', ' /\\  /||\n/__\\/|||'],
  ['from right to left', '-1 1', '|| || \\  / /\\\n|| ||  \\/ /__\\'],
])('letters stand %s', async (_, layout, wanted) => {
  expect(await written(figletFile(LETTERS, layout), 'AVII')).toBe(wanted);
});

test('hard blanks keep words apart, and a missing letter falls back', async () => {
  expect(await written(figletFile(LETTERS), 'Í iЖ☃\x1b')).toBe('||  ||▚▞?\n||  ||▞▚.');
});

test.each(
  Object.entries({
    ...savedForms(figletFile(LETTERS)),
    'a zip archive': Buffer.concat([
      hexBytes(`504b0304 00000000 0800 ${'00'.repeat(16)} 0100 0000 61`),
      deflateRawSync(figletFile(LETTERS)),
      hexBytes('504b0102'),
    ]),
  }),
)('a font reads the same as %s', async (_, data) => {
  expect(await written(data, 'IЖ')).toBe('||▚▞\n||▞▚');
});

test('a cut or foreign file is refused', async () => {
  await expect(written(figletFile(LETTERS).slice(0, 100), '')).rejects.toThrow('a.flf: is truncated');
  await expect(written('words', '')).rejects.toThrow('a.flf: is not a FIGlet font');
});

test('a Banner shows it in a game, aligned and in its colour', async () => {
  const game = defineGame({
    title: 'Title',
    assets: { font: 'a.flf' },
    start: ({ scene, assets }) => void scene.add(new Banner(assets.font, 'AA\nЖ', { fg: 9, align: 'right' })),
  });
  const run = await startGame(game, { root: scratch({ 'a.flf': figletFile(LETTERS, '0') }) });
  expect(run.text().trimEnd()).toBe(' /\\  /\\\n/__\\/__\\\n      ▚▞\n      ▞▚');
  expect(run.screen().get(1, 0).fg).toBe(9);
});

const FONTS = '/usr/share/figlet';
const hasFiglet = existsSync(`${FONTS}/standard.flf`);
if (!hasFiglet) console.warn('The comparison with figlet is skipped: it is not installed.');

test.skipIf(!hasFiglet)("figlet's own fonts give what figlet prints", async () => {
  const text = 'Hello, {_|_} /\\/ >< [AV]ij';
  // It sets this one from the right margin.
  for (const name of readdirSync(FONTS).filter((file) => file.endsWith('.flf') && file !== 'ivrit.flf')) {
    const { stdout } = spawnSync('figlet', ['-w', '999', '-f', `${FONTS}/${name}`, text], { encoding: 'utf8' });
    const ours = drawBanner(await loadFont(`${FONTS}/${name}`), text).toText();
    expect(ours.trimEnd(), name).toBe(stdout.replace(/ +$/gm, '').trimEnd());
  }
});
