import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { nuiFile } from '../../formats/support.ts';
import { nuru, scratch } from '../../support/command.ts';
import { nuruInPty } from '../../support/pty.ts';
import { playProbe } from './probe.ts';

const env = { TERM: 'linux', COLORTERM: undefined };

// From console_codes(4).
const FINALS = '@ABCDEFGHJKLMPXacdefgnqrsu`';
const RENDITIONS = /^(|[0-57]|2[1-57]|[349][0-7]|[34]9|10[0-7])$/;
const MODES = ['7', '25', '1000'];
/** Well-formed modes that it does not list, and so passes over: the other screen, pastes, focus, and more of the mouse. */
const IGNORED_MODES = ['1049', '2004', '1004', '1002', '1003', '1006'];

function isKnown(sequence) {
  const [, mark, list = '', final] = /^\[(\??)([\d;]*)([@-~])$/.exec(sequence) ?? [];
  const parameters = list.split(';');
  if (final === undefined || parameters.length > 16) return false;
  if (mark) return 'hl'.includes(final) && parameters.every((mode) => [...MODES, ...IGNORED_MODES].includes(mode));
  return final === 'm' ? parameters.every((code) => RENDITIONS.test(code)) : FINALS.includes(final);
}

/** The escape sequences that a command wrote, without those of the test's own shell. */
function sequencesOf(terminal) {
  const pieces = terminal.output.split('\x1b').filter((text) => !/^\](777[67]|2;the title before)/.test(text));
  return [...new Set(pieces.slice(1).map((text) => /^\[[ -?]*[@-~]|^./s.exec(text)?.[0]))];
}

const SCROLLING = `let time = 0; scene.onUpdate(() => { time++; });
  const styles = ['bold', 'dim', 'italic', 'underline', 'inverse'];
  paint((screen) => { for (let y = 2; y < 20; y++) for (let x = 0; x < screen.cols; x++) {
    const swing = Math.abs((time % 8) - 4);
    const [u, v] = time & 16 ? [x + swing, y] : [x, y + swing];
    const n = (u * u * 7 + v * v * 13 + u * v) % 97;
    screen.set(x, y, { glyph: 'ab█▀'[n % 4], fg: n % 3 ? n : '#ff8800', bg: (n * 5) % 17, [styles[n % 9] ?? 'bold']: n % 9 < 5 });
  } });`;

test('a game that scrolls, in every style, sends only what the Linux console knows', async () => {
  const terminal = await playProbe(SCROLLING, { env });
  const sent = (final) => sequencesOf(terminal).some((sequence) => sequence.endsWith(final));
  await terminal.waitFor(() => [...'@PLM'].every(sent));
  expect(terminal.text()).toContain('probe 80x24 16 legacy');
  terminal.press('q');
  await terminal.expectRestored();
  expect(sequencesOf(terminal).filter((sequence) => !isKnown(sequence))).toEqual([]);
});

test('and so does the demo', async () => {
  const terminal = nuruInPty(['play', '--seconds', '1'], { env });
  await terminal.expectRestored();
  expect(sequencesOf(terminal).length).toBeGreaterThan(30);
  expect(sequencesOf(terminal).filter((sequence) => !isKnown(sequence))).toEqual([]);
});

/** The intensities in which the console would show each letter of `BDP`: its bright colours share one with bold. */
function intensities(output) {
  const seen = { B: new Set(), D: new Set(), P: new Set() };
  let intensity = 'plain';
  for (const piece of output.split('\x1b')) {
    const [, list = '', final, text = ''] = /^\[([?\d;]*)([@-~])(.*)/s.exec(piece) ?? [];
    for (const code of final === 'm' ? list.split(';').map(Number) : []) {
      if (code === 0 || code === 22) intensity = 'plain';
      else if (code === 2) intensity = 'dim';
      else if (code === 1 || (code >= 90 && code <= 97)) intensity = 'bright';
    }
    for (const letter of text) seen[letter]?.add(intensity);
  }
  return Object.values(seen).map((found) => [...found].join());
}

test('a colour is as bright as it is meant to be, whatever was drawn before it', async () => {
  const code = `const looks = [['B', { fg: 9 }], ['B', { fg: 9, bold: true }], ['B', { fg: 9, dim: true }], ['B', { fg: 1, bold: true }],
      ['D', { fg: 1, dim: true }], ['P', { fg: 1 }], ['P', { bg: 12 }]];
    paint((screen) => looks.forEach((first, y) => looks.forEach((second, x) => {
      [first, second].forEach(([letter, look], half) => screen.write(2 * x + half, 4 + y, letter, look));
    })));`;
  const terminal = await playProbe(code, { env });
  expect(intensities(terminal.output)).toEqual(['bright', 'dim', 'plain']);
});

test('glyphs that its font lacks are replaced by ones that it has', async () => {
  const terminal = await playProbe("paint((screen) => screen.write(0, 4, '╭━╮ ╱▟╲ ● „.'));", { env });
  await terminal.waitFor('┌─┐ /█\\ • ,.');
  expect(terminal.output).not.toMatch(/[╭▟●]/);
});

test('a colour is as bright as it is meant to be in a printed picture too', () => {
  const cwd = scratch({ 'a.nui': nuiFile({ modes: [1, 2, 0], cols: 2, rows: 1, cells: [66, 9, 4, 80, 1, 4] }) });
  expect(intensities(nuru(['view', 'a.nui', '--colors', '16'], { cwd, env }).stdout)).toEqual(['bright', '', 'plain']);
});

const KEYS = {
  ...{ kcuu1: 'up', kcud1: 'down', kcub1: 'left', kcuf1: 'right', khome: 'home', kend: 'end', kich1: 'insert' },
  ...{ kdch1: 'delete', kpp: 'pageup', knp: 'pagedown', kbs: 'backspace', kcbt: 'tab' },
  ...Object.fromEntries(Array.from({ length: 12 }, (_, index) => [`kf${index + 1}`, `f${index + 1}`])),
};
const tput = (name) => spawnSync('tput', ['-Tlinux', name], { encoding: 'utf8' }).stdout;
if (!tput('kf1')) console.warn("terminfo has no entry for linux, so the console's keys are not tried");

test.skipIf(!tput('kf1'))('its keys, as terminfo has them, are read', async () => {
  const terminal = await playProbe('', { env, cols: 120, settings: 'debugKeys: [],' });
  for (const keys of [Object.keys(KEYS).slice(0, 12), Object.keys(KEYS).slice(12)]) {
    terminal.write(keys.map(tput).join(''));
    await terminal.waitFor(`[${keys.map((name) => KEYS[name]).join(' ')}]`);
  }
});
