// The keys of what the engine reads on a level or an actor; see scene/internal.ts.

export const TERRAIN = Symbol('terrain');
export const SIMULATION = Symbol('simulation');
export const REFRESH = Symbol('refresh');
export const COLLIDER = Symbol('collider');
