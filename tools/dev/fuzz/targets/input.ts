import { deepStrictEqual } from 'node:assert';
import { PassThrough } from 'node:stream';
import { type Decoded, InputDecoder } from '../../../../engine/hosts/terminal/input/decoder.ts';
import type { Keymap } from '../../../../engine/hosts/terminal/input/keys.ts';
import { Link } from '../../../../engine/hosts/terminal/output/link.ts';
import { openTerminalKit } from '../../../../engine/hosts/terminal/terminal-kit-adapter.ts';
import type { FuzzTarget } from '../fuzzer.ts';

const TYPED = [
  'aZé漢🙂\r\t\x7f\x03\x1bx\x1b[A\x1bOB\x1b[1;5C\x1b[15~\x1b[Z\x1b',
  '\x1b[97;1:1;97u\x1b[1092::97;65:3u\x1b[57441;2u\x1b[1;1:3D\x1b[27u\x1b[?31u',
  '\x1b[<0;10;5M\x1b[<32;11;5M\x1b[<0;11;5m\x1b[<64;1;1M\x1b[M !!\x1b[I\x1b[O',
  '\x1b[200~pasted\r\n\x1b[2J\x1b[201~\x1b[?62;4c\x1b[?2026;2$y\x1b]11;rgb:0/0/0\x07\x1bP>|x\x1b\\',
];

let keymap: Keymap;

function decode(bytes: Uint8Array, readSize: number): Decoded[] {
  const decoder = new InputDecoder(keymap);
  const events: Decoded[] = [];
  for (let at = 0; at < bytes.length; at += readSize) events.push(...decoder.push(bytes.subarray(at, at + readSize)));
  return [...events, ...decoder.flush()];
}

export const targets: FuzzTarget[] = [
  {
    name: 'input',
    async seeds() {
      const link = new Link(new PassThrough(), new PassThrough());
      ({ keymap } = await openTerminalKit(link, { TERM: 'xterm' }, () => {}));
      return TYPED;
    },
    run(bytes) {
      const events = decode(bytes, 4096);
      // An answer about the terminal's attributes is lifted out ahead of the rest, but only from a read that has all of it.
      const hasAnswer = events.some((event) => event.type === 'reply' && event.to === 'attributes');
      if (!hasAnswer)
        deepStrictEqual(decode(bytes, 1 + (bytes.length % 5)), events, 'the events depend on where the reads end');
      for (const event of events) {
        if (event.type === 'key' && /\p{Cc}/u.test(event.key + (event.text ?? '')))
          throw new Error('a key types a control character');
        if (event.type === 'mouse' && !(event.x >= 0 && event.y >= 0)) throw new Error('the mouse is nowhere');
      }
      return [...new Set(events.map((event) => ('phase' in event ? event.type + event.phase : event.type)))]
        .sort()
        .join();
    },
  },
];
