import { writeSync } from 'node:fs';
import { isatty } from 'node:tty';
import { NuruError, printable } from '../../engine/errors/index.ts';
import { codeOf, diskFault } from '../../engine/hosts/disk/index.ts';
import { ConsoleIntensity, isLinuxConsole } from '../../engine/hosts/terminal/index.ts';

const closed = new Set<number>();
let hasStatus = false;
const pause = new Int32Array(new SharedArrayBuffer(4));

/** Waits until everything is written, so that a slow reader costs no memory. Says whether anyone still reads. */
function writeAll(descriptor: number, data: string | Uint8Array): boolean {
  clearStatus();
  // A Windows console reads bytes in its own code page. Only Node's stream, which also waits, gives it Unicode.
  if (process.platform === 'win32' && isatty(descriptor)) {
    (descriptor === 1 ? process.stdout : process.stderr).write(data);
    return true;
  }
  const bytes = typeof data === 'string' ? Buffer.from(data) : data;
  for (let at = 0; at < bytes.length && !closed.has(descriptor); ) {
    try {
      at += writeSync(descriptor, bytes, at);
    } catch (error) {
      const code = codeOf(error) ?? '';
      if (code === 'EAGAIN') Atomics.wait(pause, 0, 0, 1);
      else if (['EPIPE', 'EOF', 'EIO', 'ECONNRESET', 'ENOTCONN'].includes(code)) closed.add(descriptor);
      else throw diskFault(error, 'written', 'the output');
    }
  }
  return !closed.has(descriptor);
}

/** Writes to standard output as it is. Once the reader has gone it does nothing, and returns false. */
export function print(data: string | Uint8Array): boolean {
  return writeAll(1, data);
}

/** As `print`, for what `toAnsiText` gives. */
export function printColored(text: string): boolean {
  return print(isLinuxConsole(process.env) ? new ConsoleIntensity().mend(text) : text);
}

/** Prints a line with its control characters spelt out, so it may hold text from a file. */
export function printLine(line = ''): boolean {
  return print(`${printable(line)}\n`);
}

/** As `printLine`, on standard error. */
export function printNotice(line: string): void {
  writeAll(2, `${printable(line)}\n`);
}

/** Shows a line on standard error, which must be a terminal, until anything else is printed. */
export function printStatus(line: string): void {
  hasStatus = false;
  writeAll(2, `\r${line}\r`);
  hasStatus = true;
}

export function clearStatus(): void {
  if (!hasStatus) return;
  hasStatus = false;
  writeAll(2, '\r\x1b[K');
}

/** Reports a failure as `main` would, but lets the command go on; it will exit with 1. Other errors are thrown on. */
export function reportFailure(error: unknown): void {
  if (!(error instanceof NuruError)) throw error;
  printNotice(`nuru: ${error.message}`);
  process.exitCode = 1;
}
