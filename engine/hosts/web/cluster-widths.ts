import type { IUnicodeVersionProvider } from '@xterm/xterm';
import { codePointWidth, isPlain } from '../../cells/code-points.ts';
import { clusterWidth, graphemes } from '../../cells/graphemes.ts';

// What xterm.js is told of a code point: whether it joins the cell before it, and then that cell's width.
const JOINS = 1;
const WIDTH_SHIFT = 1;

/** Makes xterm.js join and measure text as a surface does. Its own table is from Unicode 6, where emoji are narrow. */
export function clusterWidths(): IUnicodeVersionProvider {
  let cluster = '';
  return {
    version: 'nuru',
    wcwidth: (codePoint) => codePointWidth(codePoint) as 0 | 1 | 2,
    charProperties(codePoint, preceding) {
      const character = String.fromCodePoint(codePoint);
      // `preceding` is 0 after a control sequence, and the renderer sends one before and after each cluster.
      const longer = preceding === 0 ? '' : cluster + character;
      const joins = !isPlain(longer) && graphemes(longer).length === 1;
      cluster = joins ? longer : character;
      return joins ? (clusterWidth(cluster) << WIDTH_SHIFT) | JOINS : codePointWidth(codePoint) << WIDTH_SHIFT;
    },
  };
}
