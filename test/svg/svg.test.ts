import { describe, expect, test } from 'vitest';
import { Surface } from '../../engine/cells/surface.ts';
import { toSvg } from '../../engine/svg/svg.ts';
import { SAMPLES } from '../cells/scripts.ts';
import { pixels } from '../formats/support.ts';
import { CHROMIUM, openPage } from '../support/browser.ts';

const [R, B, BLACK] = ['#ff0000', '#0000ff', '#000000'];
const frame = (text, pen, durationMs = 100) => ({ surface: Surface.fromText(text, pen), durationMs });
const open = async (svg, options) => (await openPage(`data:image/svg+xml,${encodeURIComponent(svg)}`, options)).page;

async function screenshot(page, width, height) {
  return pixels({ 'a.png': await page.screenshot({ clip: { x: 0, y: 0, width, height } }) });
}

test('blocks are shapes, and a row that recurs is stored once', () => {
  const svg = toSvg([frame(['▀▀🬂⠁─', 'a'], { fg: 1 }), frame(['▀▀🬂⠁─', 'b'], { fg: 1 })]);
  expect(svg).not.toMatch(/[▀🬂⠁─]/u);
  expect(svg.match(/<path /g)).toHaveLength(1);
});

describe.skipIf(!CHROMIUM)('in a browser', () => {
  test('clusters stay whole, and what follows them stays in its column', async () => {
    const page = await open(toSvg([frame(SAMPLES.map(([text]) => `${text}✓`))]));
    const rows = await page.evaluate(() =>
      [...document.querySelectorAll('g')].map((row) => [row.textContent, row.lastChild.getStartPositionOfChar(0).x]),
    );
    expect(rows).toEqual(SAMPLES.map(([text, width]) => [`${text}✓`, width * 12]));
  });

  test.each([1, 1.37])('blocks join without seams at a scale of %d', async (deviceScaleFactor) => {
    const page = await open(toSvg([frame(['▀▄▌🬂', '▞█🬎▐', '▄▀▐▚'], { fg: R, bg: B })]), { deviceScaleFactor });
    const rows = await screenshot(page, 35, 53);
    expect(new Set(rows.flat())).toEqual(new Set([R, B]));
    const at = (x, y) => rows[Math.floor(y * 18 * deviceScaleFactor)][Math.floor(x * 9 * deviceScaleFactor)];
    expect([at(0.5, 0.25), at(0.5, 0.75), at(2.25, 0.5), at(2.75, 0.5), at(3.5, 0.2), at(3.5, 0.45)]).toEqual([
      R,
      B,
      R,
      B,
      R,
      B,
    ]);
  });

  test('each frame shows for its own time, and then they repeat or stop', async () => {
    const frames = [
      frame('█', { fg: R }, 100),
      frame('█', { fg: 2 }, 0),
      frame(' ', {}, 300),
      frame('█', { fg: B }, 100),
    ];
    for (const [loop, afterwards] of [
      [true, R],
      [false, B],
    ]) {
      const page = await open(toSvg(frames, { loop }));
      const seen = [];
      for (const seconds of [0.09, 0.11, 0.39, 0.41, 0.55]) {
        await page.evaluate((time) => {
          document.documentElement.pauseAnimations();
          document.documentElement.setCurrentTime(time);
        }, seconds);
        seen.push((await screenshot(page, 9, 18))[9][4]);
      }
      expect(seen).toEqual([R, BLACK, BLACK, B, afterwards]);
    }
  });

  test('text stays text, in its own cells', async () => {
    const markup = '</text><script>"x"</script> &amp;';
    const page = await open(toSvg([frame([markup, '漢 a b'], { bold: true })], { title: `${markup}\x1b\uffff` }));
    const found = await page.evaluate(() => ({
      title: document.title,
      scripts: document.querySelectorAll('script, parsererror').length,
      texts: [...document.querySelectorAll('text')].map((text) => [
        text.textContent,
        text.getStartPositionOfChar(text.textContent.length - 1).x / 12,
      ]),
    }));
    expect(found).toEqual({
      title: `${markup}\\x1b`,
      scripts: 0,
      texts: [
        [markup, markup.length - 1],
        ['漢', 0],
        ['a b', 5],
      ],
    });
  });
});
