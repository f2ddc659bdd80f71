import { expect, onTestFinished, test } from 'vitest';
import { losesInputSequences } from '../../../engine/hosts/terminal/input/windows-input.ts';
import { detectColors, mayHaveMoreColors } from '../../../engine/hosts/terminal/output/color-detection.ts';

test.each([
  ['xterm', { TERM: 'xterm' }, '16'],
  ['xterm-256color', { TERM: 'xterm-256color' }, '256'],
  ['CI, which changes nothing', { TERM: 'xterm-256color', CI: 'true' }, '256'],
  ['VTE', { TERM: 'xterm-256color', COLORTERM: 'truecolor' }, 'truecolor'],
  ['COLORTERM=24bit', { TERM: 'xterm', COLORTERM: '24bit' }, 'truecolor'],
  ['rxvt, which names itself in COLORTERM', { TERM: 'rxvt-unicode-256color', COLORTERM: 'rxvt' }, '256'],
  ['kitty over ssh', { TERM: 'xterm-kitty' }, 'truecolor'],
  ['alacritty over ssh', { TERM: 'alacritty' }, 'truecolor'],
  ['foot over ssh', { TERM: 'foot' }, 'truecolor'],
  ['Windows Terminal', { WT_SESSION: 'an id' }, 'truecolor'],
  ['iTerm2', { TERM: 'xterm-256color', TERM_PROGRAM: 'iTerm.app' }, 'truecolor'],
  ["Apple's Terminal", { TERM: 'xterm-256color', TERM_PROGRAM: 'Apple_Terminal' }, '256'],
  ['tmux', { TERM: 'screen', TMUX: 'a socket' }, '256'],
  ['tmux in a true-colour terminal', { TERM: 'tmux-256color', TMUX: 'a socket', COLORTERM: 'truecolor' }, 'truecolor'],
  ['screen in a true-colour terminal', { TERM: 'screen.xterm-256color', STY: '1.pts', COLORTERM: 'truecolor' }, '256'],
  ['screen', { TERM: 'screen', STY: '1.pts' }, '16'],
  ['the Linux console', { TERM: 'linux' }, '16'],
  ['a VT100', { TERM: 'vt100' }, 'mono'],
  ['a dumb terminal', { TERM: 'dumb', COLORTERM: 'truecolor' }, 'mono'],
  ['NO_COLOR', { TERM: 'xterm-kitty', NO_COLOR: '1' }, 'mono'],
  ['an empty NO_COLOR', { TERM: 'xterm-kitty', NO_COLOR: '' }, 'truecolor'],
  ['FORCE_COLOR over NO_COLOR', { NO_COLOR: '1', FORCE_COLOR: '2' }, '256'],
  ['FORCE_COLOR=0', { TERM: 'xterm-kitty', FORCE_COLOR: '0' }, 'mono'],
  ['a FORCE_COLOR that means nothing', { TERM: 'xterm-256color', FORCE_COLOR: 'constructor' }, '256'],
  ['nothing at all', {}, '16'],
])('%s', (_, env, depth) => {
  expect(detectColors(env)).toBe(depth);
});

test('Windows has true colour, unless TERM describes another terminal', () => {
  const platform = Object.getOwnPropertyDescriptor(process, 'platform');
  onTestFinished(() => void Object.defineProperty(process, 'platform', platform));
  Object.defineProperty(process, 'platform', { value: 'win32' });
  expect([{}, { TERM: 'xterm' }, { NO_COLOR: '1' }].map((env) => detectColors(env))).toEqual([
    'truecolor',
    '16',
    'mono',
  ]);
});

test('only an older Node for Windows loses the sequences of keys', () => {
  const versions = ['20.20.0', '22.16.0', '22.17.0', '23.11.0', '24.1.0', '24.2.0', '25.0.0'];
  expect(versions.filter((version) => !losesInputSequences('win32', version))).toEqual(['22.17.0', '24.2.0', '25.0.0']);
  expect(losesInputSequences('linux', '20.20.0')).toBe(false);
});

test('a terminal that would print the question is not asked', () => {
  expect(['xterm', 'screen-256color', 'linux'].map((TERM) => mayHaveMoreColors({ TERM }))).toEqual([
    true,
    false,
    false,
  ]);
});

test('a flag beats the environment', () => {
  expect(detectColors({ NO_COLOR: '1', FORCE_COLOR: '1' }, '256')).toBe('256');
});
