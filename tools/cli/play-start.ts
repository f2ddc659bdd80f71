// Runs the bundle of `nuru play`. Compiling it is a third of the time to the first frame, so V8 is given the bytecode that
// the build left. Without that file, or under another version of Node, V8 compiles as usual.
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
// An import of these would also load all that they export lazily, such as Node's streams.
const { existsSync, readFileSync }: typeof import('node:fs') = require('node:fs');
const { Script }: typeof import('node:vm') = require('node:vm');

const filename = require.resolve('./play.cjs');
const cache = `${filename}.cache`;

export const script = new Script(readFileSync(filename, 'utf8'), {
  filename,
  cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
});
script.runInThisContext()(require, import.meta.url, (name: string) => import(name));
