import { defineGame, type Game, type Legend, Level, NuruError } from 'nuru-engine';
import { assets } from './assets.ts';
import type { Context } from './context.ts';
import { type Action, actions } from './controls.ts';
import { completeLegend, renamedKind } from './legend.ts';
import { fromMap } from './map-level.ts';
import { playOwnLevel } from './screens/own-level.ts';
import { title } from './screens/title.ts';
import { applySettings, loadSettings } from './settings.ts';

const lantern = defineGame({
  title: 'Lantern',
  // In a window of 80×24, tmux keeps a row for itself.
  size: { cols: 80, rows: 23 },
  maxSize: { cols: 200, rows: 48 },
  mouse: true,
  assets,
  actions,
  start(context: Context) {
    applySettings(context, loadSettings(context));
    title(context);
  },
});

export default lantern;

/** What the command knows of how levels are made. */
export interface OwnLevelHints {
  /** The legend that a new level starts with. */
  stock?: Legend;
  /** The usual word for a name in a map from Tiled or LDtk. */
  usualName?(name: string): string | undefined;
}

/** The game with the level at `path` in place of its own. `shown` names that file in messages. */
export function withOwnLevel(
  path: string,
  shown: string,
  { stock = {}, usualName }: OwnLevelHints = {},
): Game<typeof assets & { custom: string }, Action> {
  return {
    ...lantern,
    assets: { ...assets, custom: path },
    start(context) {
      const { custom: given } = context.assets;
      const custom = { ...(given.map ? fromMap(given, usualName) : given), stock };
      const [renamed, ours] = (!given.map && renamedKind(custom.legend)) || [];
      if (renamed) {
        throw new NuruError(`the rules go by a kind's name, and '${renamed}' has none; did you mean '${ours}'?`, {
          file: shown,
        });
      }
      if (new Level(custom, completeLegend(custom.legend)).findAll('start').length === 0) {
        throw new NuruError("no cell is marked as 'start', so the keeper has nowhere to stand", { file: shown });
      }
      applySettings(context as Context, loadSettings(context as Context));
      playOwnLevel(context as Context, custom);
    },
  };
}
