import type { Context } from '../context.ts';
import type { Place } from '../places.ts';

const SEA_VOLUME = { title: 1, shore: 1, caves: 0.3, tower: 0.55 };

/** The music of a place, and the sea as it is heard from there. Both go on under the menus. */
export function playAmbience({ audio, scene }: Context, place: Place | 'title'): void {
  audio.music(`${place}Music`, { fade: 2 });
  const sea = audio.play('sea', { loop: true, fadeIn: 2, volume: SEA_VOLUME[place] });
  scene.on('remove', () => sea.stop(2));
}
