import type { Color } from 'nuru-engine';
import type { Change, StoredCell } from './drawing.ts';
import type { KindEntry, Kinds } from './kinds.ts';

export const PARTS = ['glyph', 'fg', 'bg', 'meta'] as const;
export type Part = (typeof PARTS)[number];

/** The blocks whose ink fills the half of a cell that a half block leaves free. */
const FILLS_OTHER_HALF = new Map([
  ['▀', ['▄', '█']],
  ['▄', ['▀', '█']],
]);

/** What the tools paint, and which parts of a cell they touch. */
export class Brush {
  glyph: string | null = '█';
  fg: Color = null;
  /** `undefined` leaves the scenery behind a kind that has no background of its own. */
  bg: Color | undefined = undefined;
  /** The kind's value; 0 is no mark. */
  value = 0;
  readonly parts: Record<Part, boolean> = { glyph: true, fg: true, bg: true, meta: true };
  /** Whether a half block with no background of its own is a pixel, which leaves the cell's other pixel alone. */
  paintsPixels = false;
  /** Each kind has its own, so that a lever's channel does not end up on the walls. */
  private readonly channels = new Map<number, number>();

  get channel(): number {
    return this.value === 0 ? 0 : (this.channels.get(this.value) ?? 0);
  }

  set channel(channel: number) {
    this.channels.set(this.value, channel);
  }

  get meta(): number {
    return (this.channel << 8) | this.value;
  }

  get paintsLooks(): boolean {
    return this.parts.glyph || this.parts.fg || this.parts.bg;
  }

  /** Only then may the legend's rules redraw cells, since they change every part of a look. */
  get paintsWholeLooks(): boolean {
    return this.parts.glyph && this.parts.fg && this.parts.bg;
  }

  /** Ticks the three parts of a look together, and the mark. */
  tick(looks: boolean, meta: boolean): void {
    Object.assign(this.parts, { glyph: looks, fg: looks, bg: looks, meta });
  }

  takeKind({ value, look, isStray }: KindEntry): void {
    this.value = value;
    if (isStray) return;
    this.glyph = look.glyph ?? null;
    this.fg = look.fg ?? null;
    this.bg = look.bg;
  }

  takeCell({ glyph, fg, bg, meta }: StoredCell): void {
    Object.assign(this, { glyph, fg, bg, value: meta & 255 });
    this.channel = meta >> 8;
  }

  /** Only the parts that are switched on. */
  limit(change: Change): Change {
    const { parts } = this;
    return {
      glyph: parts.glyph ? change.glyph : undefined,
      fg: parts.fg ? change.fg : undefined,
      bg: parts.bg ? change.bg : undefined,
      meta: parts.meta ? change.meta : undefined,
    };
  }

  /** What painting makes of a cell. */
  paint(old: StoredCell, kinds: Kinds): Change {
    // The background of the kind that is painted over is not scenery.
    const isOwned = this.parts.meta && old.meta !== 0 && (kinds.of(old.meta).look.bg ?? null) !== null;
    const isPixel = this.paintsPixels && FILLS_OTHER_HALF.get(this.glyph ?? '')?.includes(old.glyph ?? '');
    const beneath = isPixel && this.paintsWholeLooks ? old.fg : isOwned ? null : undefined;
    const bg = this.bg === undefined ? beneath : this.bg;
    return this.limit({ glyph: this.glyph, fg: this.fg, bg, meta: this.meta });
  }

  erase(): Change {
    return this.limit({ glyph: null, fg: null, bg: null, meta: 0 });
  }
}
