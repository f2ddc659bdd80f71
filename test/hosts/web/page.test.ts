import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { decode } from 'fast-png';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { CHROMIUM, openPage, screenOf, serve, waitForText } from '../../support/browser.ts';
import { nuru, ROOT } from '../../support/command.ts';
import { DEMO } from '../../support/demo.ts';

const TITLE = '</title><script>window.hacked = 1</script> & "co"';
const PROBE = `import { defineGame, Text } from 'nuru-engine';
export default defineGame({
  title: ${JSON.stringify(TITLE)},
  mouse: true,
  actions: { right: ['right', 'd'], jump: ['space'], fire: ['f'], save: ['s'], fail: ['b'], late: ['t'], reject: ['r', 'alt+up'] },
  start({ scene, input, saves }) { scene.on('remove', () => saves.save('left', true)); scene.on('hide', () => saves.save('hidden', true));
    const seen = { key: '', mouse: '', repeats: 0, saved: saves.load('count') ?? 0 };
    for (const type of ['key', 'keyRelease']) scene.on(type, (event) => { seen.key = event.key + ' ' + event.phase + ' ' + (event.text ?? '-'); });
    scene.on('mouse', (event) => { seen.mouse = [event.phase, event.button ?? event.wheel ?? '-', event.x, event.y].join(' '); });
    scene.onUpdate(() => {
      if (input.repeated('right') && !input.pressed('right')) seen.repeats++;
      if (input.pressed('save')) saves.save('count', ++seen.saved);
      if (input.pressed('fail')) throw new RangeError('<b>too far</b>');
      if (input.pressed('late')) setTimeout(() => { throw new Error('from a timer'); });
      if (input.pressed('reject')) Promise.reject(new Error('from a promise'));
    });
    const held = () => ['right', 'jump', 'fire'].filter((name) => input.held(name)).join() || 'none';
    scene.add(new Text(() => [
      'held ' + held() + '.', 'key ' + seen.key, 'mouse ' + seen.mouse, 'saved ' + seen.saved, 'repeats ' + seen.repeats,
      'size ' + scene.size.cols + 'x' + scene.size.rows, 'releases ' + input.keyReleases, '😀世|',
    ].join('\\n'), { at: { x: 0, y: 3 } }));
  },
});`;

// Every cell is red, each in another way, text too, but for one sextant in the corner.
const BLOCKS = `import { defineGame, Sprite, Surface } from 'nuru-engine';
const cells = new Surface(40, 12);
const ways = [{ glyph: '█', fg: '#f00', bg: '#00f' }, { glyph: ' ', bg: '#f00' }, { glyph: '█', fg: 196 }, { glyph: 'W', fg: '#f00', bg: '#f00' }];
for (let y = 0; y < 12; y++) for (let x = 0; x < 40; x++) cells.set(x, y, ways[y < 6 ? 0 : (x + y) % 4]);
cells.set(0, 0, { glyph: '\\u{1fb00}', fg: '#0f0', bg: '#f00' });
export default defineGame({ size: { cols: 40, rows: 12 }, start({ scene }) { scene.add(new Sprite(cells)); } });`;

