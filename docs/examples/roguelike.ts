// A generated cave with fog of war, and bats that take turns.
import { Actor, DistanceMap, defineGame, Fog, generateMap, Level, Surface, TurnOrder, Viewport } from 'nuru-engine';

const legend = {
  wall: { value: 1, char: '#', solid: true, look: { glyph: '▒', fg: '#b08860', bg: '#705038' } },
  floor: { value: 2, char: '.', look: { glyph: '·', fg: '#907858', bg: '#30281c' } },
};
const HELP = 'arrows walk and strike, q quits';
const ARROWS = ['left', 'right', 'up', 'down'] as const;

export default defineGame({
  title: 'Roguelike',
  size: { cols: 64, rows: 18 },
  onDemand: true,
  actions: { left: ['left'], right: ['right'], up: ['up'], down: ['down'] },

  start({ scene, input, random }) {
    scene.background = '#08080c';
    const map = generateMap('caves', { cols: 40, rows: 26, random });
    const view = scene.hud.add(new Viewport({ box: true, title: HELP, fg: '#c0a888', tile: { cols: 2, rows: 1 } }));
    const level = view.add(Level.fromText(map.lines, legend));
    const fog = level.add(new Fog());

    const places = random.shuffle(map.floor);
    const add = (glyph: string, fg: string): Actor =>
      level.add(new Actor(Surface.fromText(glyph, { fg, bold: true }), { at: places.pop(), body: { solid: true } }));
    const hero = add('@', '#ffffff');
    // At half the hero's speed, a bat gets every other turn.
    const turns = new TurnOrder<Actor>((actor) => (actor === hero ? 1 : 0.5));
    for (let count = 0; count < 9; count++) turns.add(add('b', '#ff70a0'));
    turns.add(hero);
    view.camera.follow(hero);
    fog.see(level.fieldOfView(hero, 9));

    hero.onUpdate(() => {
      const [left, right, up, down] = ARROWS.map((action) => Number(input.repeated(action)));
      if (left + right + up + down === 0) return;
      if (!hero.step(right - left, down - up)) hero.body.blockedBy?.remove();
      const toHero = new DistanceMap(level, hero);
      for (let bat = turns.next(); bat && bat !== hero; bat = turns.next()) {
        const next = level.canSee(bat, hero, { radius: 9 }) ? toHero.towards(bat) : undefined;
        if (next) bat.step(next.x - bat.x, next.y - bat.y);
      }
      fog.see(level.fieldOfView(hero, 9));
    });
  },
});
