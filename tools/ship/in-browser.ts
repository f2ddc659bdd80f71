// The start of a page made by `nuru web`.
import { askForFocus, browserSaves, offerRestart, runInBrowser, Screen } from '../../engine/hosts/web/index.ts';
import { gameId, openGame } from '../../engine/runtime/index.ts';
import { type Payload, unpackFiles } from './payload.ts';
import { placeFinder, type SourceMap } from './source-map.ts';

function describe(error: unknown, places: SourceMap): string {
  if (!(error instanceof Error)) return `thrown: ${String(error)}`;
  const placeAt = placeFinder(places);
  const place = [...(error.stack ?? '').matchAll(/:(\d+):(\d+)\)?$/gm)]
    .map(([, line, column]) => placeAt(Number(line), Number(column)))
    .find((found) => found !== undefined);
  return [place, error.name === 'NuruError' ? undefined : error.name, error.message].filter(Boolean).join(': ');
}

export async function start({ importGame, files, places, padKeys, connectSound }: Payload): Promise<void> {
  const stage = document.getElementById('game') ?? document.body;
  try {
    const game = (await importGame()).default;
    const run = await openGame(game, { files: await unpackFiles(files), saves: browserSaves(gameId(game)) });
    connectSound?.(run);
    const screen = new Screen(stage, game);
    Object.assign(window, { nuru: { terminal: screen.terminal, text: (): string => screen.text() } });
    askForFocus(stage);
    await runInBrowser(run, screen, { input: run.stage.input, padKeys });
    offerRestart(stage, 'Thanks for playing.');
  } catch (error) {
    const description = describe(error, places);
    console.error(description, error);
    offerRestart(stage, `The game stopped with an error.\n\n${description}`);
  }
}
