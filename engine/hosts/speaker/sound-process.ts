// The process that mixes and plays a game's sound. `Speaker` starts it, and it is built as a file of its own.
import { Mixer } from '../../audio/mixer.ts';
import type { MixUpdate } from '../../audio/output.ts';
import { MIX_RATE, toPcm } from '../../audio/samples.ts';
import { type Device, openLibrary, openPlayer } from './devices.ts';

/** Silence that is played after the last sound, so that no device holds its end back. */
const TRAILING_BLOCKS = 20;
/** Updates that may come while a device takes nothing, before it counts as dead: five seconds' worth or more. */
const MOST_UNPLAYED = 300;

/** `process.exit` hangs once the library's sound server has died. The process group holds the system's player too. */
function die(): void {
  process.kill(process.platform === 'win32' ? process.pid : -process.pid, 'SIGKILL');
}

async function serve(): Promise<void> {
  const mixer = new Mixer(MIX_RATE);
  let [left, right] = [new Float32Array(), new Float32Array()];
  let device: Device | undefined;
  let isPlaying = false;
  let idleBlocks = 0;
  let unplayed = 0;

  const play = (): void => {
    unplayed = 0;
    idleBlocks = mixer.isIdle ? idleBlocks + 1 : 0;
    isPlaying = device !== undefined && idleBlocks <= TRAILING_BLOCKS;
    if (!isPlaying) return;
    mixer.mix(left, right);
    device?.write(toPcm(left, right), play);
  };

  process.title = 'nuru-sound';
  process.on('disconnect', die).on('uncaughtException', die);
  if (!process.connected) die();
  process.on('message', (update: MixUpdate) => {
    mixer.update(update);
    if (!isPlaying) play();
    else if (++unplayed > MOST_UNPLAYED) die();
  });
  device = (await openLibrary()) ?? openPlayer(die);
  const blockFrames = (MIX_RATE * device.blockMs) / 1000;
  [left, right] = [new Float32Array(blockFrames), new Float32Array(blockFrames)];
  play();
}

void serve();
