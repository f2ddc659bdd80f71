import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { delimiter, extname, join } from 'node:path';
import { type Browser, chromium } from 'playwright-core';
import { afterAll, expect, onTestFinished } from 'vitest';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const QUIET = [
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-audio-output',
];
const TYPES = { '.html': 'text/html', '.js': 'text/javascript' };

/** The browser that `CHROMIUM` names, or else one on the PATH. */
export const CHROMIUM =
  process.env.CHROMIUM ||
  NAMES.flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name))).find(
    existsSync,
  );

if (!CHROMIUM) {
  process.stderr.write(
    'Skipping the tests of web pages: no browser was found. Install Chromium (on Debian: apt-get install chromium), or set CHROMIUM to the path of one.\n',
  );
}

let browser: Promise<Browser> | undefined;
afterAll(async () => (await browser)?.close());

/** Serves a folder under /some/path/, as a host such as itch.io does, and gives its address. */
export async function serve(folder) {
  const server = createServer((request, response) => {
    const file = join(folder, new URL(request.url, 'http://localhost').pathname.replace('/some/path/', ''));
    if (!existsSync(file)) return response.writeHead(404).end();
    response.writeHead(200, { 'content-type': TYPES[extname(file)] ?? 'text/plain' }).end(readFileSync(file));
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return `http://127.0.0.1:${server.address().port}/some/path/`;
}

/**
 * Opens a page with storage of its own. `problems` collects its errors, and `requests` what it asked for.
 * `webgl` makes the page take the software WebGL for a fast one, or find none; `before` runs in the page first.
 */
export async function openPage(url, { webgl = false, before, ...options } = {}) {
  browser ??= chromium.launch({ executablePath: CHROMIUM, args: [...QUIET, '--enable-unsafe-swiftshader'] });
  const context = await (await browser).newContext({ viewport: { width: 800, height: 480 }, ...options });
  onTestFinished(() => context.close());
  const page = await context.newPage();
  const [problems, requests] = [[], []];
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  page.on('pageerror', (error) => problems.push(String(error)));
  page.on('request', (request) => requests.push(request.url()));
  await page.addInitScript((passesFilter) => {
    const { getContext } = HTMLCanvasElement.prototype;
    const { getParameter } = WebGL2RenderingContext.prototype;
    const UNMASKED_RENDERER = 0x9246;
    WebGL2RenderingContext.prototype.getParameter = function (name) {
      return name === UNMASKED_RENDERER ? 'a graphics card' : getParameter.call(this, name);
    };
    HTMLCanvasElement.prototype.getContext = function (type, attributes) {
      if (type !== 'webgl2') return getContext.call(this, type, attributes);
      return passesFilter ? getContext.call(this, type, { ...attributes, failIfMajorPerformanceCaveat: false }) : null;
    };
  }, webgl);
  if (before) await page.addInitScript(before);
  await page.goto(url);
  return { page, problems, requests };
}

/** The terminal's text in a page or a frame. */
export function screenOf(page) {
  return page.evaluate(() => window.nuru?.text() ?? '').catch(() => '');
}

export function waitForText(page, text) {
  return expect.poll(() => screenOf(page), { timeout: 60_000, interval: 20 }).toMatch(text);
}
