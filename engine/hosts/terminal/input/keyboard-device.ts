// The terminal's own input, for a process whose standard input is a pipe or a file.
import { closeSync, openSync } from 'node:fs';
import { ReadStream } from 'node:tty';

const DEVICE = process.platform === 'win32' ? '\\\\.\\CONIN$' : '/dev/tty';

/** The parts of Node's TTY streams that have no public form. */
interface ReadStreamInternals {
  _handle?: { reading: boolean; readStop(): void };
  _readableState: { reading: boolean };
}

export function hasKeyboard(): boolean {
  try {
    closeSync(openSync(DEVICE, 'r+'));
    return true;
  } catch {
    return false;
  }
}

export function openKeyboard(): ReadStream {
  const stream = new ReadStream(openSync(DEVICE, 'r+'));
  // As Node does for `process.stdin`. A paused stream would read once more, and take a key from a pager.
  return stream.on('pause', () => {
    const { _handle: handle, _readableState: state } = stream as unknown as ReadStreamInternals;
    if (!handle?.reading) return;
    handle.reading = state.reading = false;
    handle.readStop();
  });
}
