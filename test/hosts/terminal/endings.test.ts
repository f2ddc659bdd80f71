import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CODE_LINE, NOISE, playProbe, startProbe } from './probe.ts';

const PLACE = `nuru: game\\.ts:${CODE_LINE}:\\d+: `;
const SIGNALS = [
  ['SIGINT', 130],
  ['SIGTERM', 143],
  ['SIGHUP', 129],
  ['SIGQUIT', 131],
];

async function expectEnd(terminal, status, printed = /^$/) {
  expect(await terminal.exited(), terminal.text()).toBe(status);
  await terminal.expectRestored();
  expect(terminal.printed()).toMatch(printed);
  expect(terminal.stops()).toBe(1);
}

describe('the terminal comes back', () => {
  test.each([
    ['q', 'q', 0, false],
    ['Ctrl-C', '\x03', 130, false],
    ['q and its release', '\x1b[113u\x1b[113;1:3u', 0, true],
    ['Ctrl-C with kitty keys and Caps Lock', '\x1b[99;69u\x1b[99;69:3u', 130, true],
    ['Ctrl-C on a Russian layout', '\x1b[1089::99;5u', 130, true],
  ])('after %s', async (_, keys, status, kitty) => {
    const terminal = await playProbe(NOISE, { kitty });
    expect(terminal.modes()).toMatchObject({ screen: 'alternate', cursorHidden: true, sendFocusMode: true });
    expect(terminal.title).toBe('probe');
    terminal.write(keys);
    await expectEnd(terminal, status);
  });

  test.each(SIGNALS)('after %s', async (signal, status) => {
    const terminal = await playProbe(NOISE, { kitty: true });
    terminal.kill(signal);
    await expectEnd(terminal, status);
  });

  test.each(SIGNALS)('after %s in the very first step', async (signal, status) => {
    await expectEnd(startProbe(`process.kill(process.pid, '${signal}');`, { kitty: true }), status);
  });

  test('after process.exit in the very first step', async () => {
    await expectEnd(startProbe('process.exit(4);', { kitty: true }), 4);
  });

  test('after process.exit, in time for what exit listeners print', async () => {
    const code = `process.on('exit', () => console.log('bye')); on('x', () => process.exit(7)); ${NOISE}`;
    const terminal = await playProbe(code, { kitty: true });
    terminal.press('x');
    await expectEnd(terminal, 7, /^bye$/);
  });

  test.each([
    ['update', "on('x', () => scene.onUpdate(() => { throw new Error('boom'); }));"],
    ['draw', "on('x', () => paint(() => { throw new Error('boom'); }));"],
    ["the game's timer", "on('x', () => scene.after(0.01, () => { throw new Error('boom'); }));"],
    ["Node's timer", "setInterval(() => {}, 100); on('x', () => setTimeout(() => { throw new Error('boom'); }));"],
    ['a promise', "on('x', async () => { await null; throw new Error('boom'); });"],
  ])('and then shows the line of an error in %s', async (_, code) => {
    const terminal = await playProbe(code, { kitty: true });
    terminal.press('x');
    await expectEnd(terminal, 1, new RegExp(`^${PLACE}Error: boom`));
  });

  test('and shows the line of an error in start', async () => {
    await expectEnd(startProbe("throw new Error('boom');"), 1, new RegExp(`^${PLACE}Error: boom`));
  });

  test('and shows the line of a call that the engine refused', async () => {
    const terminal = await playProbe("on('x', () => input.held('rihgt'));");
    terminal.press('x');
    await expectEnd(terminal, 1, new RegExp(`^${PLACE}unknown action 'rihgt'; did you mean 'right'\\?$`));
  });

  test('after a rejection with something that is no error', async () => {
    const terminal = await playProbe("on('x', () => Promise.reject({ lives: 0 }));");
    terminal.press('x');
    await expectEnd(terminal, 1, /lives: 0/);
  });
});

describe('nothing lands in the shell', () => {
  test.each([
    ['an error', "scene.onUpdate(() => { throw new Error('boom'); });", 1],
    ['process.exit', 'scene.onUpdate(() => process.exit(5));', 5],
  ])('when the answers to our queries come after %s', async (_, code, status) => {
    const terminal = startProbe(code, { kitty: true, answerDelayMs: 400 });
    await expectEnd(terminal, status, /^(nuru: .*boom)?$/);
  });

  test.each(['q', 'x'])('when an answer was lost, and %s ends the game', async (key) => {
    const terminal = await playProbe("on('x', () => process.exit(0));", { losesAnswer: 1 });
    terminal.press(key);
    await expectEnd(terminal, 0);
    expect(terminal.output.split('\x1b[?1049l')[1].split('\x1b[c')).toHaveLength(3);
  });

  test('when a key comes up, and the mouse moves, as the game ends', async () => {
    const terminal = await playProbe('', { kitty: true, answerDelayMs: 300 });
    terminal.write('\x1b[113u');
    await terminal.waitFor(() => terminal.keyFlags.length === 0);
    terminal.write('\x1b[113;1:3u\x1b[<35;4;4M');
    await expectEnd(terminal, 0);
  });
});

