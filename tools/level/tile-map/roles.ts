// The usual names for the usual things, so that a map's "Collisions" finds a legend's "wall".
import { looseName } from '../../../engine/formats/index.ts';

const NAMES = {
  wall: 'wall solid ground rock stone dirt brick block terrain collision collider obstacle',
  ledge: 'ledge plank oneway onewayplatform',
  ladder: 'ladder vine rope',
  water: 'water',
  lava: 'lava',
  spikes: 'spike hazard',
  start: 'start spawn spawnpoint startpoint player playerstart playerspawn hero',
  coin: 'coin gem ember',
  lever: 'lever switch',
  door: 'door gate',
  exit: 'exit goal finish',
};

export type Role = keyof typeof NAMES;

const ROLES = new Map(
  Object.entries(NAMES).flatMap(([role, names]) => names.split(' ').map((name) => [name, role as Role] as const)),
);
/** A layer with such a name is as often a floor or a backdrop. */
const VAGUE = ['ground', 'rock', 'stone', 'dirt', 'brick', 'block', 'terrain', 'player', 'hero'];

/** A name without its letter case, punctuation and plural. */
export function stemOf(name: string): string {
  return looseName(name).replace(/(?<=ch)es$|(?<!s)s$/, '');
}

export function roleOf(name: string): Role | undefined {
  return ROLES.get(stemOf(name));
}

/** Whether the name of a layer or an object says what kind it is. */
export function isTellingLabel(name: string): boolean {
  return roleOf(name) !== undefined && !VAGUE.includes(stemOf(name));
}

/** An object of such a kind outlines what the tiles already show. */
export function isTerrain(name: string): boolean {
  return ['wall', 'ledge', 'ladder', 'water', 'lava', 'spikes'].includes(roleOf(name) ?? '');
}
