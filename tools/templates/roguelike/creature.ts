import { Actor, type Point, Surface } from 'nuru-engine';
import { SPECIES, type Species, type SpeciesName } from './things.ts';

/** A creature as plain data, for a saved game. */
export interface CreatureState extends Point {
  name: SpeciesName;
  health?: number;
  isAwake?: boolean;
  /** Its place in the order of turns. */
  wait?: number;
}

/** The hero or a monster. */
export class Creature extends Actor {
  readonly name: SpeciesName;
  readonly species: Species;
  health: number;
  isAwake: boolean;

  constructor({ name, x, y, health = SPECIES[name].health, isAwake = false }: CreatureState) {
    const { glyph, color } = SPECIES[name];
    // Above the lighting, so that a monster at the edge of the light is easy to see.
    super(Surface.fromText(glyph, { fg: color, bold: true }), { at: { x, y }, z: 150, body: { solid: true } });
    this.name = name;
    this.species = SPECIES[name];
    this.health = health;
    this.isAwake = isAwake;
  }
}
