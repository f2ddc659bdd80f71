import type { Color, ColorDepth, Pen } from 'nuru-engine';

/** How the editor's own parts look. Every pen sets both colours or neither, so a light terminal changes nothing. */
export interface Theme {
  hasColor: boolean;
  /** Whether there are enough colours for shades of one. */
  canMix: boolean;
  bar: Pen;
  panel: Pen;
  /** For labels and rules on a panel. */
  faint: Pen;
  /** For the names of keys on a panel. */
  key: Pen;
  active: Pen;
  hovered: Pen;
  warning: Pen;
  good: Pen;
  field: Pen;
  canvas: Pen;
  /** Behind a sprite, where black must not look like nothing. */
  backdrop: Pen;
  /** Every other square of the chequerboard behind a sprite. */
  chequer: Pen;
  grid: Pen;
  outside: Pen;
  /** A scroll bar, with its thumb in the foreground. */
  track: Pen;
  cursor: Pen;
  selection: Pen;
  /** The overlay's colours, one for each kind in turn. */
  marks: readonly Color[];
}

const RICH: Theme = {
  hasColor: true,
  canMix: true,
  track: { fg: 241, bg: 234 },
  bar: { fg: 253, bg: 238 },
  panel: { fg: 252, bg: 235 },
  faint: { fg: 245, bg: 235 },
  key: { fg: 215, bg: 235 },
  active: { fg: 16, bg: 215 },
  hovered: { fg: 231, bg: 241 },
  warning: { fg: 210, bg: 235, bold: true },
  good: { fg: 151, bg: 235 },
  field: { fg: 231, bg: 232 },
  canvas: { fg: 252, bg: 16 },
  backdrop: { fg: 252, bg: 237 },
  chequer: { fg: 252, bg: 236 },
  grid: { fg: 237, bg: 16 },
  outside: { fg: 240, bg: 233 },
  cursor: { fg: 16, bg: 227 },
  selection: { fg: 231, bg: 25 },
  marks: [67, 179, 71, 168, 80, 141, 209, 148, 75, 218, 137, 43],
};

const SIXTEEN: Theme = {
  hasColor: true,
  canMix: false,
  track: { fg: 8, bg: 0 },
  bar: { fg: 0, bg: 7 },
  panel: { fg: 15, bg: 0 },
  faint: { fg: 7, bg: 0 },
  key: { fg: 14, bg: 0 },
  active: { fg: 0, bg: 14 },
  hovered: { fg: 15, bg: 8 },
  warning: { fg: 15, bg: 1, bold: true },
  good: { fg: 10, bg: 0 },
  field: { fg: 15, bg: 8 },
  canvas: { fg: 7, bg: 0 },
  backdrop: { fg: 7, bg: 0 },
  chequer: { fg: 7, bg: 0 },
  grid: { fg: 8, bg: 0 },
  outside: { fg: 8, bg: 0 },
  cursor: { fg: 0, bg: 11 },
  selection: { fg: 15, bg: 4 },
  marks: [6, 3, 2, 13, 11, 9, 14, 10, 7, 12],
};

const PLAIN: Theme = {
  hasColor: false,
  canMix: false,
  track: {},
  bar: {},
  panel: {},
  faint: {},
  key: { bold: true },
  active: { inverse: true },
  hovered: { bold: true },
  warning: { inverse: true, bold: true },
  good: { bold: true },
  field: { underline: true },
  canvas: {},
  backdrop: {},
  chequer: {},
  grid: { dim: true },
  outside: { dim: true },
  cursor: { inverse: true, bold: true },
  selection: { inverse: true },
  marks: [null],
};

export function themeFor(colors: ColorDepth): Theme {
  return colors === 'mono' ? PLAIN : colors === '16' ? SIXTEEN : RICH;
}

export function markPen({ marks, hasColor, active }: Theme, value: number): Pen {
  return hasColor ? { fg: active.fg, bg: marks[(value + marks.length - 1) % marks.length] } : { inverse: true };
}
