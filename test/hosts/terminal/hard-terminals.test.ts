import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { NURU, nuru, scratch } from '../../support/command.ts';
import { Pty } from '../../support/pty.ts';
import { NOISE, playProbe, probeFolder } from './probe.ts';

/** The probe's screen over the still form of NOISE. */
function stillScreen(cols, rows, heard) {
  const lines = Array.from({ length: rows }, () => '.'.repeat(cols));
  for (const [y, text] of [`probe ${cols}x${rows} truecolor legacy idle `, `[${heard}]`].entries()) {
    if (y < rows) lines[y] = (text + lines[y].slice(text.length)).slice(0, cols);
  }
  lines[rows - 1] = `${lines[rows - 1].slice(0, -1)}#`;
  return lines.map((line) => line.trimEnd()).join('\n');
}

const WALL_LEGEND = '{ "wall": { "value": 1, "char": "#" } }';

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

describe('sizes', () => {
  test('a storm of resizes, 1×1 and 500×150 each end in a correct screen', async () => {
    const terminal = await playProbe(NOISE);
    for (let count = 0; count < 200; count++) {
      terminal.resize(2 + ((count * 37) % 150), 1 + ((count * 11) % 50));
      await sleep(count % 4);
    }
    terminal.press('s');
    for (const [cols, rows] of [
      [70, 20],
      [500, 150],
      [2, 1],
      [80, 24],
    ]) {
      terminal.resize(cols, rows);
      await terminal.waitFor((text) => text === stillScreen(cols, rows, 's'));
    }
    // The emulator keeps two columns at least, so only the first counts.
    terminal.resize(1, 1);
    await terminal.waitFor((text) => text.startsWith('#'));
    terminal.resize(80, 24);
    await terminal.waitFor((text) => text === stillScreen(80, 24, 's'));
  });

  test('a window that shrinks and grows back unseen is repainted', async () => {
    const terminal = await playProbe(NOISE);
    terminal.press('s');
    await terminal.waitFor((text) => text === stillScreen(80, 24, 's'));
    terminal.emulator.resize(10, 3);
    terminal.emulator.resize(80, 24);
    expect(terminal.text()).not.toBe(stillScreen(80, 24, 's'));
    terminal.kill('SIGWINCH');
    await terminal.waitFor((text) => text === stillScreen(80, 24, 's'));
  });
});

describe('a slow link', () => {
  const HEAP = `scene.every(0.5, () => { globalThis.gc(); const { heapUsed, arrayBuffers } = process.memoryUsage();
    appendFileSync('heap', heapUsed + arrayBuffers + ' '); });`;
  const env = { NODE_OPTIONS: '--expose-gc' };

  test('of 10 KB/s, behind buffers as large as ssh has, keeps only a few frames on their way', async () => {
    const terminal = await playProbe(NOISE, { bytesPerSecond: 10_000 });
    let longestQueue = 0;
    const target = terminal.output.length + 30_000;
    await terminal.waitFor(() => {
      longestQueue = Math.max(longestQueue, terminal.undelivered.length);
      return terminal.output.length > target;
    });
    // A frame is about 2,000 bytes; unpaced, 120,000 would be queued in each second.
    expect(longestQueue).toBeLessThan(10_000);
    terminal.press('s');
    await terminal.waitFor((text) => text === stillScreen(80, 24, 's'));
    terminal.press('q');
    await terminal.expectRestored();
  });

  test('that stops for ten seconds stops neither the game nor its keys, and costs no memory', async () => {
    const tryWith = async (answers) => {
      const terminal = await playProbe(`${NOISE} ${HEAP} on('s', () => appendFileSync('heard', 's'));`, {
        cols: 200,
        rows: 50,
        answers,
        env,
      });
      terminal.child.pause();
      const samples = () => terminal.read('heap').trim().split(' ').map(Number);
      await terminal.waitFor(() => samples().length >= 22);
      // Ten seconds of these frames would be 6 MB.
      expect(samples().at(-1) - samples()[3]).toBeLessThan(1_000_000);
      terminal.press('s');
      await terminal.waitFor(() => terminal.read('heard'));
      terminal.child.resume();
      await terminal.waitFor((text) => text === stillScreen(200, 50, 's'));
      terminal.press('q');
      await terminal.expectRestored();
    };
    await Promise.all([true, false].map(tryWith));
  });

  test.each([
    ['Ctrl-C', 'ctrl+c', 130],
    ['process.exit', 'x', 3],
  ])('that is stopped in the middle of a frame still comes back after %s', async (_, key, status) => {
    const code = `${NOISE} on('x', () => process.exit(3)); scene.every(0.1, () => appendFileSync('ticks', '.'));`;
    const terminal = await playProbe(code, { cols: 500, rows: 150, answers: false });
    terminal.child.pause();
    const ticks = terminal.read('ticks').length;
    await terminal.waitFor(() => terminal.read('ticks').length > ticks + 5);
    terminal.press(key);
    await sleep(300);
    terminal.child.resume();
    await terminal.expectRestored();
    expect([await terminal.exited(), terminal.printed()]).toEqual([status, '']);
  });
});

