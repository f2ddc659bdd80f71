import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'vitest';
import { ase, asepriteFile } from '../../../tools/dev/fuzz/art-examples.ts';
import { scratch } from '../../support/command.ts';
import { nuruInPty } from '../../support/pty.ts';
import { gameWith } from './games.ts';

const hero = (width) => asepriteFile([4, 2], [[ase.layer('a'), ase.cel(0, [width, 1], Array(4 * width).fill(255))]]);

test('a save in Aseprite, and a new frame in a folder, show in the running game', async () => {
  const cwd = scratch({
    'hero.aseprite': hero(1),
    'run/1.txt': 'a',
    'game.ts': gameWith(
      `scene.add(new Text(() => '[    ] frames: ' + assets.run.frames.length));
      scene.add(new Sprite(assets.hero, { at: { x: 1, y: 0 } }));`,
      { options: "assets: { hero: 'hero.aseprite', run: 'run' }," },
    ),
  });
  const pty = nuruInPty(['run', 'game.ts', '--watch'], { cwd });
  await pty.waitFor('[▀   ] frames: 1');
  writeFileSync(join(cwd, 'hero.aseprite'), hero(3));
  await pty.waitFor('[▀▀▀ ] frames: 1');
  writeFileSync(join(cwd, 'run/2.txt'), 'b');
  await pty.waitFor('[▀▀▀ ] frames: 2');
});
