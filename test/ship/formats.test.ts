import { cpSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import jpeg from 'jpeg-js';
import { encodePicture } from 'nuru-engine/formats';
import { expect, test } from 'vitest';
import { Surface } from '../../engine/cells/surface.ts';
import { ase, asepriteFile, bmpFile } from '../../tools/dev/fuzz/art-examples.ts';
import { CHROMIUM, openPage, serve, waitForText } from '../support/browser.ts';
import { nuru, scratch } from '../support/command.ts';
import { Pty } from '../support/pty.ts';

const gameWith = (members, before = '') =>
  `import { defineGame, Sprite, Text } from 'nuru-engine';${before}\nexport default defineGame({ title: 'T', ${members} });\n`;

test("a one-line game's builds stay small, and carry no reader", () => {
  const cwd = scratch({ 'game.ts': gameWith("start: ({ scene }) => void scene.add(new Text('Hello'))") });
  nuru(['build', 'game.ts', '-o', 'one.js'], { cwd });
  nuru(['web', 'game.ts', '-o', 'web'], { cwd });
  expect(statSync(join(cwd, 'one.js')).size).toBeLessThan(1_100_000);
  expect(statSync(join(cwd, 'web/game.js')).size).toBeLessThan(800_000);
  for (const name of ['one.js', 'web/game.js']) {
    expect(
      readFileSync(join(cwd, name), 'utf8').match(
        /is not an? (Aseprite|JPEG|BMP|XBin|REXPaint|FIGlet|PNG)|neuquant|folder without/,
      ),
    ).toBeNull();
  }
});

test('a build carries a folder of frames and what scales it, and no other reader', async () => {
  const cwd = scratch({
    'run/10.txt': 'bbbb\nbbbb',
    'run/9.txt': 'aaaa\naaaa',
    'game.ts': gameWith(`assets: { run: { file: 'run', width: 2 } },
      start: ({ scene, assets }) => void scene.add(new Text(assets.run.frames.map(({ surface }) => surface.toText()).join('+')))`),
  });
  nuru(['build', 'game.ts', '-o', 'one.js'], { cwd });
  rmSync(join(cwd, 'run'), { recursive: true });
  expect(readFileSync(join(cwd, 'one.js'), 'utf8')).not.toContain('is not a JPEG');
  await new Pty(process.execPath, ['one.js'], { cwd }).waitFor('aa+bb');
});

test.skipIf(!CHROMIUM)('a page loads files that it chooses as it runs, and writes them as bytes', async () => {
  const sprite = await encodePicture(
    { frames: ['a', 'b'].map((text) => ({ surface: Surface.fromText(text, { fg: '#123456' }), durationMs: 50 })) },
    'art/s.nui',
  );
  const cwd = scratch({
    ...Object.fromEntries(sprite.files.map(({ path, data }) => [path, data])),
    'art/p.jpg': jpeg.encode({ width: 3, height: 2, data: Array(24).fill(255) }).data,
    'art/p.bmp': bmpFile([1, 1, 24], [1, 2, 3, 0]),
    'art/p.ase': asepriteFile([2, 1], [[ase.layer('a'), ase.cel(0, [1, 1], [9, 9, 9, 255])]]),
    'game.ts': gameWith(
      `start({ scene }) {
        const lines: string[] = [];
        scene.add(new Text(() => lines.join('\\n')));
        void (async () => {
          for (const name of ['s.nui?v=2', 'p.jpg', 'p.bmp', 'p.ase', 'none.png']) {
            lines.push(await loadPicture('art/' + name).then(async (picture) => {
              const again = await loadPicture('x.dur', await encodePicture(picture, 'x.dur'));
              return [picture.format, again.cols, again.frames.length, picture.frames[0].surface.get(0, 0).fg].join(' ');
            }, (error) => error.message));
          }
        })();
      }`,
      "import { encodePicture, loadPicture } from 'nuru-engine/formats';",
    ),
  });
  expect(nuru(['web', 'game.ts', '-o', 'web'], { cwd }).stderr).toBe('');
  cpSync(join(cwd, 'art'), join(cwd, 'web/art'), { recursive: true });
  const { page } = await openPage(`${await serve(join(cwd, 'web'))}index.html`);
  await waitForText(
    page,
    /nui 1 2 #123456\s+jpeg 3 1 #ffffff\s+bmp 1 1 #030201\s+aseprite 2 1 #090909\s+art\/none.png: no such file/,
  );
});
