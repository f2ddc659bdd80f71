import type { ColorDepth, LightingOptions, Palette } from 'nuru-engine';
import type { Context } from './context.ts';

export const PLACES = ['shore', 'caves', 'tower'] as const;
export type Place = (typeof PLACES)[number];

/** Each palette is chosen four times over, since no automatic fallback keeps ground and sky apart in the dark. */
export const PALETTE_SUFFIXES = { truecolor: '', 256: '256', 16: '16', mono: 'mono' } as const satisfies Record<
  ColorDepth,
  string
>;

const AMBIENT: Record<Place, string> = { shore: '#a4b0d4', caves: '#8080a8', tower: '#989cb4' };

/** Whether the terminal has the colours for light and shade. */
export function hasShades({ scene }: Context): boolean {
  return scene.colors === 'truecolor' || scene.colors === '256';
}

export function paletteOf({ assets, scene }: Context, name: Place | 'cast'): Palette {
  return assets[`${name}${PALETTE_SUFFIXES[scene.colors]}`];
}

/** The palettes for 256 colours are dark already, and dimming them would turn them grey. */
export function lightingOf(context: Context, place: Place): LightingOptions {
  if (context.scene.colors === 'truecolor') return { ambient: AMBIENT[place], haze: 0.24, bands: 14 };
  return { ambient: '#ffffff', haze: 0.12, bands: 6, visible: hasShades(context) };
}
