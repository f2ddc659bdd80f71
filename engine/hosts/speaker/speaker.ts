import type { ChildProcess } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { AudioOutput, MixUpdate } from '../../audio/output.ts';
import type { GameRun } from '../../runtime/game-run.ts';

export interface SpeakerOptions {
  mute?: boolean;
  /** The code of the sound process, for a build that has no dist/ beside it. */
  script?: string;
}

/** Updates that a process may leave unread before it is sent no more for a while. */
const MOST_UNREAD = 60;

/**
 * Plays through a process of its own (sound-process.ts). Sound libraries print past any capture, hang when their
 * server dies, and would stutter with each slow step of the game.
 */
class Speaker implements AudioOutput {
  private child: ChildProcess | undefined;
  /** What waits for the process to be started. */
  private waiting: MixUpdate[] = [];
  private unread = 0;
  private isClosed = false;

  constructor(private readonly script: string | undefined) {}

  update(update: MixUpdate): void {
    if (this.isClosed) return;
    if (this.child) this.send(this.child, update);
    else if (this.waiting.push(update) === 1) this.start().catch(() => this.close());
  }

  /** Whatever ends the process, the game goes on in silence, and no other is started. */
  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    this.waiting = [];
    const pid = this.child?.pid;
    // Its process group holds the system's player too.
    try {
      if (pid) process.kill(process.platform === 'win32' ? pid : -pid, 'SIGKILL');
    } catch {}
  }

  private async start(): Promise<void> {
    // Not before the first frame is out.
    await new Promise((resolve) => setImmediate(resolve));
    const { spawn } = await import('node:child_process');
    if (this.isClosed) return;
    const program = this.script ? ['-e', this.script] : [fileURLToPath(new URL('sound-process.cjs', import.meta.url))];
    const child = spawn(process.execPath, program, {
      // A build's script looks for the output library from here, and not wherever the player happens to be.
      cwd: new URL('.', import.meta.url),
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
      serialization: 'advanced',
      // The terminal's signals are the game's. The process notices by itself when the game stops or is gone.
      detached: process.platform !== 'win32',
      windowsHide: true,
      env: { ...process.env, NODE_OPTIONS: undefined },
    });
    child.on('error', () => this.close()).on('exit', () => this.close());
    child.unref();
    child.channel?.unref();
    this.child = child;
    for (const update of this.waiting.splice(0)) this.send(child, update);
  }

  private send(child: ChildProcess, update: MixUpdate): void {
    if (this.unread >= MOST_UNREAD && !update.sounds?.length) return;
    this.unread++;
    child.send(update, () => this.unread--);
  }
}

/** Over ssh the player is elsewhere, and sound would come out of the server. */
function isSilenced({ NURU_MUTE = '', SSH_CONNECTION, SSH_CLIENT, SSH_TTY }: NodeJS.ProcessEnv): boolean {
  return !/^(0|false|)$/i.test(NURU_MUTE) || Boolean(SSH_CONNECTION || SSH_CLIENT || SSH_TTY);
}

/** Lets this machine play a game's sounds, if it has any, from its first step until it is stopped. */
export function connectSpeaker({ sound }: GameRun, { mute, script }: SpeakerOptions): void {
  if (sound && !mute && !isSilenced(process.env)) sound.connect(new Speaker(script));
}
