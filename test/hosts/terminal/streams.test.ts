import { PassThrough, Writable } from 'node:stream';
import { describe, expect, test, vi } from 'vitest';
import { Surface } from '../../../engine/cells/surface.ts';
import { runInTerminal } from '../../../engine/hosts/terminal/run.ts';
import { Emulator } from '../../support/emulator.ts';

const until = (check) => vi.waitFor(check, { timeout: 60_000, interval: 5 });

/** A program that shows what was typed, over a pair of plain streams with an emulator at the far end. */
function start(overrides = {}, options = {}) {
  const emulator = new Emulator(40, 5);
  const stdin = new PassThrough();
  const writes = [];
  const stdout = new Writable({
    write(chunk, _encoding, done) {
      writes.push(chunk.toString());
      emulator.write(chunk);
      done();
    },
  });
  Object.assign(stdout, { columns: 40, rows: 5 });
  emulator.terminal.onData((answer) => stdin.writable && stdin.write(answer));
  let surface = new Surface(0, 0);
  const program = {
    title: 'streams',
    wantsMouse: false,
    finished: false,
    events: [],
    frames: [],
    send(event) {
      this.events.push(event);
      if (event.type === 'resize') surface = new Surface(event.cols, event.rows);
      if (event.key === 'q') this.finished = true;
    },
    step() {},
    draw() {
      surface.write(0, 0, `${surface.cols}x${surface.rows} ${this.events.map(({ text }) => text ?? '').join('')}.`);
      return surface;
    },
    presented(frame) {
      this.frames.push(frame);
    },
    stop: vi.fn(),
    ...overrides,
  };
  const done = runInTerminal(program, { stdin, stdout, env: { TERM: 'xterm-256color' }, ...options });
  const shows = (text) => until(() => expect(emulator.lines()[0]).toBe(text));
  return { emulator, stdin, stdout, writes, program, done, shows };
}

test('a program runs over any pair of streams, and follows their size', async () => {
  const { emulator, stdin, stdout, program, done, shows } = start();
  stdin.write('hi');
  await shows('40x5 hi.');
  expect(program.events.slice(0, 2)).toEqual([
    { type: 'resize', cols: 40, rows: 5 },
    { type: 'capabilities', colors: '256' },
  ]);
  emulator.resize(30, 4);
  Object.assign(stdout, { columns: 30, rows: 4 }).emit('resize');
  await shows('30x4 hi.');
  stdin.write('q');
  await done;
  expect(emulator.terminal.buffer.active.type).toBe('normal');
  expect(program.stop.mock.calls).toEqual([[undefined]]);
});

test('a frame is one write, synchronized once the terminal offers that, and a still screen writes nothing', async () => {
  const frames = [];
  const { stdin, writes, program, done, shows } = start(
    {},
    { onOutput: (bytes) => frames.push(Buffer.from(bytes).toString()) },
  );
  await shows('40x5 .');
  const drawn = (count) => {
    const target = program.frames.length + count;
    return until(() => expect(program.frames.length).toBeGreaterThan(target));
  };
  await drawn(5);
  writes.length = 0;
  await drawn(20);
  expect(writes).toEqual([]);
  stdin.write('x');
  await shows('40x5 x.');
  expect(writes).toEqual([frames.at(-1)]);
  expect(writes[0].startsWith('\x1b[?2026h') && writes[0].endsWith('\x1b[?2026l')).toBe(true);
  expect(program.frames.findLast(({ bytes }) => bytes > 0).bytes).toBe(writes[0].length);
  stdin.write('q');
  await done;
});

test('the wheel is always reported as such, but a program hears the mouse only while it wants it', async () => {
  const { emulator, stdin, program, done, shows } = start();
  await until(() => expect(emulator.terminal.modes.sendFocusMode).toBe(true));
  expect(emulator.terminal.modes.mouseTrackingMode).toBe('vt200');
  stdin.write('\x1b[<64;5;3Mx');
  await shows('40x5 x.');
  expect(program.events.filter(({ type }) => type === 'mouse')).toEqual([]);
  program.wantsMouse = true;
  await until(() => expect(emulator.terminal.modes.mouseTrackingMode).toBe('any'));
  program.wantsMouse = false;
  await until(() => expect(emulator.terminal.modes.mouseTrackingMode).toBe('vt200'));
  stdin.write('q');
  await done;
});

