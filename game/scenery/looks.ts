// How the game's ground looks: one of the engine's themes for each place, and rules for what the themes do not know.
import { type Kind, Surface, type ThemeName, withTheme } from 'nuru-engine';
import type { Kinds } from '../legend.ts';
import type { Place } from '../places.ts';
import type { Slots } from './slots.ts';

const THEMES: Record<Place, ThemeName> = { shore: 'shore', caves: 'cave', tower: 'castle' };

/** A false wall gives itself away by jagged cracks with a bright lip. */
function cracks({ backDark, rockLight }: Slots): Surface {
  const tile = new Surface(6, 12);
  for (let y = 0; y < tile.rows; y++) {
    for (let x = 0; x < tile.cols; x++) {
      const [upper, lower] = [2 * y, 2 * y + 1].map(
        (row) => [backDark, rockLight][(x + Math.abs((row % 4) - 2) + (row >> 2)) % tile.cols],
      );
      if (lower !== undefined) tile.set(x, y, { glyph: '▄', fg: lower, bg: upper });
      else if (upper !== undefined) tile.set(x, y, { glyph: '▀', fg: upper });
    }
  }
  return tile;
}

function ownLooks(colors: Slots): Partial<Record<keyof Kinds, Partial<Kind>>> {
  const { wood, woodDark, ember, accent, accentDark } = colors;
  return {
    secret: { themeAs: 'ground', lookRules: [{ tile: cracks(colors) }] },
    pearl: { themeAs: 'ground' },
    spikes: { themeAs: 'spikes' },
    door: { themeAs: 'door' },
    torch: { themeAs: 'torch' },
    litVeil: { themeAs: 'none' },
    ember: { look: { glyph: '♦', fg: ember } },
    crumbling: { look: { glyph: '▚', fg: wood, bg: woodDark }, lookRules: [{ tile: ['▚▞'] }] },
    crystal: {
      look: { glyph: '▙', fg: accentDark },
      lookRules: [
        { when: { left: 'other' }, glyph: '▟', fg: accent },
        { when: { above: 'same' }, glyph: '▌', fg: accent, bg: accentDark },
      ],
    },
  };
}

/** A legend with the looks of a place. The kinds that `keepsLook` names stay as they are. */
export function withScenery(
  kinds: Kinds,
  place: Place,
  colors: Slots,
  keepsLook: (name: string) => boolean = () => false,
): Kinds {
  const own = ownLooks(colors);
  const entries = Object.entries(kinds).map(([name, kind]) => [
    name,
    {
      ...kind,
      ...(kind.spawn && { look: { glyph: null } }),
      ...(keepsLook(name) ? { themeAs: 'none' } : own[name as keyof Kinds]),
    },
  ]);
  const { rockDeep, rockDark, rock, rockLight, top, topLight, wood, woodDark, metal, hazard } = colors;
  const { water, waterDeep, foam, ember: gold, flame, accent, accentDark } = colors;
  return withTheme(THEMES[place], Object.fromEntries(entries) as Kinds, {
    ...{ rockDeep, rockDark, rock, rockLight, top, topLight, wood, woodDark, metal, hazard },
    ...{ water, waterDeep, foam, gold, flame, accent, accentDark },
  });
}
