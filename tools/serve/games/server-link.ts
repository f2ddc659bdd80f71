import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import type { FromWorker, ToWorker } from './messages.ts';

/** In a busy worker, frames are sent together this often, since waking the server costs as much as a step. */
const BATCH_MS = 3;

/** A worker's end of its port to the server. */
export class ServerLink {
  private batch: FromWorker[] = [];
  private batchBegan = 0;
  private onMessage?: (message: ToWorker) => void;

  constructor(private readonly port: MessagePort) {}

  listen(onMessage: (message: ToWorker) => void): void {
    this.onMessage = onMessage;
    this.port.on('message', onMessage);
  }

  post(message: FromWorker): void {
    if (this.batch.push(message) === 1) {
      this.batchBegan = performance.now();
      setImmediate(() => this.flush());
    }
    // `stopped` goes with the output that restores the terminal. A save cannot wait, as its game may never return.
    if (message.type === 'stopped') return;
    if (message.type !== 'output') this.flush();
    else if (performance.now() - this.batchBegan >= BATCH_MS) {
      this.flush();
      queueMicrotask(() => this.poll());
    }
  }

  private flush(): void {
    if (this.batch.length > 0) this.port.postMessage(this.batch);
    this.batch = [];
  }

  /** Node reads the port only after all due timers, so in a busy worker a key would wait for every other game twice. */
  private poll(): void {
    for (let sent = receiveMessageOnPort(this.port); sent; sent = receiveMessageOnPort(this.port)) {
      this.onMessage?.(sent.message);
    }
  }
}
