import { Emitter, type Legend, Level, type LevelPicture, Lighting, type Palette, Particles, Shade } from 'nuru-engine';
import type { Context } from './context.ts';
import { completeLegend, type Kinds, textsOf } from './legend.ts';
import { hasShades, lightingOf, PLACES, type Place, paletteOf } from './places.ts';
import { withScenery } from './scenery/looks.ts';
import { addSurroundings, ownScenery } from './scenery/own-scenery.ts';
import { colorsOf, SLOT } from './scenery/slots.ts';
import { loadSettings, type Settings } from './settings.ts';

export interface PlayedLevel extends LevelPicture {
  /** Only for a player's own level: a legend besides ours whose looks nobody chose, and which the scenery replaces. */
  stock?: Legend;
}

export interface WorldEvents {
  /** The keeper is back at the last brazier. */
  respawn: undefined;
  /** A lever was pulled. */
  signal: { channel: number };
  /** The keeper has reached the way out, or lit the lamp. */
  finish: undefined;
}

/** The lighting is at z 100. What must always be seen is drawn over it, at its own brightness. */
export const Z = { behind: -1, props: 10, glowing: 110, enemies: 120, keeper: 130, effects: 140 };

/** A level with what its actors share: its place, its light, effects, and events. */
export class World extends Emitter<WorldEvents> {
  readonly level: Level<Kinds>;
  readonly place: Place;
  readonly title: string;
  /** For the characters' sprites. */
  readonly palette: Palette;
  readonly sparks = new Particles({ glyphs: '*+·', colors: ['#fff4c0', '#ffc040', '#e06820'], z: Z.enemies });
  readonly dust = new Particles({
    glyphs: '•·',
    colors: ['#c8c0b8', '#807880'],
    speed: [4, 10],
    angle: [180, 360],
    life: [0.15, 0.35],
    gravity: 20,
    z: Z.glowing,
  });
  private settings: Settings;

  constructor(
    readonly context: Context,
    picture: PlayedLevel,
  ) {
    super();
    const { scene } = context;
    const legend = completeLegend(picture.legend);
    const setting = (name: string): string | undefined =>
      textsOf(legend.start, name)[0] ?? textsOf({ data: picture.map?.properties }, name)[0];
    const named = PLACES.find((place) => place === setting('place') || textsOf(legend.start, 'place').includes(place));
    this.place = named ?? 'shore';
    this.title = setting('title') ?? 'Lantern';
    this.palette = paletteOf(context, 'cast');
    this.settings = loadSettings(context);
    scene.on('resume', () => {
      this.settings = loadSettings(context);
    });

    const openEdges = ['top', 'bottom'] as const;
    if (picture.stock) {
      // A player's level has colours of its own, not the slots of our palettes.
      const own = ownScenery(context, picture, this.place, picture.stock);
      this.level = scene.add(new Level(own.picture, own.legend, { openEdges }));
      addSurroundings(this, own.surroundings);
    } else {
      const colors = paletteOf(context, this.place);
      const palette = scene.colors === 'truecolor' ? undefined : colors;
      const looks = withScenery(legend, this.place, palette ? SLOT : colorsOf(colors));
      this.level = scene.add(new Level(picture, looks, { palette, openEdges }));
    }
    this.level.add(new Lighting(lightingOf(context, this.place)));
    this.level.add(this.sparks);
    this.level.add(this.dust);
  }

  shake(cells: number, seconds?: number): void {
    if (!this.settings.calm) this.context.scene.camera.shake(cells, seconds);
  }

  flash(color: string, amount: number, seconds: number): void {
    if (this.settings.calm || !hasShades(this.context)) return;
    const shade = this.level.add(new Shade({ color, amount, z: Z.effects }));
    shade.tween(shade, { amount: 0 }, { seconds, easing: 'out' });
    shade.after(seconds, () => shade.remove());
  }
}
