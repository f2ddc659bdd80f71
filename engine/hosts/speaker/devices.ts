import { spawn } from 'node:child_process';
import { MIX_RATE } from '../../audio/samples.ts';

export interface Device {
  /** How much to mix at a time. Waking for a block costs more than mixing it, but a long one is heard later. */
  blockMs: number;
  /** Takes 16-bit stereo at `MIX_RATE`, and calls back when it wants more. */
  write(pcm: Uint8Array, onWanted: () => void): void;
}

/** Sound is lost with less, and late with more. */
const BUFFER_MS = 20;
const BYTES_PER_MS = (4 * MIX_RATE) / 1000;

/** The system's players that read a pipe, in the order in which they are tried. */
const PLAYERS = [
  `pacat --raw --format=s16le --rate=${MIX_RATE} --channels=2 --latency-msec=50 --client-name=nuru`,
  `aplay -q -t raw -f S16_LE -r ${MIX_RATE} -c 2 --buffer-time=60000`,
  `play -q --buffer 2048 -t raw -e signed -b 16 -L -r ${MIX_RATE} -c 2 -`,
];

/** `undefined` where the library is not installed or has no binary. With no device, it plays into nothing. */
export async function openLibrary(): Promise<Device | undefined> {
  try {
    const { default: speaker } = await import('@audio/speaker');
    const format = { sampleRate: MIX_RATE, channels: 2, bitDepth: 16 } as const;
    return { blockMs: 10, write: speaker({ ...format, backend: 'miniaudio', bufferSize: BUFFER_MS }) };
  } catch {
    return undefined;
  }
}

/** Pipes to the first player that stays up. Each is tried once, and `onNone` is called when the last has ended. */
export function openPlayer(onNone: () => void): Device {
  const untried = PLAYERS.map((line) => line.split(' '));
  let pipe: NodeJS.WritableStream & { writableLength: number };
  const tryNext = (): void => {
    const [program, ...flags] = untried.shift() ?? [];
    if (!program) {
      onNone();
      return;
    }
    const player = spawn(program, flags, { stdio: ['pipe', 'ignore', 'ignore'], windowsHide: true });
    player.on('error', () => {}).on('close', tryNext);
    pipe = player.stdin.on('error', () => {});
  };
  tryNext();

  // A pipe takes far more than a player has played, so the clock sets the pace. Lost time is not made up.
  let due = 0;
  const write: Device['write'] = (pcm, onWanted) => {
    if (pipe.writableLength === 0) pipe.write(pcm);
    const now = performance.now();
    due = Math.max(due, now - BUFFER_MS) + pcm.length / BYTES_PER_MS;
    setTimeout(onWanted, Math.max(0, due - now));
  };
  return { blockMs: 20, write };
}
