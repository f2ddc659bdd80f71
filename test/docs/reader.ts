import { existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'vitest';
import { nuru, ROOT, scratch } from '../support/command.ts';

/** The arguments of each `nuru` command in a shell block, and each `cd`. */
function commandsIn(code) {
  return code
    .replaceAll('\\\n', ' ')
    .split(/\n|&&/)
    .map((line) => line.replace(/(^|\s)#.*/, '').match(/'[^']*'|\S+/g) ?? [])
    .map((words) => words.map((word) => word.replace(/^'|'$/g, '')).slice(words[0] === 'npx' ? 1 : 0));
}

/** Someone who follows a page in an empty folder: saves the files that it gives, and types its commands. */
export class Reader {
  constructor() {
    // One level down, as pages also make folders beside the reader's own.
    const home = scratch({ 'start/package.json': '{ "type": "module" }' });
    this.folder = join(home, 'start');
    // In place of an install, which test/ship tries.
    mkdirSync(join(home, 'node_modules'));
    symlinkSync(ROOT, join(home, 'node_modules/nuru-engine'));
    symlinkSync(join(ROOT, 'node_modules/vitest'), join(home, 'node_modules/vitest'));
  }

  follow({ language, code, file }) {
    if (file) this.save(file, code);
    else if (language === 'sh') for (const words of commandsIn(code)) this.#type(words);
  }

  save(file, text) {
    mkdirSync(dirname(join(this.folder, file)), { recursive: true });
    writeFileSync(join(this.folder, file), text);
  }

  /** Runs the real command, which must succeed, and gives what it prints. */
  nuru(...args) {
    const { status, stdout, stderr } = nuru(args, { cwd: this.folder });
    expect(status, `nuru ${args.join(' ')}\n${stderr}`).toBe(0);
    return stdout;
  }

  /** Commands that need a terminal are left out, and so are examples about files that the page does not give. */
  #type([program, ...args]) {
    const has = (path) => path !== undefined && existsSync(join(this.folder, path));
    if (program === 'cd' && has(args[0])) this.folder = join(this.folder, args[0]);
    if (program !== 'nuru') return;
    const input = args[args[0] === 'level' ? 2 : 1];
    if (args[0] === 'new' || (['level', 'import', 'web', 'build'].includes(args[0]) && has(input))) this.nuru(...args);
  }
}
