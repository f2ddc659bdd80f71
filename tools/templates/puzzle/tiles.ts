import { PixelCanvas, type Tileset } from 'nuru-engine';

/** Six pixels each way. */
export const TILE = { cols: 6, rows: 3 };
export const FLOOR = ['#2a2740', '#2f2c48'];

const STONE = { a: '#8787af', b: '#5f5f87', '-': '#3a3a4a' };
const HERO = { r: '#f0524f', s: '#ffd0a0', e: '#40283a', b: '#4aa8ff' };
const CRATE = ['aaaaab', 'abccbd', 'acbbcd', 'acbbcd', 'abccbd', 'bddddd'];

/** The picture for each glyph of a level. */
export const TILES: Tileset = {
  '#': PixelCanvas.fromArt(['aaaaa-', 'bbbbb-', '------', 'aa-aaa', 'bb-bbb', '------'], STONE),
  '.': PixelCanvas.fromArt(['......', '..gg..', '.g..g.', '.g..g.', '..gg..', '......'], { g: '#5fe08a' }),
  $: PixelCanvas.fromArt(CRATE, { a: '#f2b866', b: '#d08c3c', c: '#9a5c28', d: '#74421e' }),
  '*': PixelCanvas.fromArt(CRATE, { a: '#a8f5b8', b: '#5fd884', c: '#2f9a58', d: '#1f7044' }),
  '@': PixelCanvas.fromArt(['.rrrr.', '.eses.', '.ssss.', 'sbbbbs', '.bbbb.', '.r..r.'], HERO),
};
