import { Brazier } from '../actors/brazier.ts';
import { Crab } from '../actors/crab.ts';
import { Flood } from '../actors/flood.ts';
import { Gaze } from '../actors/gaze.ts';
import { Gloom } from '../actors/gloom.ts';
import { Gull } from '../actors/gull.ts';
import { Keeper } from '../actors/keeper.ts';
import { Lamp } from '../actors/lamp.ts';
import { Lever } from '../actors/lever.ts';
import { Moth } from '../actors/moth.ts';
import { Platform } from '../actors/platform.ts';
import { Sign } from '../actors/sign.ts';
import { Spring } from '../actors/spring.ts';
import { addCrumbling } from '../cells/crumbling.ts';
import { addExits } from '../cells/exit.ts';
import { addTreasure, type Tally } from '../cells/treasure.ts';
import { Veils } from '../cells/veils.ts';
import type { Context } from '../context.ts';
import { addBackdrop } from '../scenery/backdrop.ts';
import { addWeather } from '../scenery/weather.ts';
import { playAmbience } from '../sound/ambience.ts';
import { type PlayedLevel, World } from '../world.ts';
import { addHud } from './hud.ts';
import { pause } from './pause.ts';

/** The actor that each kind of mark stands for. */
const CAST = {
  brazier: Brazier,
  sign: Sign,
  gull: Gull,
  lever: Lever,
  spring: Spring,
  crab: Crab,
  moth: Moth,
  gloom: Gloom,
  flood: Flood,
  lamp: Lamp,
};

/** Fills the scene with a level under the game's rules. `found` lists what was collected in it, and grows. */
export function playLevel(context: Context, picture: PlayedLevel, found: string[]): { world: World; tally: Tally } {
  const { scene, scenes, input } = context;
  const world = new World(context, picture);
  const { level } = world;
  const keeper = level.add(new Keeper(world, level.find('start')));

  for (const kind of Object.keys(CAST) as (keyof typeof CAST)[]) {
    level.spawn(kind, (cell) => new CAST[kind](world, keeper, cell), { per: 'region' });
  }
  level.spawn('platform', (cell) => new Platform(world, keeper, cell), { per: 'region' });
  level.add(new Gaze(world, keeper));
  level.add(new Veils(world, keeper));
  addCrumbling(world, keeper);
  addExits(world, keeper);
  const tally = addTreasure(world, keeper, found);

  addBackdrop(context, world.place);
  addWeather(world);
  playAmbience(context, world.place);
  addHud(world, tally);
  scene.onUpdate(() => {
    if (input.pressed('pause')) scenes.push(pause);
  });
  return { world, tally };
}
