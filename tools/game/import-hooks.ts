import type { MessagePort } from 'node:worker_threads';

/** What the hooks are given. */
export interface HookData {
  /** The address of each of the engine's faces, by the name that a game imports. */
  engine: Record<string, string>;
  /** Is sent the address of each of the game's own files. */
  port: MessagePort;
}

/** The query that marks a module as the game's own. Node never forgets a module, so each load has a new number in it. */
export const LOAD_QUERY = 'nuru-load';

// Source text, because Node runs hooks in a thread of their own, and the command is bundled. They run before tsx's.
const SOURCE = String.raw`
import { readFileSync } from 'node:fs';

const MODULE_SYNTAX = /^\s*(import\s*[\w{*'"]|export\b)/m;
let engine, port;

export function initialize(data) {
  ({ engine, port } = data);
}

const loadOf = (address) => address?.startsWith('file:') && new URL(address).searchParams.get('${LOAD_QUERY}');

export async function resolve(specifier, context, next) {
  if (Object.hasOwn(engine, specifier)) return { url: engine[specifier], format: 'module', shortCircuit: true };
  const found = await next(specifier, context);
  const load = loadOf(specifier) || loadOf(context.parentURL);
  if (!load || !found.url.startsWith('file:') || found.url.startsWith(new URL('.', engine['nuru-engine']).href)) return found;
  if (!loadOf(specifier) && !/^[./]/.test(specifier) && found.url.includes('/node_modules/')) return found;
  const url = new URL(found.url);
  url.searchParams.set('${LOAD_QUERY}', load);
  port.postMessage(url.href);
  // Without "type": "module" a file would be CommonJS, which can neither import the engine nor be loaded again.
  const isModule =
    /\.[tj]sx$|\.ts$/.test(url.pathname) || (url.pathname.endsWith('.js') && MODULE_SYNTAX.test(readFileSync(url, 'utf8')));
  return { ...found, url: url.href, format: isModule ? 'module' : found.format };
}
`;

export const HOOKS_URL = `data:text/javascript,${encodeURIComponent(SOURCE)}`;
