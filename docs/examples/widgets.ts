// A battle screen made of panels, bars, a menu and a message log.
import { Bar, defineGame, Log, Menu, Panel, PixelCanvas, RichText, Sprite } from 'nuru-engine';

const SLIME = [
  '.....gggg.....',
  '...ggwwgggg...',
  '..ggwggggggg..',
  '.gggkkggkkggg.',
  '.gggkkggkkggg.',
  'gggggggggggggg',
  'dgggggkkgggggd',
  '.dddddddddddd.',
];

export default defineGame({
  title: 'Widgets',
  size: { cols: 64, rows: 18 },
  mouse: true,

  start({ scene, random, scenes }) {
    scene.background = '#161a2c';
    const look = { box: true, fg: '#d8dcf0', boxColor: '#5868a0' };
    const page = scene.hud.add(new Panel({ layout: 'column' }));
    const top = page.add(new Panel({ layout: 'row' }));
    const enemy = top.add(new Panel({ ...look, title: 'Slime', layout: 'column' }));
    const side = top.add(new Panel({ ...look, title: 'You', layout: 'column', cols: 26, gap: 1 }));
    const log = page.add(new Log({ ...look, title: 'Log', rows: 7 }));
    log.write('A slime blocks the way. Choose with the arrows and Enter.');

    // A widget that is given a function reads it for each frame.
    const left = { slime: 60, health: 30, mana: 12 };
    enemy.add(new Bar(() => left.slime, { max: 60, fg: '#58d070', bg: '#203828' }));
    const picture = PixelCanvas.fromArt(SLIME, { g: '#58d070', d: '#309050', w: '#e0ffe0', k: '#102818' });
    enemy.add(new Sprite(picture, { pin: 'center' }));
    side.add(new Bar(() => left.health, { max: 30, fg: '#f06070', bg: '#402028', label: () => `${left.health}/30` }));
    side.add(
      new RichText(() => [
        { text: 'Mana ', fg: look.fg },
        { text: '◆'.repeat(left.mana), fg: '#60b0ff' },
      ]),
    );

    function attack(name: string, damage: number, mana: number): void {
      const bite = random.integer(2, 5);
      Object.assign(left, { slime: left.slime - damage, health: left.health - bite, mana: left.mana - mana });
      log.write([`Your ${name} does `, { text: `${damage} damage`, fg: 'gold', bold: true }, '.']);
      log.write(['The slime bites for ', { text: `${bite}`, fg: '#f06070', bold: true }, '.']);
      if (left.slime <= 0 || left.health <= 0) scenes.restart('dissolve');
    }
    const items = () => [
      { label: 'Sword', key: 's', action: () => attack('sword', random.integer(4, 8), 0) },
      { label: 'Fireball', key: 'f', disabled: left.mana < 5, action: () => attack('fireball', 15, 5) },
      { label: 'Quit', key: 'q', action: () => scenes.pop() },
    ];
    side.add(new Menu(items, { fg: look.fg }));
  },
});