describe('input', () => {
  test('split across reads, many to a read, with Caps Lock and on other layouts, is read rightly', async () => {
    // The game is drawing, so answers to its marks arrive among the pieces.
    const terminal = await playProbe(NOISE);
    for (const piece of ['\x1b[', '1;5', 'A\xc3', '\xa9\x1b[<0;1', '0;5M']) {
      terminal.write(Buffer.from(piece, 'latin1'));
      await sleep(80);
    }
    terminal.write('ab\x1bOB\x1c ');
    await terminal.waitFor('[up é press@9,4 a b down \\ space]');
    terminal.write('\x1b');
    await terminal.waitFor('space escape]');
    for (const text of ['D', 'в']) {
      await terminal.waitFor('idle');
      await terminal.waitFor((screen) => screen.includes('held') || terminal.write(text));
    }
  });

  test('a large paste is one event, and none of it is a key', async () => {
    const terminal = await playProbe();
    terminal.write(`\x1b[200~${'q\x1b[Aü\r'.repeat(100_000)}\x1b[201~z`);
    await terminal.waitFor('[paste:500000 z]');
  });

  test('with kitty keys, a key is held until its release, or until the focus goes', async () => {
    const terminal = await playProbe('', { kitty: true });
    for (const end of ['\x1b[1;1:3C', '\x1b[O']) {
      terminal.write('\x1b[C');
      await terminal.waitFor('exact held');
      terminal.write(end);
      await terminal.waitFor('exact idle');
    }
  });
});

describe('poor terminals', () => {
  test('one that answers nothing gets its frame in the same breath as the queries', async () => {
    const terminal = await playProbe('', { answers: false });
    expect(terminal.output.indexOf('probe 80x24')).toBeLessThan(terminal.output.indexOf('\x1b[?1004h'));
    terminal.press('a');
    await terminal.waitFor('[a]');
    terminal.press('q');
    await terminal.expectRestored();
  });

  test.each([
    [{ flags: ['--colors', '256'] }, '256'],
    [{ env: { NO_COLOR: '1' } }, 'mono'],
  ])('colours follow %j', async (options, depth) => {
    expect((await playProbe('', options)).text()).toContain(`probe 80x24 ${depth} `);
  });

  test('in a pipe, a game says what it needs', () => {
    expect(nuru(['run', 'game.ts'], { cwd: probeFolder() })).toMatchObject({
      status: 1,
      stdout: '',
      stderr: 'nuru: this needs a terminal, but its output is a pipe or a file\n',
    });
  });

  test.each(['view', 'inspect --json'])('nuru %s works in a pipe, and stops quietly when that closes', (command) => {
    const cwd = scratch({ 'map.txt': `${'#'.repeat(600)}\n`.repeat(600), 'legend.json': WALL_LEGEND });
    expect(nuru(['level', 'build', 'map.txt', '--legend', 'legend.json', '-o', 'big.nui'], { cwd }).status).toBe(0);
    const script = `set -o pipefail; "$0" "$1" ${command} big.nui | head -c 100`;
    const { status, stdout, stderr } = spawnSync('bash', ['-c', script, process.execPath, NURU], { cwd });
    expect([status, stdout.length, stderr.toString()]).toEqual([0, 100, '']);
  });

  test.each([
    ['TERM=dumb "$@"', 'nuru: this needs a terminal that can move its cursor, but TERM is dumb'],
    ['echo q | setsid -w "$@"', 'nuru: this needs a terminal, but its input is a pipe or a file'],
  ])('with %s, a game says what it needs', async (script, message) => {
    const args = ['-c', script, 'sh', process.execPath, NURU, 'run', 'game.ts'];
    const terminal = new Pty('sh', args, { cwd: probeFolder() });
    await terminal.expectRestored();
    expect([await terminal.exited(), terminal.printed()]).toEqual([1, message]);
  });

  test('a game with piped input can read it, and takes its keys from the terminal', async () => {
    const cwd = probeFolder("process.stdin.on('data', (text) => heard.push('piped:' + String(text).trim()));");
    const terminal = new Pty('sh', ['-c', 'echo q | "$@"', 'sh', process.execPath, NURU, 'run', 'game.ts'], { cwd });
    await terminal.waitFor('[piped:q]');
    terminal.press('a');
    await terminal.waitFor('[piped:q a]');
    terminal.press('q');
    await terminal.expectRestored();
    expect(await terminal.exited()).toBe(0);
  });
});

describe.each([
  ['tmux', (folder) => ['-S', `${folder}/socket`, '-f', '/dev/null', 'new-session']],
  ['screen', () => ['-c', '/dev/null', '-S', 'probe']],
])('inside %s', (name, argsFor) => {
  const isAbsent = Boolean(spawnSync(name, ['-V']).error);
  if (isAbsent) console.warn(`${name} is not installed, so the game is not tried inside it`);

  test.skipIf(isAbsent)('a game plays, follows a resize, and leaves a clean shell', async () => {
    const cwd = probeFolder(NOISE);
    // The shell ends by itself, and takes the multiplexer with it, even if this test fails.
    const script = `timeout --foreground 100 "${process.execPath}" "${NURU}" run game.ts; echo status $?; read -t 60 line; echo "read <$line>"; read -t 5`;
    const terminal = new Pty(name, [...argsFor(cwd), 'bash', '-c', script], {
      cwd,
      bare: true,
      env: { SCREENDIR: `${cwd}/screens` },
    });
    await terminal.waitFor(/probe 80x2\d/);
    terminal.press('s', 'up', 'é');
    await terminal.waitFor('[s up é]');
    terminal.resize(60, 15);
    const [, rows] = await terminal.waitFor(/probe 60x(1\d)/);
    const below = (text) => text.split('\n').slice(1, rows).join('\n');
    await terminal.waitFor((text) => below(text) === below(stillScreen(60, Number(rows), 's up é')));
    terminal.mouse('press', 4, 5);
    await terminal.waitFor('press@4,5');
    terminal.press('ctrl+c');
    await terminal.waitFor('status 130');
    expect(terminal.text()).not.toMatch(/probe \d|\.\.\./);
    terminal.write('typed\r');
    await terminal.waitFor('typed\nread <typed>');
    terminal.press('enter');
    await terminal.waitFor(() => terminal.closed);
  });
});
