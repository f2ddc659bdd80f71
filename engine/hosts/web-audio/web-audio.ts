import { Mixer } from '../../audio/mixer.ts';
import type { AudioOutput, MixUpdate } from '../../audio/output.ts';
import type { SoundSource } from '../../audio/sound.ts';
import type { GameRun } from '../../runtime/game-run.ts';

/** A browser lets a page make sound only after one of these. A touch counts when the finger lifts. */
const GESTURES = ['keydown', 'mousedown', 'pointerup', 'touchend'];
const PAGE_BLOCK_FRAMES = 2048;

type Send = (update: MixUpdate) => void;

async function mixInWorklet(context: AudioContext, script: string): Promise<Send> {
  // A page that was opened from a disk may not load a worklet from a file or a blob.
  await context.audioWorklet.addModule(`data:text/javascript,${encodeURIComponent(script)}`);
  const node = new AudioWorkletNode(context, 'nuru-mixer', { numberOfInputs: 0, outputChannelCount: [2] });
  node.connect(context.destination);
  return (update) => node.port.postMessage(update);
}

/** For a page that gets no worklet: one served over plain HTTP, or under a strict content security policy. */
function mixInPage(context: AudioContext): Send {
  const mixer = new Mixer(context.sampleRate);
  const node = context.createScriptProcessor(PAGE_BLOCK_FRAMES, 0, 2);
  node.onaudioprocess = ({ outputBuffer }): void =>
    mixer.mix(outputBuffer.getChannelData(0), outputBuffer.getChannelData(1));
  node.connect(context.destination);
  return (update) => mixer.update(update);
}

/** Plays through Web Audio, from the first key or touch on. */
class WebAudio implements AudioOutput {
  private readonly listening = new AbortController();
  private context: AudioContext | undefined;
  private send: Send | undefined;
  /** What the mixer has yet to be told. */
  private readonly sounds = new Map<string, SoundSource>();
  private voices: MixUpdate['voices'] = [];

  constructor(private readonly script: string) {
    // A game must go on in a browser that has no sound to give.
    const wake = (): void => void this.wake().catch(() => {});
    for (const type of GESTURES) addEventListener(type, wake, { capture: true, signal: this.listening.signal });
  }

  update({ sounds = [], voices }: MixUpdate): void {
    for (const [name, source] of sounds) this.sounds.set(name, source);
    this.voices = voices;
    this.flush();
  }

  close(): void {
    this.listening.abort();
    this.context?.close().catch(() => {});
  }

  /** Every gesture tries again, since a key such as Escape does not count, and a phone call suspends the sound. */
  private async wake(): Promise<void> {
    if (this.context) return this.context.resume();
    const context = new AudioContext();
    this.context = context;
    context.onstatechange = (): void => this.flush();
    this.send = await mixInWorklet(context, this.script).catch(() => mixInPage(context));
    this.flush();
  }

  private flush(): void {
    if (!this.send || this.context?.state !== 'running') return;
    this.send({ sounds: [...this.sounds], voices: this.voices });
    this.sounds.clear();
  }
}

/** Lets the page play a game's sounds. `script` is the code of worklet.ts. */
export function connectWebAudio({ sound }: GameRun, { script }: { script: string }): void {
  sound?.connect(new WebAudio(script));
}
