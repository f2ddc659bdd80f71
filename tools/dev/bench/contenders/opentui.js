// Plays a workload on OpenTUI's native core, below its layout and frame loop. Bun runs it; outside.ts has the protocol.
import { fstatSync, readFileSync, writeFileSync } from 'node:fs';

const { OptimizedBuffer, RGBA, resolveRenderLib } = await import(Bun.resolveSync('@opentui/core', process.cwd()));
const [input, report] = process.argv.slice(2);
const words = new Int32Array(new Uint8Array(readFileSync(input)).buffer);
let taken = 0;

function take(count) {
  taken += count;
  return words.subarray(taken - count, taken);
}

function toRgba(color) {
  if (color < 0) return RGBA.fromInts(0, 0, 0, 0);
  return color < 256 ? RGBA.fromIndex(color) : RGBA.fromInts((color >> 16) & 255, (color >> 8) & 255, color & 255);
}

function takeImage() {
  const [width, height] = take(2);
  const [glyphs, fgs, bgs] = [0, 1, 2].map(() => take(width * height));
  const buffer = OptimizedBuffer.create(width, height, 'unicode', { respectAlpha: bgs.includes(-1) });
  for (const [index, glyph] of glyphs.entries()) {
    const character = String.fromCodePoint(glyph || 32);
    buffer.setCell(index % width, Math.floor(index / width), character, toRgba(fgs[index]), toRgba(bgs[index]));
  }
  return buffer;
}

const [cols, rows, frames, imageCount] = take(4);
const images = Array.from({ length: imageCount }, takeImage);
const draws = Array.from({ length: frames }, () => take(3 * take(1)[0]));

const lib = resolveRenderLib();
const renderer = lib.createRenderer(cols, rows, { remote: false, bufferedOutput: 'stdout' });
lib.setUseThread(renderer, false);
lib.setTerminalEnvVar(renderer, 'TERM', 'xterm-256color');
lib.setTerminalEnvVar(renderer, 'COLORTERM', 'truecolor');
lib.setupTerminal(renderer, true);
const screen = lib.getNextBuffer(renderer);

// Unless the output is being recorded, a first pass warms up the compiler.
const figures = new Float64Array(2 * frames);
for (let passes = fstatSync(1).isFile() ? 1 : 2; passes > 0; passes--) {
  for (const [frame, list] of draws.entries()) {
    const start = performance.now();
    for (let at = 0; at < list.length; at += 3) screen.drawFrameBuffer(list[at + 1], list[at + 2], images[list[at]]);
    // This also clears the screen's buffer.
    lib.render(renderer, false);
    figures.set([performance.now() - start, fstatSync(1).size], 2 * frame);
  }
}
writeFileSync(report, figures);
lib.destroyRenderer(renderer);
