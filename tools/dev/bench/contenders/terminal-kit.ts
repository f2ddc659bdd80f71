import { createRequire } from 'node:module';
import { PassThrough } from 'node:stream';
import { timePass } from '../timing.ts';
import { type Image, NO_COLOR, NO_GLYPH, toColor } from '../workloads.ts';
import type { Contender } from './contender.ts';

interface ScreenBuffer {
  put(options: object, text: string): void;
  fill(options: object): void;
  draw(options: object): void;
}
type ScreenBufferClass = new (options: object) => ScreenBuffer;

interface Kit {
  createTerminal(options: object): object;
  ScreenBuffer: ScreenBufferClass;
  ScreenBufferHD: ScreenBufferClass;
}

function toBuffer({ cols, rows, glyph, fg, bg }: Image, BufferClass: ScreenBufferClass): ScreenBuffer {
  const buffer = new BufferClass({ width: cols, height: rows });
  for (let index = 0; index < glyph.length; index++) {
    const attr = {
      color: toColor(fg[index]),
      bgColor: toColor(bg[index]),
      charTransparency: glyph[index] === NO_GLYPH,
      fgTransparency: fg[index] === NO_COLOR,
      bgTransparency: bg[index] === NO_COLOR,
    };
    buffer.put({ x: index % cols, y: Math.floor(index / cols), attr }, String.fromCodePoint(glyph[index] || 32));
  }
  return buffer;
}

/** terminal-kit at its quickest: prebuilt buffers, blending only where it is needed, and a blank buffer to clear with. */
export function terminalKit(): Contender {
  const require = createRequire(import.meta.url);
  const kit: Kit = require('terminal-kit');
  let chunks: string[] = [];
  const stdout = Object.assign(new PassThrough(), { isTTY: true, write: (text: string) => chunks.push(text) });
  const terminal = kit.createTerminal({ stdin: new PassThrough(), stdout, generic: 'xterm-truecolor', isTTY: true });
  return {
    name: 'terminal-kit',
    version: require('terminal-kit/package.json').version,
    prepare({ cols, rows, frames, images, draws, truecolor }) {
      const BufferClass = truecolor ? kit.ScreenBufferHD : kit.ScreenBuffer;
      const size = { width: cols, height: rows };
      Object.assign(terminal, size);
      const buffers = images.map((image) => toBuffer(image, BufferClass));
      const needsBlending = images.map(({ bg }) => bg.includes(NO_COLOR));
      const blank = new BufferClass(size);
      blank.fill({ char: ' ' });
      return (record) => {
        const screen = new BufferClass({ ...size, dst: terminal, x: 1, y: 1 });
        return timePass(frames, record, (frame) => {
          chunks = [];
          blank.draw({ dst: screen, x: 0, y: 0 });
          for (const { image, x, y } of draws[frame]) {
            buffers[image].draw({ dst: screen, x, y, blending: needsBlending[image] });
          }
          screen.draw({ delta: true });
          return Buffer.from(chunks.join(''));
        });
      };
    },
  };
}
