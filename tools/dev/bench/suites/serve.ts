// Many players of the demo on one `nuru serve`, each through the OpenSSH client on loopback. It reads /proc.
import { type ChildProcessWithoutNullStreams, execFileSync, spawn, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ROOT } from '../../build/root.ts';
import { progressSave } from '../../demo/progress-save.ts';
import { scratchFile } from '../engine.ts';
import { settings } from '../settings.ts';
import { printTable, wholeNumber } from '../table.ts';
import { TerminalAnswers } from '../terminal-answers.ts';
import { percentile } from '../timing.ts';

const WARM_UP_SECONDS = 10;
const PLAY_SECONDS = 20;
/** Running to and fro with jumps keeps the camera and the light moving. */
const KEYS = ['d', ' ', 'd', ' ', 'a', ' ', 'a', ' '];
const KEY_MS = 600;
/** The players are spread over the levels that the demo's own suite measures. */
const CHAPTERS = [1, 3, 5];

/** A process whose output can be waited for. */
class Watched {
  readonly child: ChildProcessWithoutNullStreams;
  readonly closed: Promise<unknown>;
  private awaited?: { pattern: RegExp; resolve(match: RegExpExecArray): void };
  private recent = '';

  constructor(program: string, args: string[]) {
    const env = { ...process.env, TERM: 'xterm-256color', COLORTERM: 'truecolor', NURU_REDIS: undefined };
    this.child = spawn(program, args, { env });
    this.closed = once(this.child, 'close');
    this.child.stdin.on('error', () => {});
    this.child.stderr.pipe(process.stderr, { end: false });
    this.child.stdout.setEncoding('latin1').on('data', (text: string) => {
      if (!this.awaited) return;
      this.recent = this.recent.slice(-64) + text;
      const match = this.awaited.pattern.exec(this.recent);
      if (match) this.awaited.resolve(match);
    });
  }

  async shows(pattern: RegExp): Promise<RegExpExecArray> {
    this.recent = '';
    const shown = new Promise<RegExpExecArray>((resolve) => {
      this.awaited = { pattern, resolve };
    });
    const match = await Promise.race([
      shown,
      this.closed.then(() => undefined),
      sleep(30_000, undefined, { ref: false }),
    ]);
    this.awaited = undefined;
    if (!match) throw new Error(`${this.child.spawnfile} did not show ${pattern}`);
    return match;
  }
}

/** A terminal with true colour and synchronized output, by which its frames are counted. */
class Player extends Watched {
  readonly answers = new TerminalAnswers();
  bytes = 0;
  delays: number[] = [];
  isPlaying = true;

  constructor(port: string, key: string) {
    const options = [`UserKnownHostsFile=${scratchFile('known_hosts')}`, 'StrictHostKeyChecking=accept-new'];
    options.push('LogLevel=ERROR', 'IdentityAgent=none', 'IdentitiesOnly=yes', 'SendEnv=COLORTERM');
    super('ssh', [
      '-F',
      'none',
      '-tt',
      ...options.flatMap((option) => ['-o', option]),
      '-i',
      key,
      '-p',
      port,
      '127.0.0.1',
    ]);
    this.child.stdout.on('data', (text: string) => {
      const answer = this.answers.to(text);
      if (answer) this.child.stdin.write(answer);
      this.bytes += text.length;
    });
  }

  /** Frames come all the time, so the delay is taken from a key whose own frame can be told: the one that pauses. */
  async play(): Promise<void> {
    this.child.stdin.write('\r');
    await sleep(2000 + Math.random() * KEY_MS * KEYS.length);
    for (let pressed = 1; this.isPlaying; pressed++) {
      this.child.stdin.write(KEYS[pressed % KEYS.length]);
      await sleep(KEY_MS);
      if (pressed % 4 !== 0) continue;
      const began = performance.now();
      this.child.stdin.write('p');
      await this.shows(/Paused|Resume/);
      this.delays.push(performance.now() - began);
      this.child.stdin.write('p');
    }
  }
}

