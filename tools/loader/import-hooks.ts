import * as nodeModule from 'node:module';
import { MessageChannel, type MessagePort } from 'node:worker_threads';

/** The query that marks a module as the game's own. Node never forgets a module, so each load has a new number in it. */
export const LOAD_QUERY = 'nuru-load';

// Source text, because Node 20 runs hooks in a thread of their own, and the command is bundled.
const SOURCE = String.raw`
import { readFileSync } from 'node:fs';

const MARK = /\?${LOAD_QUERY}=\d+$/;
const MODULE_SYNTAX = /^\s*(import\s*[\w{*'"]|export\b)/m;
let engine, port;

export function initialize(data) {
  ({ engine, port } = data);
}

const markOf = (specifier, context) => (MARK.exec(specifier) ?? MARK.exec(context.parentURL ?? ''))?.[0];

function find(specifier, context, next) {
  if (Object.hasOwn(engine, specifier)) return { url: engine[specifier], format: 'module', shortCircuit: true };
  // tsx is not shown the mark, which it would fold into the name of a file that it takes for CommonJS.
  return next(specifier.replace(MARK, ''), { ...context, parentURL: context.parentURL?.replace(MARK, '') });
}

function marked(found, specifier, mark) {
  const isEngine = found.url.startsWith(new URL('.', engine['nuru-engine']).href);
  const isPackage = !/^([./]|file:)/.test(specifier) && found.url.includes('/node_modules/');
  if (!mark || isEngine || isPackage || !found.url.startsWith('file:')) return found;
  const url = found.url.replace(/[?#].*/, '');
  port.postMessage(url);
  // Without "type": "module" a file would be CommonJS, which can neither import the engine nor be loaded again.
  const isModule =
    /\.(ts|[tj]sx)$/.test(url) || (url.endsWith('.js') && MODULE_SYNTAX.test(readFileSync(new URL(url), 'utf8')));
  return { ...found, url: url + mark, format: isModule ? 'module' : found.format };
}

function missed(error, specifier, parent) {
  if (MARK.test(parent) && specifier.startsWith('.')) port.postMessage(new URL('.', new URL(specifier, parent)).href);
  return error;
}

export async function resolve(specifier, context, next) {
  const [mark, parent] = [markOf(specifier, context), context.parentURL];
  try {
    return marked(await find(specifier, context, next), specifier, mark);
  } catch (error) {
    throw missed(error, specifier, parent);
  }
}

export function resolveNow(specifier, context, next) {
  if ([...(context.conditions ?? [])].includes('require')) return next(specifier, context);
  const [mark, parent] = [markOf(specifier, context), context.parentURL];
  try {
    return marked(find(specifier, context, next), specifier, mark);
  } catch (error) {
    throw missed(error, specifier, parent);
  }
}
`;

/**
 * Puts our resolver in front of tsx's, which must be registered already. `engine` gives the address of each of the
 * engine's faces. The port receives those of the game's own files, and of each folder in which an import was not found.
 */
export async function registerImportHooks(engine: Record<string, string>): Promise<MessagePort> {
  const address = `data:text/javascript,${encodeURIComponent(SOURCE)}`;
  const { port1, port2 } = new MessageChannel();
  const data = { engine, port: port2 };
  // Where Node has hooks within the thread, tsx may use them, and they run before all others.
  const { registerHooks } = nodeModule as { registerHooks?(hooks: { resolve: unknown }): unknown };
  if (registerHooks) {
    const hooks = await import(address);
    hooks.initialize(data);
    registerHooks({ resolve: hooks.resolveNow });
  } else nodeModule.register(address, { data, transferList: [port2] });
  return port1;
}
