import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inspect } from 'node:util';
import type { NuruError } from '../../../errors/errors.ts';
import { printable } from '../../../errors/printable.ts';

const FRAME = /^\s+at (?:async )?(?:.*? \()??((?:file:\/\/|\/|[A-Za-z]:\\).*?)(?:\?[^/]*?)?:(\d+:\d+)\)?$/;
const OWN_FILE = /^(.*[\\/])(?:dist|engine[\\/]hosts[\\/]terminal)[\\/][^\\/]+$/;

interface Frame {
  file: string;
  /** As in `12:5`. */
  position: string;
}

/**
 * What to print for anything thrown, with no control character but line ends. It starts with the innermost place in
 * the game's own code, and lists the game's other calls that led there.
 */
export function describeError(error: unknown): string {
  if (!(error instanceof Error)) return printable(`thrown: ${inspect(error, { breakLength: Infinity })}`);
  const [place, ...callers] = gamePlaces(error.stack);
  // By name, because a game may bring its own copy of the engine.
  if (error.name === 'NuruError') {
    return printable(place && !(error as NuruError).place?.file ? `${place}: ${error.message}` : error.message);
  }
  const lines = place
    ? [...`${place}: ${error.name}: ${error.message}`.split('\n'), ...callers.map((caller) => `    from ${caller}`)]
    : (error.stack ?? String(error)).split('\n');
  return lines.map(printable).join('\n');
}

/** The places in a stack, such as `game.ts:12:5`, that are not the engine's or a library's, innermost first. */
export function gamePlaces(stack = ''): string[] {
  const engine = OWN_FILE.exec(framesOf(new Error().stack ?? '')[0]?.file ?? '')?.[1];
  const isEngine = (file: string): boolean =>
    engine !== undefined && file.startsWith(engine) && /^(dist|engine|tools)[\\/]/.test(file.slice(engine.length));
  return framesOf(stack)
    .filter(({ file }) => !isEngine(file) && !/[\\/]node_modules[\\/]/.test(file))
    .map(({ file, position }) => `${shortPath(file)}:${position}`);
}

function framesOf(stack: string): Frame[] {
  return stack.split('\n').flatMap((line) => {
    const match = FRAME.exec(line);
    return match ? [{ file: pathOf(match[1]), position: match[2] }] : [];
  });
}

function pathOf(location: string): string {
  try {
    return fileURLToPath(location);
  } catch {
    return location;
  }
}

function shortPath(file: string): string {
  const near = relative(process.cwd(), file);
  return near.startsWith('..') ? file : near;
}
