import type { GameContext } from 'nuru-engine';
import type { assets } from './assets.ts';
import type { Action } from './controls.ts';

/** What each screen is given. */
export type Context = GameContext<typeof assets, Action>;
