// Runs the bundle of `nuru play`. Compiling it is a third of the time to the first frame, so V8 is given the bytecode that
// the build left for this version of Node, or else that of an earlier run.
import { createRequire } from 'node:module';

/** A checksum of the bundle, which the build fills in. */
declare const BUNDLE_ID: string;

const require = createRequire(import.meta.url);
// An import of these would also load all that they export lazily, such as Node's streams.
const { existsSync, readFileSync }: typeof import('node:fs') = require('node:fs');
const { Script }: typeof import('node:vm') = require('node:vm');

const filename = require.resolve('./play.cjs');
const built = new URL(`bytecode/${process.version}`, import.meta.url);
const cache = existsSync(built) ? undefined : new (await import('./bytecode-cache.ts')).BytecodeCache(BUNDLE_ID);

export const script = new Script(readFileSync(filename, 'utf8'), {
  filename,
  cachedData: cache ? cache.read() : readFileSync(built),
});
if (cache && script.cachedDataRejected !== false) process.on('exit', () => cache.write(script.createCachedData()));
script.runInThisContext()(require, import.meta.url, (name: string) => import(name));
