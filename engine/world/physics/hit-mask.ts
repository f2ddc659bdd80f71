import { KEY_COLOR } from '../../cells/color.ts';
import type { Point } from '../../cells/geometry.ts';
import { KEY_GLYPH } from '../../cells/glyph.ts';
import type { Picture } from '../../formats/asset.ts';

/** A picture at a place, as it is shown. */
export interface Appearance extends Point {
  readonly picture: Pick<Picture, 'cols' | 'rows' | 'anchor' | 'frames'>;
  readonly anchor?: Point;
  readonly frame: number;
  readonly flipX: boolean;
  readonly flipY: boolean;
}

const cache = new WeakMap<Picture['frames'], { revision: number; masks: Uint16Array[] }>();

/** For each cell of each frame, its hit box or 0: the metadata if the picture has any, else 1 where it is opaque. */
function masksOf({ frames }: Appearance['picture']): Uint16Array[] {
  // Only a picture made from a single surface can change.
  const { revision } = frames[0].surface;
  const cached = cache.get(frames);
  if (cached?.revision === revision) return cached.masks;
  const hasBoxes = frames.some(({ surface }) => surface.metas.some((meta) => meta !== 0));
  const masks = frames.map(({ surface: { metas, glyphs, bgs } }) =>
    hasBoxes ? metas : metas.map((_, index) => Number(glyphs[index] !== KEY_GLYPH || bgs[index] !== KEY_COLOR)),
  );
  cache.set(frames, { revision, masks });
  return masks;
}

/** A sprite's hit boxes where it is drawn. */
export class HitShape {
  left = 0;
  top = 0;
  right = 0;
  bottom = 0;

  constructor(readonly sprite: Appearance) {}

  place(parentX: number, parentY: number): this {
    const { sprite } = this;
    const { picture } = sprite;
    const anchor = sprite.anchor ?? picture.anchor;
    this.left = Math.round(parentX) + Math.round(sprite.x) - anchor.x;
    this.top = Math.round(parentY) + Math.round(sprite.y) - anchor.y;
    this.right = this.left + picture.cols;
    this.bottom = this.top + picture.rows;
    return this;
  }

  mask(): Uint16Array {
    const masks = masksOf(this.sprite.picture);
    return masks[this.sprite.frame] ?? masks[0];
  }

  /** (x, y) must lie within the shape's rectangle. */
  boxAt(mask: Uint16Array, x: number, y: number): number {
    const col = this.sprite.flipX ? this.right - 1 - x : x - this.left;
    const row = this.sprite.flipY ? this.bottom - 1 - y : y - this.top;
    return mask[row * (this.right - this.left) + col];
  }

  /** Each pair of boxes that share a cell, as this shape's times 65536 plus the other's; `undefined` for none. */
  meets(other: HitShape): number[] | undefined {
    const left = Math.max(this.left, other.left);
    const right = Math.min(this.right, other.right);
    const top = Math.max(this.top, other.top);
    const bottom = Math.min(this.bottom, other.bottom);
    if (left >= right || top >= bottom) return undefined;
    const mine = this.mask();
    const theirs = other.mask();
    let pairs: number[] | undefined;
    for (let y = top; y < bottom; y++) {
      for (let x = left; x < right; x++) {
        const box = this.boxAt(mine, x, y);
        const otherBox = box === 0 ? 0 : other.boxAt(theirs, x, y);
        if (otherBox === 0) continue;
        pairs ??= [];
        if (!pairs.includes(box * 65536 + otherBox)) pairs.push(box * 65536 + otherBox);
      }
    }
    return pairs;
  }
}
