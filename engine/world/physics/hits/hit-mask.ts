import { KEY_COLOR } from '../../../cells/color.ts';
import type { Point } from '../../../cells/geometry.ts';
import { KEY_GLYPH } from '../../../cells/glyph.ts';
import type { Picture } from '../../../formats/asset.ts';
import { type HitBoxes, type Mask, maskOf } from './hit-boxes.ts';

/** A picture at a place, as it is shown. */
export interface Appearance extends Point {
  readonly picture: Pick<Picture, 'cols' | 'rows' | 'anchor' | 'frames'> & { readonly hitBox?: HitBoxes };
  readonly anchor?: Point;
  readonly frame: number;
  readonly flipX: boolean;
  readonly flipY: boolean;
}

interface PictureMasks {
  revision: number;
  hasBoxes: boolean;
  masks: Uint16Array[];
}

const cache = new WeakMap<Picture['frames'], PictureMasks>();

/** For each cell of each frame, its hit box or 0: the metadata if the picture has any, else 1 where it is opaque. */
function masksOf({ frames }: Appearance['picture']): PictureMasks {
  // Only a picture made from a single surface can change.
  const { revision } = frames[0].surface;
  const cached = cache.get(frames);
  if (cached?.revision === revision) return cached;
  const hasBoxes = frames.some(({ surface }) => surface.metas.some((meta) => meta !== 0));
  const masks = frames.map(({ surface: { metas, glyphs, bgs } }) =>
    hasBoxes ? metas : metas.map((_, index) => Number(glyphs[index] !== KEY_GLYPH || bgs[index] !== KEY_COLOR)),
  );
  const made = { revision, hasBoxes, masks };
  cache.set(frames, made);
  return made;
}

/** Two hit boxes as one number. */
export function boxPair(box: number, otherBox: number): number {
  return box * 65536 + otherBox;
}

/** A sprite's hit boxes where it is drawn. One shape can be placed again and again, for any sprite. */
export class HitShape {
  left = 0;
  top = 0;
  right = 0;
  bottom = 0;
  private sprite!: Appearance;
  private given: Mask | undefined = undefined;

  /** `boxes` take the place of the picture's own. */
  place(sprite: Appearance, parentX: number, parentY: number, boxes?: HitBoxes): this {
    const { picture } = sprite;
    const anchor = sprite.anchor ?? picture.anchor;
    const wanted = boxes ?? picture.hitBox;
    const given = wanted && maskOf(wanted);
    this.sprite = sprite;
    this.given = given;
    this.left = Math.round(parentX) + Math.round(sprite.x) - anchor.x;
    this.top = Math.round(parentY) + Math.round(sprite.y) - anchor.y;
    if (given) {
      // A flip mirrors them within the picture's cells.
      this.left += sprite.flipX ? picture.cols - anchor.x - given.x - given.cols : anchor.x + given.x;
      this.top += sprite.flipY ? picture.rows - anchor.y - given.y - given.rows : anchor.y + given.y;
    }
    this.right = this.left + (given ? given.cols : picture.cols);
    this.bottom = this.top + (given ? given.rows : picture.rows);
    return this;
  }

  /** Whether it is sure to have no box but 1. */
  get hasOneBox(): boolean {
    return !this.given && !masksOf(this.sprite.picture).hasBoxes;
  }

  mask(): Uint16Array {
    if (this.given) return this.given.cells;
    const { masks } = masksOf(this.sprite.picture);
    return masks[this.sprite.frame] ?? masks[0];
  }

  /** (x, y) must lie within the shape's rectangle. */
  boxAt(mask: Uint16Array, x: number, y: number): number {
    const col = this.sprite.flipX ? this.right - 1 - x : x - this.left;
    const row = this.sprite.flipY ? this.bottom - 1 - y : y - this.top;
    return mask[row * (this.right - this.left) + col];
  }

  /** Each `boxPair` that would share a cell if this shape were shifted by `dx`, `dy`; `undefined` for none. */
  meets(other: HitShape, dx = 0, dy = 0): number[] | undefined {
    const left = Math.max(this.left + dx, other.left);
    const right = Math.min(this.right + dx, other.right);
    const top = Math.max(this.top + dy, other.top);
    const bottom = Math.min(this.bottom + dy, other.bottom);
    if (!(left < right && top < bottom)) return undefined;
    const mine = this.mask();
    const theirs = other.mask();
    let pairs: number[] | undefined;
    // Counted from 0, since far enough from the origin adding 1 changes nothing.
    for (let row = 0; row < bottom - top; row++) {
      for (let col = 0; col < right - left; col++) {
        const box = this.boxAt(mine, left + col - dx, top + row - dy);
        const otherBox = box && other.boxAt(theirs, left + col, top + row);
        if (!otherBox) continue;
        if (!pairs) pairs = [boxPair(box, otherBox)];
        else if (!pairs.includes(boxPair(box, otherBox))) pairs.push(boxPair(box, otherBox));
      }
    }
    return pairs;
  }
}
