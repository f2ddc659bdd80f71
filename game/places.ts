import type { Palette } from 'nuru-engine';
import type { Context } from './context.ts';

export const PLACES = ['shore', 'caves', 'tower'] as const;
export type Place = (typeof PLACES)[number];

/** The light that each place has without the lantern. */
export const AMBIENT: Record<Place, string> = { shore: '#a4b0d4', caves: '#8080a8', tower: '#989cb4' };

/** Whether the terminal has the colours for light and shade. */
export function hasShades({ scene }: Context): boolean {
  return scene.colors === 'truecolor' || scene.colors === '256';
}

export function paletteOf(context: Context, place: Place): Palette {
  return context.assets[hasShades(context) ? place : (`${place}16` as const)];
}

/** The characters are drawn in ANSI's colours, which need no palette where they are all there is. */
export function castPalette(context: Context): Palette | undefined {
  return hasShades(context) ? context.assets.cast : undefined;
}
