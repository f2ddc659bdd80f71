import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';

const FRAME = /^\s+at (?:.*? \()?(?:async )?((?:file:\/\/|\/|[A-Za-z]:\\).*?):(\d+):(\d+)\)?$/;

export interface GamePlace {
  file: string;
  line: number;
  column: number;
  /** As in `game.ts:12:5`. */
  text: string;
}

/** The innermost place in an error's stack that is the game's own code, and not the engine's or a library's. */
export function gamePlace(error: Error): GamePlace | undefined {
  const [here] = framesOf(new Error());
  const engine = /^(.*[\\/])(?:dist|engine[\\/]hosts[\\/]terminal)[\\/][^\\/]+$/.exec(here?.file ?? '')?.[1];
  const isOurs = (file: string): boolean =>
    engine !== undefined && file.startsWith(engine) && /^(dist|engine|tools)[\\/]/.test(file.slice(engine.length));
  const frame = framesOf(error).find(({ file }) => !isOurs(file) && !/[\\/]node_modules[\\/]/.test(file));
  if (!frame) return undefined;
  const near = relative(process.cwd(), frame.file);
  const file = near.startsWith('..') ? frame.file : near;
  return { ...frame, file, text: `${file}:${frame.line}:${frame.column}` };
}

function framesOf(error: Error): Omit<GamePlace, 'text'>[] {
  return (error.stack ?? '').split('\n').flatMap((line) => {
    const match = FRAME.exec(line);
    if (!match) return [];
    const file = match[1].startsWith('file:') ? fileURLToPath(match[1]) : match[1];
    return [{ file, line: Number(match[2]), column: Number(match[3]) }];
  });
}
