import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { strengthAt } from '../../audio/listen.ts';
import { CHROMIUM, openPage, serve, waitForText } from '../../support/browser.ts';
import { nuru, scratch } from '../../support/command.ts';
import { BEEP, HUM, HUMMING } from './games.ts';

/** Copies whatever the page connects to its speakers into an analyser. */
function tapSpeakers() {
  const { connect } = AudioNode.prototype;
  AudioNode.prototype.connect = function (target) {
    if (target === this.context.destination) {
      window.tap = connect.call(this, this.context.createAnalyser());
      window.mixer = this.constructor.name;
    }
    return connect.call(this, target);
  };
}

async function strengthOn(page, hertz) {
  const { samples, rate } = await page.evaluate(() => {
    const samples = new Float32Array(2048);
    window.tap?.getFloatTimeDomainData(samples);
    return { samples: [...samples], rate: window.tap?.context.sampleRate ?? 1 };
  });
  return strengthAt(samples, hertz, rate);
}

test.runIf(CHROMIUM)('a page plays from the first key or touch, with a worklet or without', async () => {
  const cwd = scratch(HUMMING);
  expect(nuru(['web', 'game.ts', '-o', 'site'], { cwd }).stderr).toBe('');
  const hears = (page, hertz) => expect.poll(() => strengthOn(page, hertz), { timeout: 30_000 }).toBeGreaterThan(0.2);

  const { page, problems } = await openPage(pathToFileURL(join(cwd, 'site/index.html')).href, { before: tapSpeakers });
  await waitForText(page, 'beeps 0');
  expect(await page.evaluate(() => window.mixer)).toBeUndefined();
  await page.keyboard.press('x');
  await hears(page, HUM);
  await page.keyboard.press('b');
  await hears(page, BEEP);
  expect([await page.evaluate(() => window.mixer), problems]).toEqual(['AudioWorkletNode', []]);
  await page.close();

  const before = `(${tapSpeakers})(); delete BaseAudioContext.prototype.audioWorklet;`;
  const phone = await openPage(`${await serve(join(cwd, 'site'))}index.html`, { before, hasTouch: true });
  await waitForText(phone.page, 'beeps 0');
  await phone.page.touchscreen.tap(100, 100);
  await hears(phone.page, HUM);
  expect([await phone.page.evaluate(() => window.mixer), phone.problems]).toEqual(['ScriptProcessorNode', []]);
});
