import { Particles, type ParticlesOptions } from 'nuru-engine';
import type { Place } from '../places.ts';
import { type World, Z } from '../world.ts';

/** For each place, its particles and how many start each second in a thousand cells of the screen. */
const WEATHER: Record<Place, ParticlesOptions & { density: number }> = {
  shore: { density: 14, glyphs: '/', colors: ['#8090c8'], speed: [42, 50], angle: 112, life: [0.3, 0.6], z: Z.props },
  caves: {
    density: 1.6,
    glyphs: '.··.',
    colors: ['#306068', '#68d8c8', '#306068'],
    speed: [1, 3],
    life: [3, 5],
    z: Z.glowing,
  },
  tower: { density: 60, glyphs: '/', colors: ['#88b8c8'], speed: [60, 70], angle: 120, life: [0.3, 0.5], z: Z.behind },
};

/** Rain or drifting spores, wherever the camera is. In the tower the rain is behind the wall, and shows in the windows. */
export function addWeather(world: World): void {
  const { level, place } = world;
  const { scene } = world.context;
  if (scene.colors === 'mono') return;
  const { density, ...look } = WEATHER[place];
  const stopsAt =
    place === 'tower' ? undefined : (x: number, y: number): boolean => level.cellAt({ x, y }).kind !== undefined;
  const weather = level.add(new Particles({ ...look, stopsAt }));
  weather.onUpdate(() => {
    weather.moveTo({ x: scene.camera.x - 4, y: scene.camera.y - 4 });
    weather.spread = { cols: scene.size.cols + 16, rows: scene.size.rows + 4 };
    weather.rate = (density * weather.spread.cols * weather.spread.rows) / 1000;
  });
  if (place !== 'tower') return;
  weather.run(function* () {
    for (;;) {
      yield scene.random.between(9, 18);
      world.flash('#d8f0ff', 0.25, 0.5);
    }
  });
}
