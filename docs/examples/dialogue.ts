// A cut scene as a script: walk, talk, and wait for an answer.
import { Actor, Dialogue, defineGame, Level, Menu, PixelCanvas, withTheme } from 'nuru-engine';

const legend = withTheme('shore', {
  ground: { value: 1, char: '#', solid: true },
  plank: { value: 2, char: '=', oneWay: true },
  water: { value: 3, char: '~' },
});
const across = (middle: string): string => '#'.repeat(30) + middle.repeat(20) + '#'.repeat(14);
const MAP = [...Array(9).fill(''), across('='), across(' '), ...Array(6).fill(across('~')), across('#')];

const PERSON = ['.hhh.', 'hhhhh', '.ffk.', '.fff.', 'ccccc', 'fcccf', '.c.c.', '.k.k.'];
const person = (h: string, c: string) => PixelCanvas.fromArt(PERSON, { h, c, f: '#ffd0a0', k: '#202030' });

export default defineGame({
  title: 'Dialogue',
  size: { cols: 64, rows: 18 },

  start({ scene, scenes }) {
    scene.background = '#5888c0';
    const level = scene.add(Level.fromText(MAP, legend));
    const body = { gravity: 60 };
    const hero = level.add(new Actor(person('#805028', '#d84040'), { at: { x: 1, y: 5 }, body }));
    const guard = level.add(new Actor(person('#e0e4f0', '#283c88'), { at: { x: 44, y: 5 }, body, flipX: true }));

    const look = { box: true, fg: '#f8f0e0', bg: '#202838' };
    const say = (...pages: string[]) => scene.hud.add(new Dialogue(pages, { ...look, title: 'Guard' }));

    // Each `yield` waits: for a walk, for seconds, for a list of these, or for a dialogue or a menu to close.
    scene.run(function* () {
      yield [hero.walkTo({ x: 21, y: 5 }), guard.walkTo({ x: 32, y: 5 })];
      yield 0.3;
      yield say('Halt! This bridge costs a coin. (Press Enter.)');
      const answer = scene.hud.add(new Menu(['Pay', 'Turn back'], { ...look, closes: true, pin: 'bottom' }));
      yield answer;
      const hasPaid = answer.choice === 0;
      yield say(hasPaid ? 'Thank you. Mind the loose plank.' : 'Suit yourself. The ferry comes on Tuesday.');
      hero.flipX = !hasPaid;
      yield hero.walkTo({ x: hasPaid ? 59 : 0, y: 5 }, 20);
      scenes.restart('iris');
    });
  },
});
