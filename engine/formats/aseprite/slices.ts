import type { Point, Rect } from '../../cells/geometry.ts';
import type { Animation } from '../animation.ts';
import { checkLimit, type Limits } from '../limits.ts';
import type { Bitmap, HitBox } from '../shaping/bitmap.ts';

const ANCHOR_NAME = /^(anchor|origin|pivot)$/i;
const MOST_BOXES = 255;

/** Where a slice lies, from one frame until its next key. */
export interface SliceKey extends Rect {
  frame: number;
  /** From the slice's top left. */
  pivot?: Point;
}

export interface Slice {
  name: string;
  isNinePatch: boolean;
  keys: SliceKey[];
}

function anchorOf(slices: readonly Slice[]): Point | undefined {
  const slice = slices.find(({ name }) => ANCHOR_NAME.test(name)) ?? slices.find(({ keys }) => keys[0]?.pivot);
  const key = slice?.keys[0];
  if (!key) return undefined;
  const { x, y } = key.pivot ?? { x: key.cols >> 1, y: key.rows >> 1 };
  return { x: key.x + x, y: key.y + y };
}

/**
 * A slice named `anchor`, or else the first pivot, becomes the anchor. The other slices become hit boxes, numbered from
 * 1 by name. `positions` has each frame's number in its sprite, where that is not its index.
 */
export function withSlices(
  animation: Animation<Bitmap>,
  slices: readonly Slice[],
  limits: Limits,
  positions?: readonly number[],
): Animation<Bitmap> {
  const boxSlices = slices.filter(({ name, isNinePatch }) => !isNinePatch && !ANCHOR_NAME.test(name));
  const allNames = [...new Set(boxSlices.map(({ name }) => name))];
  const names = allNames.slice(0, MOST_BOXES);
  const keyCount = boxSlices.reduce((sum, { keys }) => sum + keys.length, 0);
  checkLimit(limits, 'pixels', keyCount * animation.frames.length);
  checkLimit(limits, 'values', boxSlices.length * animation.frames.length);
  for (const [index, { surface }] of animation.frames.entries()) {
    const boxes = boxSlices.flatMap(({ name, keys }): HitBox[] => {
      const key = keys.findLast(({ frame }) => frame <= (positions?.[index] ?? index));
      const value = names.indexOf(name) + 1;
      return key && key.cols > 0 && key.rows > 0 && value > 0 ? [{ ...key, value }] : [];
    });
    // A cell is in one box only, so the smaller ones lie on top.
    surface.boxes = boxes.sort((one, other) => other.cols * other.rows - one.cols * one.rows);
  }
  const losses = [...(animation.losses ?? [])];
  if (slices.some(({ isNinePatch }) => isNinePatch)) losses.push('its nine-patch slices');
  if (allNames.length > MOST_BOXES) losses.push(`its slices after the first ${MOST_BOXES}`);
  const legend = names.map((name, index) => `${index + 1} ${name}`).join(', ');
  const details = legend ? { ...animation.details, 'hit boxes': legend } : animation.details;
  return { ...animation, anchor: anchorOf(slices), details, losses };
}