/** Makes a key, and a saved game for it. */
function enrol(data: string, index: number): string {
  const key = scratchFile(`key-${index}`);
  execFileSync('ssh-keygen', ['-q', '-t', 'ed25519', '-N', '', '-f', key]);
  const blob = Buffer.from(readFileSync(`${key}.pub`, 'utf8').split(' ')[1], 'base64');
  const folder = join(data, 'games/lantern/players', createHash('sha256').update(blob).digest('base64url'));
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'progress.json'), progressSave(CHAPTERS[index % CHAPTERS.length]));
  return key;
}

function usageOf({ child }: Watched): { at: number; cpuSeconds: number; megabytes: number } {
  const fields = readFileSync(`/proc/${child.pid}/stat`, 'utf8').split(') ')[1].split(' ');
  const kilobytes = Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))?.[1]);
  return {
    at: performance.now(),
    cpuSeconds: (Number(fields[11]) + Number(fields[12])) / 100,
    megabytes: kilobytes / 1024,
  };
}

async function measure(server: Watched, players: Player[], emptyMegabytes: number): Promise<void> {
  await sleep(1000 * WARM_UP_SECONDS);
  for (const player of players) {
    player.answers.frames = player.bytes = 0;
    player.delays = [];
  }
  const before = usageOf(server);
  await sleep(1000 * PLAY_SECONDS);
  const after = usageOf(server);
  const seconds = (after.at - before.at) / 1000;
  const rates = players.map((player) => player.answers.frames / seconds);
  const delays = players.flatMap((player) => player.delays);
  const bytes = players.reduce((sum, player) => sum + player.bytes, 0);
  const perPlayer = (total: number): string => (total / players.length).toFixed(1);
  printTable(
    [`${players.length} players at 80×24`, 'measured', 'target'],
    [
      ['changed frames a second, slowest player', percentile(rates, 0).toFixed(1), 'at least 30'],
      ['changed frames a second, median player', percentile(rates, 0.5).toFixed(1), ''],
      [`key to frame, ms, median of ${delays.length}`, percentile(delays, 0.5).toFixed(1), ''],
      ['key to frame, ms, 95th percentile', percentile(delays, 0.95).toFixed(1), 'under 50'],
      ['MB of the empty server', wholeNumber(emptyMegabytes), ''],
      ['MB that a player adds', perPlayer(after.megabytes - emptyMegabytes), 'under 10'],
      ['MB of the whole server, a player', perPlayer(after.megabytes), ''],
      ['% of a core, a player', perPlayer((100 * (after.cpuSeconds - before.cpuSeconds)) / seconds), ''],
      ['KB a second, a player', perPlayer(bytes / 1024 / seconds), ''],
    ],
  );
  for (const player of players) player.isPlaying = false;
}

export async function run(): Promise<void> {
  if (spawnSync('ssh', ['-V']).error || !existsSync('/proc/self/stat')) {
    return console.log('This needs the OpenSSH client and /proc, so it is skipped.');
  }
  execFileSync(process.execPath, ['--import', 'tsx', 'tools/dev/build/build.ts'], { cwd: ROOT });
  const data = scratchFile('serve-data');
  const keys = Array.from({ length: settings.players }, (_, index) => enrol(data, index));
  const limits = ['--limit', `perAddress=${keys.length}`, '--limit', `players=${Math.max(100, keys.length)}`];
  const command = [join(ROOT, 'tools/nuru.js'), 'serve', '--demo', '--port', '0', '--data', data, ...limits];
  const server = new Watched(process.execPath, command);
  const players: Player[] = [];
  // Each client's errors are piped there.
  process.stderr.setMaxListeners(0);
  try {
    const [, port] = await server.shows(/ssh -p (\d+) /);
    const empty = usageOf(server);
    for (const key of keys) {
      const player = new Player(port, key);
      players.push(player);
      await player.shows(/Continue/);
    }
    await Promise.all([measure(server, players, empty.megabytes), ...players.map((player) => player.play())]);
  } finally {
    for (const { child } of [...players, server]) child.kill();
    await server.closed;
  }
}