describe.skipIf(!CHROMIUM)('a page made by nuru web', () => {
  let folder = '';
  const fileUrl = (name) => pathToFileURL(join(folder, name, 'index.html')).href;
  const openProbe = async (options) => {
    const opened = await openPage(fileUrl('probe'), options);
    await waitForText(opened.page, 'held none.');
    return opened;
  };

  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), 'nuru-'));
    for (const [name, source] of Object.entries({ probe: PROBE, blocks: BLOCKS })) {
      writeFileSync(join(folder, `${name}.ts`), source);
      expect(nuru(['web', `${name}.ts`, '-o', name, '--pad', 'x=f'], { cwd: folder }).stderr).toBe('');
    }
    expect(nuru(['web', join(ROOT, 'game/index.ts'), '-o', 'demo'], { cwd: folder }).stderr).toBe('');
  });
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  test('plays the demo from a static host, and asks for nothing elsewhere', async () => {
    const address = await serve(join(folder, 'demo'));
    const { page, problems, requests } = await openPage(`${address}index.html`);
    await waitForText(page, DEMO.opening);
    for (const key of DEMO.keysToPlay) await page.keyboard.press(key.replace(/^./, (first) => first.toUpperCase()));
    await waitForText(page, DEMO.playing);
    await page.keyboard.down('ArrowRight');
    await waitForText(page, DEMO.afterRunning);
    expect(problems).toEqual([]);
    expect(requests.map((url) => url.replace(/\?.*/, ''))).toEqual([`${address}index.html`, `${address}game.js`]);
  });

  test('plays the demo on a phone, with two thumbs, and keeps what was found', async () => {
    const phone = { viewport: { width: 844, height: 390 }, hasTouch: true, isMobile: true };
    const { page, problems } = await openPage(`${await serve(folder)}demo/index.html`, phone);
    await waitForText(page, DEMO.opening);
    const device = await page.context().newCDPSession(page);
    const button = (name) => page.getByRole('button', { name, exact: true });
    const touch = async (...names) => {
      const boxes = await Promise.all(names.map((name) => button(name).boundingBox()));
      const touchPoints = boxes.map(({ x, y, width, height }, id) => ({ x: x + width / 2, y: y + height / 2, id }));
      await device.send('Input.dispatchTouchEvent', { type: names.length ? 'touchStart' : 'touchEnd', touchPoints });
    };
    const [screen, pad, hood] = await Promise.all(
      [page.locator('#game'), button('right'), button('hood')].map((part) => part.boundingBox()),
    );
    expect([pad.x + pad.width <= screen.x, screen.x + screen.width <= hood.x]).toEqual([true, true]);
    await button('jump').tap();
    await waitForText(page, DEMO.playing);
    await touch('right');
    await waitForText(page, DEMO.afterRunning);
    await touch('right', 'pause');
    await waitForText(page, 'Paused');
    await touch();
    await button('down').tap();
    await waitForText(page, '> Help');
    await page.reload();
    await waitForText(page, 'Continue');
    await button('use').tap();
    await waitForText(page, DEMO.afterRunning);
    await page.keyboard.press('x');
    await button('jump').waitFor({ state: 'hidden' });
    expect(problems).toEqual([]);
  });

  test('reports real releases, whatever the layout or Shift does, and lets go with the focus', async () => {
    const { page, problems } = await openProbe();
    expect(await screenOf(page)).toContain('releases true');
    await page.keyboard.down('ArrowRight');
    await page.keyboard.down('Space');
    await waitForText(page, 'held right,jump.');
    await page.keyboard.up('ArrowRight');
    await waitForText(page, 'held jump.\nkey right release');
    await page.keyboard.down('KeyF');
    await page.keyboard.down('Shift');
    await page.keyboard.up('KeyF');
    await waitForText(page, 'held jump.\nkey f release');
    await page.keyboard.press('Slash');
    await waitForText(page, 'key ? release');
    await page.evaluate(() => dispatchEvent(new KeyboardEvent('keydown', { key: 'в', code: 'KeyD' })));
    await waitForText(page, 'held right,jump.\nkey в press в');
    await page.evaluate(() => dispatchEvent(new Event('blur')));
    await waitForText(page, 'held none.');
    expect(problems).toEqual([]);
  });

  test('reports the mouse in cells', async () => {
    const { page } = await openProbe();
    await page.mouse.move(105, 50);
    await waitForText(page, 'mouse move - 10 2');
    await page.mouse.down();
    await waitForText(page, 'mouse press left 10 2');
    await page.mouse.move(795, 475);
    await waitForText(page, 'mouse move left 79 23');
    await page.mouse.down({ button: 'right' });
    await waitForText(page, 'mouse press right 79 23');
    await page.mouse.up();
    await waitForText(page, 'mouse release left 79 23');
    await page.mouse.wheel(0, -100);
    await waitForText(page, 'mouse wheel up 79 23');
  });

  test('turns a gamepad into keys, which repeat, and shares them with the keyboard', async () => {
    const before = () => {
      window.pad = { buttons: Array.from({ length: 16 }, () => ({ pressed: false })), axes: [0, 0] };
      navigator.getGamepads = () => [null, window.pad];
    };
    const { page } = await openProbe({ before });
    await page.evaluate('pad.axes[0] = 0.9; pad.buttons[0].pressed = pad.buttons[2].pressed = true');
    await waitForText(page, 'held right,jump,fire.');
    await waitForText(page, /repeats [1-9]/);
    await page.keyboard.down('Space');
    await page.evaluate('pad = null');
    await waitForText(page, 'held jump.');
    await page.keyboard.up('Space');
    await waitForText(page, 'held none.');
  });

  test('keeps saves over a reload, and sets a damaged one aside', async () => {
    const { page } = await openPage(`${await serve(folder)}probe/index.html`);
    await waitForText(page, 'saved 0');
    await page.keyboard.press('s');
    await waitForText(page, 'saved 1');
    await page.reload();
    await waitForText(page, 'saved 1');
    await page.evaluate(() =>
      localStorage.setItem(
        Object.keys(localStorage).find((key) => key.endsWith('count')),
        '{ broken',
      ),
    );
    await page.reload();
    await waitForText(page, /damaged.*count\.damaged-1/s);
    expect(await page.evaluate(() => Object.values(localStorage))).toContain('{ broken');
  });

  test('lets a game save when it is hidden, reloaded or closed', async () => {
    const address = `${await serve(folder)}probe/index.html`;
    const { page } = await openPage(address);
    const takeSaves = (from) =>
      from.evaluate(() => {
        const names = Object.keys(localStorage).map((key) => key.split('/').at(-1));
        localStorage.clear();
        return names;
      });
    await waitForText(page, 'saved 0');
    await page.evaluate(() => {
      Object.defineProperty(document, 'hidden', { value: true });
      document.dispatchEvent(new Event('visibilitychange'));
    });
    expect(await takeSaves(page)).toEqual(['hidden']);
    await page.reload();
    await waitForText(page, 'saved 0');
    expect(await takeSaves(page)).toContain('left');
    const other = await page.context().newPage();
    await other.goto(address);
    await page.close({ runBeforeUnload: true });
    await expect.poll(() => takeSaves(other), { timeout: 30_000 }).toContain('left');
  });

  test("outlives other scripts' errors, ignores pedals, and leaves the browser its ways out", async () => {
    const before = () => {
      navigator.getGamepads = () => [{ mapping: '', buttons: [], axes: [1, -1] }];
      Object.defineProperty(navigator, 'platform', { value: 'MacIntel' });
    };
    const { page } = await openPage(`${await serve(folder)}probe/index.html`, { before });
    await waitForText(page, 'held none.');
    await page.addScriptTag({
      content: "Promise.reject(new Error('theirs')); Promise.reject(7); throw new Error('too')",
    });
    const reachesBrowser = (init) =>
      page.evaluate((rest) => dispatchEvent(new KeyboardEvent('keydown', { cancelable: true, ...rest })), init);
    expect(await reachesBrowser({ key: 'F6' })).toBe(true);
    expect(await reachesBrowser({ key: 'ArrowLeft', altKey: true })).toBe(true);
    expect(await reachesBrowser({ key: '@', code: 'KeyL', altKey: true })).toBe(false);
    await waitForText(page, 'held none.\nkey @ press @');
    expect(await reachesBrowser({ key: 'ArrowUp', altKey: true })).toBe(false);
  });

  test('plays in a sandboxed frame, where there is no storage', async () => {
    const frameTag = '<iframe sandbox="allow-scripts" src="probe/index.html" width="640" height="400"></iframe>';
    writeFileSync(join(folder, 'outer.html'), `<!doctype html><link rel="icon" href="data:,">${frameTag}`);
    const { page, problems } = await openPage(`${await serve(folder)}outer.html`);
    const [, frame] = page.frames();
    await waitForText(frame, 'saved 0');
    await page.mouse.click(300, 200);
    await frame.getByText('Click to play').waitFor({ state: 'hidden' });
    await page.keyboard.press('s');
    await waitForText(frame, /this browser blocks storage.*saved 1/s);
    expect(problems).toEqual([]);
  });

  test('follows the window, and keeps wide glyphs in their cells', async () => {
    const { page } = await openProbe();
    expect(await screenOf(page)).toMatch(/size 80x24.*😀世\|/s);
    expect(await page.evaluate('nuru.terminal.buffer.active.getLine(10).getCell(4).getChars()')).toBe('|');
    await page.setViewportSize({ width: 1200, height: 576 });
    await waitForText(page, 'size 100x24');
  });

  test('shows the title as text', async () => {
    const { page } = await openProbe();
    expect(await page.title()).toBe(TITLE);
    expect(await page.evaluate(() => window.hacked)).toBeUndefined();
  });

  test('offers to play again after a quit', async () => {
    const { page, problems } = await openProbe();
    await page.keyboard.press('q');
    await page.getByText('Thanks for playing.').waitFor();
    await Promise.all([page.waitForEvent('load'), page.keyboard.press('Enter')]);
    await waitForText(page, 'held none.');
    expect(problems).toEqual([]);
  });

  test.each([
    ['a step', 'a disk', 'b', 'probe.ts:13:40: RangeError: <b>too far</b>'],
    ['a timer', 'a host', 't', 'probe.ts:14:59: Error: from a timer'],
    ['a promise', 'a host', 'r', 'Error: from a promise'],
    ['a timer', 'a disk', 't', "see the browser's console"],
  ])('shows an error in %s as text, when loaded from %s', async (_, origin, key, message) => {
    const { page } = await openPage(origin === 'a disk' ? fileUrl('probe') : `${await serve(folder)}probe/index.html`);
    await waitForText(page, 'held none.');
    await page.keyboard.press(key);
    expect(await page.getByRole('alert').textContent()).toContain(message);
  });

  test.each([
    { webgl: true, deviceScaleFactor: 1, cell: [17, 34] },
    { webgl: false, deviceScaleFactor: 1, cell: [17, 34] },
    { webgl: false, deviceScaleFactor: 1.5, cell: [26, 52] },
    { webgl: true, deviceScaleFactor: 2, cell: [35, 70] },
  ])('scales blocks to the window without a seam (%o)', async ({ cell: [width, height], ...options }) => {
    const { page, problems } = await openPage(fileUrl('blocks'), { viewport: { width: 710, height: 500 }, ...options });
    await waitForText(page, '█');
    const countColors = async () => {
      const { data, channels } = decode(await page.screenshot());
      const counts = {};
      for (let at = 0; at < data.length; at += channels) {
        const color = `${data[at]} ${data[at + 1]} ${data[at + 2]}`;
        if (color !== '0 0 0') counts[color] = (counts[color] ?? 0) + 1;
      }
      return counts;
    };
    const sextant = Math.round(width / 2) * Math.round(height / 3);
    await expect
      .poll(countColors, { timeout: 30_000 })
      .toEqual({ '255 0 0': 40 * 12 * width * height - sextant, '0 255 0': sextant });
    expect(await page.locator('.xterm-rows').count()).toBe(options.webgl ? 0 : 1);
    expect(problems).toEqual([]);
  });
});
