import { BENEATH, RGB, rgbOf } from '../../cells/color.ts';
import { colorSlot } from '../../cells/color-hash.ts';
import { CODE_POINT, SPACE } from '../../cells/glyph.ts';
import type { Planes } from '../../cells/planes.ts';
import { ASSUMED_FOREGROUND } from '../../scene/shade.ts';
import { illuminate } from './packed-light.ts';

const SLOT_BITS = 10;
/** A slot holds a colour, a light and their result, and is padded to a power of two. */
const SLOT = 4;

/** Lights the cells of a screen. Few pairs of colour and light come up, and to look one up takes half the time. */
export class LitColors {
  private readonly known = new Int32Array(SLOT << SLOT_BITS);
  private ambient = -1;
  private haze = 0;

  /** `direct` has the packed light of each cell. */
  apply({ glyphs, fgs, bgs }: Planes, direct: Int32Array, ambient: number, haze: number): void {
    if (ambient !== this.ambient || haze !== this.haze) this.known.fill(-1);
    this.ambient = ambient;
    this.haze = haze;
    const { known } = this;
    for (let index = 0; index < direct.length; index++) {
      const light = direct[index];
      const hasInk = (glyphs[index] & CODE_POINT) > SPACE;
      const fg = fgs[index] & ~BENEATH || RGB | ASSUMED_FOREGROUND;
      bgs[index] = this.lit(known, bgs[index], light);
      if (hasInk) fgs[index] = this.lit(known, fg, light);
    }
  }

  private lit(known: Int32Array, color: number, light: number): number {
    const slot = SLOT * colorSlot(color, light, SLOT_BITS);
    if (known[slot] !== color || known[slot | 1] !== light) this.learn(slot, color, light);
    return known[slot | 2];
  }

  private learn(slot: number, color: number, light: number): void {
    this.known[slot] = color;
    this.known[slot | 1] = light;
    this.known[slot | 2] = illuminate(rgbOf(color), light, this.ambient, this.haze);
  }
}
