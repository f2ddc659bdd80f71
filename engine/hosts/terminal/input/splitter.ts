/** One whole unit of a terminal's input. */
export type Token =
  /** `alt` if ESC came just before it. */
  | { kind: 'character'; text: string; alt: boolean }
  /** From ESC to the final byte, a character for each byte. */
  | { kind: 'sequence'; text: string }
  /** What stood between DCS and its terminator. */
  | { kind: 'string'; text: string }
  | { kind: 'paste'; text: string };

type State = 'ground' | 'escape' | 'sequence' | 'old-mouse' | 'string' | 'paste';

const ESC = 0x1b;
const BEL = 0x07;
const PASTE_START = '\x1b[200~';
const PASTE_END = '\x1b[201~';
const OLD_MOUSE = '\x1b[M';
/** The device attributes, after their ESC. */
const ANSWER = /^\[\?[\d;]{0,200}c/;
const START_OF_ANSWER = /^(\[(\?[\d;]{0,200})?)?$/;
const STRING_INTRODUCERS = ']P_^X';
const LONGEST_SEQUENCE = 256;
/** A longer paste comes in pieces of about this many bytes. */
const LONGEST_PASTE = 1 << 24;

const ESCAPE_WAIT_MS = 50;
const SEQUENCE_WAIT_MS = 3000;

/** Cuts a terminal's input into characters, escape sequences and pastes, wherever the reads happen to end. */
export class Splitter {
  private taken = 0;
  /** The end of the last read, if the next could make an answer of it. */
  private mayBeAnswer: Uint8Array = new Uint8Array();
  private state: State = 'ground';
  /** The sequence so far. */
  private held = '';
  private tokens: Token[] = [];
  private readonly utf8 = new TextDecoder('utf-8', { ignoreBOM: true });
  private inCharacter = false;
  private alt = false;
  private pasted = '';
  private pastedBytes = 0;

  /** How many bytes have come, without the answers that were lifted out: those do not break a silence. */
  get activity(): number {
    return this.taken + this.mayBeAnswer.length;
  }

  /** How long a silence must last before `flush` is due; undefined if nothing is unfinished. */
  get waitMs(): number | undefined {
    const undecided = this.mayBeAnswer.length;
    if (this.state === 'ground' && undecided === 0) return undefined;
    if (this.state === 'paste' || undecided > 1) return SEQUENCE_WAIT_MS;
    const mayBeKey = undecided === 1 || this.state === 'escape' || (this.state === 'string' && this.held.length === 2);
    return mayBeKey ? ESCAPE_WAIT_MS : SEQUENCE_WAIT_MS;
  }

  push(bytes: Uint8Array): Token[] {
    const all = Buffer.concat([this.mayBeAnswer, bytes]);
    let from = 0;
    let to = all.length;
    // A terminal answers when it is asked, even in the middle of a long paste, so answers are lifted out first.
    for (let at = all.indexOf(ESC); at >= 0; at = all.indexOf(ESC, at + 1)) {
      const rest = all.toString('latin1', at + 1, at + LONGEST_SEQUENCE);
      const answer = ANSWER.exec(rest)?.[0];
      if (answer) {
        this.takeAll(all.subarray(from, at));
        this.tokens.push({ kind: 'sequence', text: `\x1b${answer}` });
        from = at + 1 + answer.length;
      } else if (START_OF_ANSWER.test(rest)) to = at;
    }
    this.takeAll(all.subarray(from, to));
    this.mayBeAnswer = all.subarray(to);
    return this.drain();
  }

  /** Gives up on what is unfinished: ESC alone was the Escape key, and ESC with one more byte was Alt and a key. */
  flush(): Token[] {
    this.takeAll(this.mayBeAnswer);
    this.mayBeAnswer = new Uint8Array();
    if (this.state === 'paste') this.endPaste();
    else this.abandon();
    return this.drain();
  }

  private drain(): Token[] {
    const { tokens } = this;
    this.tokens = [];
    return tokens;
  }

  private takeAll(bytes: Uint8Array): void {
    this.taken += bytes.length;
    for (let index = 0; index < bytes.length; ) {
      if (this.state === 'paste') index = this.takePaste(bytes, index);
      else this.take(bytes[index++]);
    }
  }

  private take(byte: number): void {
    if (this.state === 'ground') this.takeInGround(byte);
    else if (this.state === 'escape') this.takeAfterEscape(byte);
    else if (this.state === 'string') this.takeInString(byte);
    else this.takeInSequence(byte);
  }

  private takeInGround(byte: number): void {
    if (byte >= 0x80) {
      const text = this.utf8.decode(Uint8Array.of(byte), { stream: true }).replaceAll('\ufffd', '');
      this.inCharacter = true;
      if (text) this.emitCharacter(text);
      return;
    }
    if (this.inCharacter) this.utf8.decode();
    this.inCharacter = false;
    if (byte === ESC) this.enter('escape', '\x1b');
    else this.emitCharacter(String.fromCharCode(byte));
  }

  private takeAfterEscape(byte: number): void {
    const character = String.fromCharCode(byte);
    if (character === '[' || character === 'O') this.enter('sequence', `\x1b${character}`);
    else if (STRING_INTRODUCERS.includes(character)) this.enter('string', `\x1b${character}`);
    else if (byte === ESC) this.emitCharacter('\x1b');
    else {
      this.enter('ground');
      this.alt = true;
      this.take(byte);
    }
  }

  private takeInSequence(byte: number): void {
    // An old mouse report holds raw coordinates, and 0 for one that is out of range.
    const fits = this.state === 'old-mouse' ? byte >= 0x20 || byte === 0 : byte >= 0x20 && byte < 0x7f;
    if (!fits) {
      this.abandon();
      this.take(byte);
      return;
    }
    const text = this.held + String.fromCharCode(byte);
    if (text.length <= LONGEST_SEQUENCE) this.held = text;
    if (text === OLD_MOUSE) this.enter('old-mouse', text);
    else if (text === PASTE_START) this.enter('paste');
    else if (this.state === 'old-mouse' ? text.length === OLD_MOUSE.length + 3 : isComplete(text, byte)) {
      if (text.length <= LONGEST_SEQUENCE) this.tokens.push({ kind: 'sequence', text });
      this.enter('ground');
    }
  }

  /** Only DCS answers anything that we ask, so OSC and its like are dropped whole. */
  private takeInString(byte: number): void {
    const closing = this.held.endsWith('\x1b');
    if (closing && byte !== 0x5c) {
      this.held = this.held.slice(0, -1);
      this.abandon();
      this.take(ESC);
      this.take(byte);
    } else if (closing || byte === BEL) {
      if (closing && this.held[1] === 'P') this.tokens.push({ kind: 'string', text: this.held.slice(2, -1) });
      this.enter('ground');
    } else if (byte < 0x20 && byte !== ESC) {
      this.abandon();
      this.take(byte);
    } else this.held = this.held.slice(0, LONGEST_SEQUENCE) + String.fromCharCode(byte);
  }

  /** Returns where it stopped. `held` is as much of the closing bracket as has come. */
  private takePaste(bytes: Uint8Array, from: number): number {
    if (bytes[from] === PASTE_END.charCodeAt(this.held.length)) {
      this.held += PASTE_END[this.held.length];
      if (this.held === PASTE_END) this.endPaste();
      return from + 1;
    }
    if (this.held) {
      this.pasted += this.utf8.decode() + this.held;
      this.pastedBytes += this.held.length;
      this.held = '';
      return from;
    }
    const nextEscape = bytes.indexOf(ESC, from);
    const to = nextEscape < 0 ? bytes.length : nextEscape;
    this.pasted += this.utf8.decode(bytes.subarray(from, to), { stream: true });
    this.pastedBytes += to - from;
    if (this.pastedBytes >= LONGEST_PASTE) this.emitPaste();
    return to;
  }

  private endPaste(): void {
    this.pasted += this.utf8.decode();
    this.emitPaste();
    this.enter('ground');
  }

  private emitPaste(): void {
    if (this.pasted) this.tokens.push({ kind: 'paste', text: this.pasted });
    this.pasted = '';
    this.pastedBytes = 0;
  }

  private abandon(): void {
    const { held } = this;
    this.enter('ground');
    if (held.length === 1) this.emitCharacter(held);
    else if (held.length === 2) this.tokens.push({ kind: 'character', text: held[1], alt: true });
  }

  private emitCharacter(text: string): void {
    this.tokens.push({ kind: 'character', text, alt: this.alt });
    this.alt = false;
  }

  private enter(state: State, held = ''): void {
    this.state = state;
    this.held = held;
    this.alt = false;
  }
}

function isComplete(text: string, last: number): boolean {
  // The Linux console's F1 to F5 are `CSI [ A` to `CSI [ E`, and rxvt ends its shifted keys with `$`.
  if (text === '\x1b[[') return false;
  return last >= 0x40 || (last === 0x24 && /^\[\d+\$$/.test(text.slice(1)));
}
