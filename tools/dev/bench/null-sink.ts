// A PulseAudio server of our own that plays into nothing, and a record of what it played. Tests use it too.
import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

export const SINK_RATE = 48_000;
export const HAS_PULSE = ['pulseaudio', 'parec'].every((program) => spawnSync(program, ['--version']).status === 0);
export const NO_PULSE = 'PulseAudio was not found (on Debian: apt-get install pulseaudio pulseaudio-utils).';

/** Sends a program's sound to the server in `folder`, and keeps it from the machine's own devices if there is none. */
export function soundEnvironment(folder: string): Record<string, string> {
  return {
    NURU_MUTE: '',
    SSH_CONNECTION: '',
    SSH_CLIENT: '',
    SSH_TTY: '',
    HOME: folder,
    XDG_RUNTIME_DIR: folder,
    PULSE_SERVER: `unix:${join(folder, 'socket')}`,
    ALSA_CONFIG_PATH: '/dev/null',
    JACK_DEFAULT_SERVER: 'nuru-none',
    JACK_NO_START_SERVER: '1',
    AUDIODRIVER: 'pulseaudio',
  };
}

/** The process ids of the children of a process. It needs Linux. */
export function childrenOf(pid: number): number[] {
  const parentOf = (name: string): number => {
    try {
      return Number(readFileSync(`/proc/${name}/stat`, 'utf8').split(') ')[1].split(' ')[1]);
    } catch {
      return 0;
    }
  };
  return readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name) && parentOf(name) === pid)
    .map(Number);
}

export class NullSink {
  readonly env: Record<string, string>;
  /** Called with each piece of mono sound as it is played. */
  onSamples: (samples: Float32Array) => void = () => {};
  private readonly processes: ChildProcess[] = [];

  constructor(private readonly folder: string) {
    this.env = soundEnvironment(folder);
  }

  /** Resolves once it records. */
  async start(): Promise<void> {
    const env = { PATH: process.env.PATH, DBUS_SESSION_BUS_ADDRESS: 'disabled:', ...this.env };
    const socket = join(this.folder, 'socket');
    const flags = [
      '-n',
      '--daemonize=no',
      '--exit-idle-time=-1',
      '--use-pid-file=no',
      '--realtime=no',
      '--high-priority=no',
    ];
    // Without rewinds, what is recorded is what a sound card would have played.
    const sink = `module-null-sink sink_name=sink rate=${SINK_RATE} norewinds=1`;
    const protocol = `module-native-protocol-unix socket=${socket} auth-anonymous=1`;
    const server = spawn('pulseaudio', [...flags, '-L', sink, '-L', protocol], { env, stdio: 'ignore' });
    this.processes.push(server);
    while (!existsSync(socket)) {
      if (server.exitCode !== null) throw new Error(`pulseaudio ended with status ${server.exitCode}`);
      await sleep(20);
    }
    const format = ['--raw', '--format=float32le', '--channels=1', `--rate=${SINK_RATE}`, '--latency-msec=5'];
    const recorder = spawn('parec', ['-d', 'sink.monitor', ...format], { env, stdio: ['ignore', 'pipe', 'ignore'] });
    this.processes.push(recorder);
    let rest = Buffer.alloc(0);
    await new Promise<void>((resolve, reject) => {
      recorder.on('exit', (status) => reject(new Error(`parec ended with status ${status}`)));
      recorder.stdout.on('data', (data: Buffer) => {
        const bytes = Buffer.concat([rest, data]);
        const samples = Float32Array.from({ length: bytes.length >> 2 }, (_, at) => bytes.readFloatLE(4 * at));
        rest = bytes.subarray(4 * samples.length);
        this.onSamples(samples);
        resolve();
      });
    });
  }

  stop(): void {
    for (const child of this.processes) child.kill('SIGKILL');
  }
}
