import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { SAMPLES } from '../../cells/scripts.ts';
import { CHROMIUM, openPage, screenOf, waitForText } from '../../support/browser.ts';
import { nuru, scratch } from '../../support/command.ts';

// Each row is blue up to a red cell. The last two differ only in a second mark.
const ROWS = [...SAMPLES, ['ọ', 1], ['ọ́', 1]];
const GAME = `import { defineGame, Sprite, Surface } from 'nuru-engine';
const cells = new Surface(20, ${ROWS.length});
${JSON.stringify(ROWS)}.forEach(([text], y) => {
  cells.write(cells.write(0, y, text, { bg: '#00f' }), y, '|', { fg: '#f00', bg: '#f00' });
});
export default defineGame({ size: { cols: 20, rows: cells.rows }, start({ scene }) { scene.add(new Sprite(cells)); } });`;

async function screenshotLines(page) {
  const { data, width, height, channels } = decode(await page.screenshot());
  const colorAt = (at) => `#${Buffer.from(data.subarray(at, at + 3)).toString('hex')}`;
  const line = (y) => Array.from({ length: width }, (_, x) => colorAt((y * width + x) * channels));
  return Array.from({ length: height }, (_, y) => line(y));
}

test.skipIf(!CHROMIUM)('a page keeps clusters whole and in their cells, and draws their marks', async () => {
  const cwd = scratch({ 'game.ts': GAME });
  expect(nuru(['web', 'game.ts', '-o', 'site'], { cwd }).stderr).toBe('');
  const [width, height] = [10, 20];
  const viewport = { width: 20 * width, height: ROWS.length * height };
  const { page, problems } = await openPage(pathToFileURL(join(cwd, 'site/index.html')).href, { viewport });
  await waitForText(page, 'ọ́|');
  expect((await screenOf(page)).split('\n').map((row) => row.trimEnd())).toEqual(ROWS.map(([text]) => `${text}|`));

  let lines = [];
  const redColumns = async () => {
    lines = await screenshotLines(page);
    return ROWS.map((_, y) => lines[y * height].lastIndexOf('#ff0000') + 1);
  };
  await expect.poll(redColumns, { timeout: 30_000 }).toEqual(ROWS.map(([, cols]) => (cols + 1) * width));
  const inkAboveLetter = (y) =>
    lines
      .slice(y * height, y * height + 6)
      .flatMap((line) => line.slice(0, width).filter((color) => color !== '#0000ff')).length;
  expect(inkAboveLetter(ROWS.length - 1)).toBeGreaterThan(inkAboveLetter(ROWS.length - 2));
  expect(problems).toEqual([]);
});
