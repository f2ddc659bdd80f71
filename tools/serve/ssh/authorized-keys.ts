import { NuruError } from '../../../engine/errors/index.ts';
import { decodeText } from '../../../engine/formats/index.ts';
import { diskFiles } from '../../../engine/hosts/disk/index.ts';
import { log, messageOf } from '../log.ts';
import { fingerprintOf, parseKey } from './keys.ts';

const KEY_LINE = /^(?:((?:[^\s"]|"[^"]*")+)\s+)??((?:ssh|ecdsa|sk)-\S+)\s+(\S+)/;
/** Options about what this server never offers. To ignore any other, such as `from=`, would let in more than was meant. */
const HARMLESS_OPTION = /^(restrict|pty|(no-)?((agent|port|x11)-forwarding|user-rc))$/i;

function readLine(text: string): { fingerprint: string } | { fault: string } {
  const [, options, type, data] = KEY_LINE.exec(text) ?? [];
  if (!type) return { fault: "is not a public key, which starts like 'ssh-ed25519 AAAA'" };
  const option = options?.split(',').find((name) => !HARMLESS_OPTION.test(name));
  if (option !== undefined) return { fault: `the option '${option.split('=')[0]}' is not supported` };
  if (/^sk-|-cert-/.test(type)) return { fault: `keys of the type ${type} are not supported` };
  const key = parseKey(`${type} ${data}`);
  return key ? { fingerprint: fingerprintOf(key) } : { fault: 'the key is damaged or cut short' };
}

/** Who may play: the keys in a file of OpenSSH's format, which is read again at each login. */
export class AuthorizedKeys {
  private text?: string;
  private fingerprints = new Set<string>();

  /** Throws if the file has a fault, or is missing though `isRequired`. */
  constructor(
    readonly file: string,
    private isRequired: boolean,
  ) {
    this.refresh((fault) => {
      throw fault;
    });
  }

  /** The fingerprints that may play, or `undefined` if anyone may. A private server never turns public as it runs. */
  current(): ReadonlySet<string> | undefined {
    try {
      this.refresh((fault) => log(`${fault.message}; the line is skipped`));
    } catch (error) {
      log(`${messageOf(error)}; nobody can log in`);
      return new Set();
    }
    return this.isRequired ? this.fingerprints : undefined;
  }

  private refresh(onFault: (fault: NuruError) => void): void {
    const { file } = this;
    const bytes = diskFiles().read(file);
    if (!bytes && this.isRequired) throw new NuruError('no such file', { file });
    if (!bytes) return;
    this.isRequired = true;
    const text = decode(bytes);
    if (text === this.text) return;
    this.text = text;
    this.fingerprints = new Set();
    for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
      if (/^\s*(#|$)/.test(line)) continue;
      const read = readLine(line.trim());
      if ('fault' in read) onFault(new NuruError(read.fault, { file, line: index + 1 }));
      else this.fingerprints.add(read.fingerprint);
    }
  }
}

/** Keys are ASCII, so a comment in some other encoding does no harm. */
function decode(bytes: Uint8Array): string {
  try {
    return decodeText(bytes);
  } catch {
    return Buffer.from(bytes).toString('latin1');
  }
}