test('a program that needs nothing is left alone until a key, a resize or its own call', async () => {
  const step = vi.fn();
  const { emulator, stdin, stdout, program, done, shows } = start({ needs: 'nothing', step, onNeed: vi.fn() });
  const expectRest = async () => {
    const counts = () => [step.mock.calls.length, program.frames.length];
    const before = counts();
    await new Promise((resolve) => setTimeout(resolve, 100));
    expect(counts()).toEqual(before);
  };
  stdin.write('x');
  await shows('40x5 x.');
  await until(expectRest);
  emulator.resize(30, 4);
  Object.assign(stdout, { columns: 30, rows: 4 }).emit('resize');
  await shows('30x4 x.');
  await until(expectRest);
  program.finished = true;
  program.onNeed.mock.calls[0][0]();
  await done;
});

describe('a terminal that is asked for its colours', () => {
  const orange = { draw: () => Surface.fromText('orange', { fg: '#fe8001' }) };
  const xterm = '\x1bP1$r0;38:2::1:2:3m\x1b\\';

  test.each([
    [true, { TERM: 'xterm-256color' }, xterm],
    [true, { TERM: 'xterm' }, '\x1bP1$r38:2:1:2:3m\x1b\\'],
    [true, { TERM: 'xterm-256color' }, '\x1bP1$r0;38;2;1;2;3m\x1b\\'],
    [true, { TERM: 'xterm-256color' }, '\x1bP>|Konsole 23.08.5\x1b\\'],
    [false, { TERM: 'xterm-256color' }, '\x1bP1$r0;38:5:16m\x1b\\\x1bP>|XTerm(379)\x1b\\'],
    [false, { TERM: 'xterm-256color', FORCE_COLOR: '2' }, xterm],
    [false, { TERM: 'xterm-256color', NO_COLOR: '1' }, xterm],
  ])('gets true colour (%s) with %j and the answer %j, after the first frame', async (isTrue, env, answer) => {
    const { stdin, writes, program, done, shows } = start(orange, { env });
    await shows('orange');
    expect(writes.join('')).not.toContain('254;128;1');
    stdin.write(`${answer}x`);
    await until(() => expect(program.events.at(-1).key).toBe('x'));
    expect(program.events.some(({ colors }) => colors === 'truecolor')).toBe(isTrue);
    expect(writes.join('').includes('254;128;1')).toBe(isTrue);
    stdin.write('q');
    await done;
  });
});

test.each([
  ['Ctrl-C', ({ stdin }) => stdin.write('\x03')],
  ['the end of the input', ({ stdin }) => stdin.end()],
  ['a broken output', ({ stdout }) => stdout.destroy(new Error('reset by peer'))],
])('%s ends the program, and not the process', async (_, end) => {
  const run = start();
  await run.shows('40x5 .');
  end(run);
  await run.done;
  expect(run.program.stop).toHaveBeenCalledTimes(1);
});

test("the program's error is passed on, and is not hidden by one from stop", async () => {
  const error = new Error('first');
  const stop = vi.fn(() => {
    throw new Error('second');
  });
  const { emulator, program, done, shows } = start({ stop });
  await shows('40x5 .');
  program.step = () => {
    throw error;
  };
  await expect(done).rejects.toBe(error);
  expect(stop.mock.calls).toEqual([[error]]);
  expect(emulator.terminal.buffer.active.type).toBe('normal');
});

test('many runs leave no listener behind', async () => {
  const listeners = (emitter) => emitter.eventNames().map((name) => [name, emitter.listenerCount(name)]);
  const before = listeners(process);
  const runs = Array.from({ length: 5 }, () => start());
  for (const { stdin } of runs) stdin.write('q');
  await Promise.all(runs.map(({ done }) => done));
  expect(listeners(process)).toEqual(before);
  for (const { stdin, stdout } of runs) {
    expect(listeners(stdin)).toEqual(listeners(new PassThrough()));
    expect(listeners(stdout)).toEqual([]);
  }
});
