/// <reference path="./terminal-kit-types.d.ts" />
import type { EventEmitter } from 'node:events';
import type { Terminal } from 'terminal-kit';
import { type Keystroke, NAMED_KEYS } from '../../input/events.ts';
import type { Keymap } from './input/keys.ts';
import type { Environment } from './output/color-detection.ts';
import type { Link } from './output/link.ts';

/** All that a game takes from terminal-kit: its tables of keys, its watch on the size, and its grab of the input. */
export interface TerminalKit {
  keymap: Keymap;
  /** Switches on raw mode and focus reports, and reports of the mouse's buttons, or also of its moves. */
  grabInput(mouse: boolean): void;
  dispose(): void;
}

const PROCESS_HOOKS = ['exit', 'asyncExit', 'beforeExit'];
// What its xterm table lacks, after CSI: rxvt's Home and End, and the function keys and the keypad's 5 of PuTTY, kitty and
// the Linux console. Its profile for that console would open gpm's socket, and draw a pointer over our frames.
const MORE_KEYS = {
  ...{ '7~': 'home', '8~': 'end', '11~': 'f1', '12~': 'f2', '13~': 'f3', '14~': 'f4' },
  ...{ '[A': 'f1', '[B': 'f2', '[C': 'f3', '[D': 'f4', '[E': 'f5', G: '5', '57427~': '5' },
};

/** A terminal of terminal-kit's on these streams, which leaves no listeners on the process. */
export async function createTerminalKit(
  streams: { stdin: object; stdout: object },
  env: Environment,
): Promise<Terminal> {
  const { createTerminal } = (await import('terminal-kit')).default;
  return withoutProcessHooks(() => createTerminal({ ...streams, generic: familyOf(env) }));
}

/** Takes 50 to 100 ms the first time, so the first frame should be out before it. */
export async function openTerminalKit(link: Link, env: Environment, onResize: () => void): Promise<TerminalKit> {
  let written = '';
  let watchSize = (): void => {};
  // It writes to this stand-in, so that its sequences take their turn on our link, and its listener can be removed.
  const stdout = {
    isTTY: true,
    get columns(): number {
      return link.size.cols;
    },
    get rows(): number {
      return link.size.rows;
    },
    write(text: string): void {
      written += text;
    },
    on(_resize: string, listener: () => void): void {
      watchSize = listener;
    },
  };
  const terminal = await createTerminalKit({ stdin: link.input, stdout }, env);
  terminal.on('resize', onResize);
  link.output.on('resize', watchSize);
  return {
    keymap: readKeymap(terminal),
    grabInput(mouse: boolean): void {
      written = '';
      terminal.grabInput({ mouse: mouse ? 'motion' : 'button', focus: true });
      // Its own decoder hangs on UTF-8 that is split across reads.
      link.input.off('data', terminal.onStdin);
      link.write(written);
    },
    dispose(): void {
      link.output.off('resize', watchSize);
    },
  };
}

/** It adds listeners to the process that it never removes, and that would write after our restore. */
function withoutProcessHooks(create: () => Terminal): Terminal {
  const emitter: EventEmitter = process;
  const before = new Set(PROCESS_HOOKS.flatMap((name) => emitter.listeners(name)));
  const terminal = create();
  for (const name of PROCESS_HOOKS) {
    for (const listener of emitter.listeners(name)) {
      if (!before.has(listener)) emitter.off(name, listener as () => void);
    }
  }
  return terminal;
}

/** We take no colours from it, and a 16-colour profile would spend 150 ms on matching them. */
function familyOf(env: Environment): string {
  return env.TERM?.startsWith('rxvt') ? 'rxvt-256color' : 'xterm-256color';
}

function readKeymap(terminal: Terminal): Keymap {
  const keymap = new Map<string, Keystroke>(Object.entries(MORE_KEYS).map(([code, key]) => [`\x1b[${code}`, { key }]));
  for (const [name, entries] of Object.entries(terminal.keymap)) {
    const stroke = keystrokeNamed(name);
    for (const { code, event } of entries) if (stroke && code && !event && code.length > 2) keymap.set(code, stroke);
  }
  return keymap;
}

/** From a name such as `CTRL_SHIFT_PAGE_UP` or `KP_5`. */
function keystrokeNamed(name: string): Keystroke | undefined {
  const bare = name.replace(/(CTRL|ALT|SHIFT|KP)_/g, '');
  const key = bare.replace('_', '').toLowerCase();
  if (key.length > 1 && !NAMED_KEYS.includes(key)) return undefined;
  return {
    key,
    ...(name.includes('SHIFT_') && { shift: true }),
    ...(name.includes('ALT_') && { alt: true }),
    ...(name.includes('CTRL_') && { ctrl: true }),
  };
}
