import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT } from '../build/root.ts';
import type { Block } from './pages.ts';

const NEED_NO_TERMINAL = ['level', 'import', 'export', 'web', 'build'];

/** The words of each command in a shell block, without a leading `npx`. */
function commandsIn(code: string): string[][] {
  return code
    .split(/\n|&&/)
    .map((line) => [...(line.replace(/(^|\s)#.*/, '').match(/"[^"]*"|\S+/g) ?? [])])
    .map((words) => words.map((word) => word.replace(/^"|"$/g, '')).slice(words[0] === 'npx' ? 1 : 0));
}

/** Someone who follows a page in an empty folder: saves the files that it gives, and types its commands. */
export class Reader {
  folder: string;

  constructor(home: string) {
    // One level down, as pages also make folders beside the reader's own.
    this.folder = join(home, 'start');
    this.save('package.json', '{ "type": "module" }');
    // In place of an install, which test/ship tries.
    mkdirSync(join(home, 'node_modules'));
    symlinkSync(ROOT, join(home, 'node_modules/nuru-engine'));
    symlinkSync(join(ROOT, 'node_modules/vitest'), join(home, 'node_modules/vitest'));
  }

  follow({ language, code, file }: Block): void {
    if (file) this.save(file, code);
    else if (language === 'sh') for (const words of commandsIn(code)) this.#type(words);
  }

  save(file: string, content: string | Uint8Array): void {
    mkdirSync(dirname(join(this.folder, file)), { recursive: true });
    writeFileSync(join(this.folder, file), content);
  }

  /** Runs the real command, which must succeed, and gives what it prints. */
  nuru(...args: string[]): string {
    const command = [join(ROOT, 'tools/nuru.js'), ...args];
    const { status, stdout, stderr } = spawnSync(process.execPath, command, { cwd: this.folder, encoding: 'utf8' });
    if (status !== 0) throw new Error(`nuru ${args.join(' ')} ended with status ${status}\n${stderr}`);
    return stdout;
  }

  /** Commands that need a terminal are left out, and so are examples about files that the page does not give. */
  #type([program, ...args]: string[]): void {
    const has = (path?: string): boolean => path !== undefined && existsSync(join(this.folder, path));
    if (program === 'cd' && has(args[0])) this.folder = join(this.folder, args[0]);
    if (program !== 'nuru') return;
    const input = args[args[0] === 'level' ? 2 : 1];
    if (args[0] === 'new' || (NEED_NO_TERMINAL.includes(args[0]) && has(input))) this.nuru(...args);
  }
}
