import { animation, PixelCanvas, type Point, Surface } from 'nuru-engine';

const COLORS = {
  w: '#ffffff',
  s: '#afc3d7',
  d: '#5f6f87',
  c: '#00d7ff',
  y: '#ffd75f',
  o: '#ff8700',
  g: '#5fd75f',
  m: '#d75fd7',
  p: '#875faf',
};
const art = (...lines: string[]): PixelCanvas => PixelCanvas.fromArt(lines, COLORS);
const points = (...pairs: number[][]): Point[] => pairs.map(([x, y]) => ({ x, y }));

export const SHIP = animation(
  ['.oy', 'oyw'].map((flame) => art('..dd......', '...sscc...', `${flame}sswwwww`, '...sssd...', '..dd......')),
  { durationMs: 60, anchor: { x: 5, y: 1 } },
);
export const DRONE = animation(
  [art('.gggg.', 'gwggwg', 'gggggg', '.g..g.'), art('.gggg.', 'gwggwg', 'gggggg', 'g....g')],
  { durationMs: 200, anchor: 'center' },
);
/** It points right, as an angle of 0 does. */
export const GUN = art('.ppp....', 'pmmmp...', 'pmwmssss', 'pmwmssss', 'pmmmp...', '.ppp....');
export const LASER = Surface.fromText('━━━', { fg: COLORS.c });
export const PLASMA = Surface.fromText('●', { fg: '#ff5f5f', bold: true });

export const ROCK = new PixelCanvas(10, 5);
const outline = points([3, 0], [7, 1], [9, 4], [8, 8], [4, 9], [0, 6], [1, 2]);
ROCK.polygon(outline, '#af875f', { fill: true });
ROCK.circle({ x: 3, y: 4 }, 1, '#5f4a3a', { fill: true });
ROCK.line({ x: 6, y: 7 }, { x: 7, y: 5 }, '#5f4a3a');
ROCK.line({ x: 3, y: 0 }, { x: 7, y: 1 }, '#d7af87');

export const BOSS = new PixelCanvas(24, 11);
const hull = points([0, 4], [8, 0], [23, 3], [19, 10], [23, 18], [8, 21], [0, 17], [9, 14], [9, 7]);
BOSS.polygon(hull, '#44475f', { fill: true });
BOSS.polygon(hull, COLORS.s);
for (const y of [8, 13]) BOSS.line({ x: 14, y }, { x: 17, y }, COLORS.c);
BOSS.circle({ x: 9, y: 10 }, 3, '#ff005f', { fill: true });
BOSS.circle({ x: 8, y: 10 }, 1, COLORS.y, { fill: true });
