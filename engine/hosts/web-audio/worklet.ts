// Mixes on the browser's audio thread, where a slow frame cannot make the sound stutter. It is built as a file of its own.
import { Mixer } from '../../audio/mixer.ts';
import type { MixUpdate } from '../../audio/output.ts';

// The globals of an audio worklet, which TypeScript does not know.
declare const sampleRate: number;
declare const AudioWorkletProcessor: new () => { port: MessagePort };
declare function registerProcessor(name: string, processor: typeof AudioWorkletProcessor): void;

class MixerProcessor extends AudioWorkletProcessor {
  private readonly mixer = new Mixer(sampleRate);

  constructor() {
    super();
    this.port.onmessage = ({ data }: MessageEvent<MixUpdate>): void => this.mixer.update(data);
  }

  process(_inputs: Float32Array[][], [[left, right]]: Float32Array[][]): boolean {
    this.mixer.mix(left, right);
    return true;
  }
}

registerProcessor('nuru-mixer', MixerProcessor);
