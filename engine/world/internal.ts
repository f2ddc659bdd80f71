// The keys of what the engine reads on a level; see scene/internal.ts.

export const TERRAIN = Symbol('terrain');
export const SIMULATION = Symbol('simulation');
export const REFRESH = Symbol('refresh');
