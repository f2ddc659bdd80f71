import { expect, test } from 'vitest';
import { Surface } from '../../engine/cells/surface.ts';
import { Renderer } from '../../engine/render/renderer.ts';
import { Emulator } from '../support/emulator.ts';

test('shows a surface', async () => {
  const emulator = new Emulator(4, 2);
  await emulator.write(new Renderer().render(Surface.fromText(['a漢b', 'cdef'], { fg: 200, bold: true })));
  expect(emulator.lines()).toEqual(['a漢b', 'cdef']);
  expect(emulator.cell(3, 1)).toEqual({ glyph: 'f', fg: 200, bg: null, bold: true });
});
