/** Shows all that reaches it from outside: keys, the mouse, time, random numbers, the window and a save. */
export const DICE = `import { defineGame, Text } from 'nuru-engine';

export default defineGame({
  title: 'Dice',
  size: { cols: 40, rows: 8 },
  mouse: true,
  actions: { roll: ['r'], keep: ['k'], crash: ['x'], hang: ['h'], leave: ['l'] },
  start({ scene, scenes, input, random, saves }) {
    const rolls: string[] = [];
    let [steps, click, kept] = [0, 'none', '-'];
    const before = saves.load('best') ?? 'nothing';
    scene.add(new Text(() => \`rolls \${rolls.length}: \${rolls.join(' ')}\\nbefore \${before}\\nkept \${kept}\\nclick \${click}\\nreleases \${input.keyReleases}\`, { fg: 214 }));
    scene.onUpdate(() => {
      steps++;
      if (input.pressed('roll')) rolls.push(\`\${random.integer(0, 999)}@\${steps}\`);
      if (input.pressed('keep')) kept = String(saves.save('best', rolls.length));
      if (input.mouse.pressed) click = \`\${input.mouse.x},\${input.mouse.y}\`;
      if (input.pressed('crash')) throw new Error(\`lost after \${rolls.join(' ')}\`);
      if (input.pressed('hang')) for (saves.save('hung', true); ; );
      if (input.pressed('leave')) scenes.pop();
    });
  },
});
`;

/** A game whose `start` has these lines; the first of them is line 5 of its file. */
export function gameWith(body, { head = '', options = '' } = {}) {
  return `import { Actor, defineGame, Level, Sprite, Surface, Text } from 'nuru-engine'; ${head}
export default defineGame({
  title: 'Test', ${options}
  start({ scene, scenes, assets, input, random, saves, quit }) {
    ${body}
  },
});
`;
}

export const trimmed = (screen) =>
  screen
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean)
    .join('\n');