describe('a game that is stuck', () => {
  const STUCK = new RegExp(`^${PLACE}stopped here, in code that did not return$`);

  async function stick(loop, options) {
    const terminal = await playProbe(`on('x', async () => { appendFileSync('stuck', ''); ${loop} });`, options);
    terminal.press('x');
    await terminal.waitFor(() => existsSync(join(terminal.cwd, 'stuck')));
    return terminal;
  }

  test.each([
    ['a loop', 'for (;;);', '\x03', false],
    ['a loop, with kitty keys', 'for (;;);', '\x1b[57442;5u\x1b[99;5u\x1b[99;5:3u', true],
    ['a regular expression', "/(a+)+$/.test('a'.repeat(99) + '!');", '\x03', false],
  ])('in %s stops at Ctrl-C, and says where it was', async (_, loop, keys, kitty) => {
    const terminal = await stick(loop, { kitty });
    terminal.write(keys);
    await expectEnd(terminal, 130, STUCK);
  });

  test('in a timer of its own, while an onDemand game waits, stops at Ctrl-C', async () => {
    const loop = "setTimeout(() => { appendFileSync('stuck', ''); for (;;); }, 100)";
    const terminal = await playProbe(`scene.on('paste', () => ${loop});`, { settings: 'onDemand: true,' });
    terminal.write('\x1b[200~a\x1b[201~');
    await terminal.waitFor(() => existsSync(join(terminal.cwd, 'stuck')));
    terminal.press('ctrl+c');
    await expectEnd(terminal, 130, STUCK);
  });

  test('in promises that never let the event loop turn stops at Ctrl-C', async () => {
    const terminal = await stick('for (;;) await null;');
    terminal.press('ctrl+c');
    await expectEnd(terminal, 130, /^(nuru: .*)?$/);
  });

  test('stops at SIGTERM', async () => {
    const terminal = await stick('for (;;);');
    terminal.kill('SIGTERM');
    await expectEnd(terminal, 143, STUCK);
  });

  test('in start stops at Ctrl-C', async () => {
    const terminal = startProbe("appendFileSync('stuck', ''); for (;;);");
    await terminal.waitFor(() => existsSync(join(terminal.cwd, 'stuck')));
    terminal.press('ctrl+c');
    await expectEnd(terminal, 130, STUCK);
  });

  test('ends when the terminal goes away', async () => {
    const terminal = await stick('for (;;);', { bare: true });
    terminal.hangUp();
    expect(await terminal.waitFor(() => terminal.closed)).toEqual({ exitCode: 129, signal: 0 });
    expect(terminal.stops()).toBe(1);
  });

  test('only for a while carries on, with the keys that were typed meanwhile', async () => {
    const terminal = await stick('for (const end = Date.now() + 1500; Date.now() < end; );');
    terminal.press('a', 'up', 'é');
    await terminal.waitFor('[x a up é]');
    terminal.press('q');
    await expectEnd(terminal, 0);
  });
});

test('a slow save on the way out is not cut short', async () => {
  const save = "for (const end = Date.now() + 1500; Date.now() < end; ); appendFileSync('saved', 'whole');";
  const terminal = await playProbe(`scene.on('remove', () => { ${save} });`);
  terminal.kill('SIGTERM');
  await expectEnd(terminal, 143);
  expect(terminal.read('saved')).toBe('whole');
});

test.each([
  ['a still game', ''],
  ['a game that is drawing', NOISE],
  [
    'a game that SIGHUP does not reach',
    "setTimeout(() => process.removeAllListeners('SIGHUP').on('SIGHUP', () => {}));",
  ],
])('%s is stopped, and ends, when the terminal goes away', async (_, code) => {
  const terminal = await playProbe(code, {
    bare: true,
  });
  terminal.hangUp();
  await terminal.waitFor(() => terminal.closed);
  expect(terminal.closed).toMatchObject({ exitCode: 129, signal: 0 });
  expect(terminal.stops()).toBe(1);
});

describe('text stays text', () => {
  const HOSTILE = JSON.stringify('a\x07\x1b]2;owned\x07\x9b2J\nb');

  test('in the title', async () => {
    const terminal = await playProbe('', { settings: `...{ title: ${HOSTILE} },` });
    expect(terminal.title).toBe('a\\x07\\x1b]2;owned\\x07\\x9b2J\\x0ab');
  });

  test('in a dialogue, a menu, a text and a glyph', async () => {
    const terminal = await playProbe(`scene.add(new Dialogue(${HOSTILE} + ' said', { title: ${HOSTILE} }));
      scene.add(new Menu([${HOSTILE}], { at: { x: 0, y: 8 } }));
      scene.add(new Text(${HOSTILE}, { at: { x: 0, y: 4 } }));
      paint((screen) => [...${HOSTILE}].forEach((glyph, x) => screen.set(x, 3, { glyph })));`);
    await terminal.waitFor('said');
    expect(terminal.text().match(/owned/g)).toHaveLength(5);
    expect(terminal.title).toBe('probe');
    for (const sequence of ['\x1b]2;owned', 'owned\x07', '\x9b']) expect(terminal.output).not.toContain(sequence);
  });

  test('in an error', async () => {
    const terminal = await playProbe(`on('x', () => { throw new Error(${HOSTILE}); });`);
    terminal.press('x');
    await expectEnd(terminal, 1, /Error: a\\x07\\x1b\]2;owned\\x07\\x9b2J\nb/);
  });

  test('in what a game prints, which waits for the restore', async () => {
    const code = `on('x', () => { console.log({ n: 1 }); console.error(${HOSTILE}); process.stdout.write('no end'); });`;
    const terminal = await playProbe(code);
    terminal.press('x');
    await terminal.waitFor('[x]');
    expect(terminal.output).not.toMatch(/n: |no end|owned/);
    terminal.press('q');
    await expectEnd(terminal, 0, /^\{ n: 1 \}\na\\x07.*\nb\nno end$/);
  });
});

test('of a flood of printed lines, the last thousand are kept', async () => {
  const terminal = await playProbe("on('x', () => { for (let n = 1; n <= 5000; n++) console.log('line ' + n); });");
  terminal.press('x');
  await terminal.waitFor('[x]');
  terminal.press('ctrl+c');
  await expectEnd(terminal, 130, /^\(4000 earlier lines are not shown\)\nline 4001\n.*line 5000$/s);
});
