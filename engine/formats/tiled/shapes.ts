import type { Point } from '../../cells/geometry.ts';
import { itemsIn, numberIn } from '../map/map-fields.ts';
import { type Box, type Shape, shapeOf } from '../map/tile-map.ts';
import type { JsonValue } from '../syntax/json.ts';

const ELLIPSE_CORNERS = 32;

function outlineOf(object: JsonValue, { x, y, width, height }: Box, isTurned: boolean): Point[] {
  const points = [...itemsIn(object, 'polygon'), ...itemsIn(object, 'polyline')];
  if (points.length > 0) return points.map((point) => ({ x: numberIn(point, 'x'), y: numberIn(point, 'y') }));
  if (width === 0 && height === 0) return [];
  if (object.get('ellipse').value) {
    return Array.from({ length: ELLIPSE_CORNERS }, (_, corner) => {
      const angle = (2 * Math.PI * corner) / ELLIPSE_CORNERS;
      return { x: x + (width * (1 + Math.cos(angle))) / 2, y: y + (height * (1 + Math.sin(angle))) / 2 };
    });
  }
  const [right, bottom] = [x + width, y + height];
  return isTurned
    ? [
        { x, y },
        { x: right, y },
        { x: right, y: bottom },
        { x, y: bottom },
      ]
    : [];
}

/** An object's shape. `box` is where it lies from its own x and y, which it is turned about. */
export function objectShape(object: JsonValue, box?: Box): Shape {
  const own = box ?? {
    x: 0,
    y: 0,
    width: Math.abs(numberIn(object, 'width')),
    height: Math.abs(numberIn(object, 'height')),
  };
  const [x, y, angle] = [numberIn(object, 'x'), numberIn(object, 'y'), (numberIn(object, 'rotation') * Math.PI) / 180];
  const outline = outlineOf(object, own, angle !== 0);
  if (outline.length === 0) return { ...own, x: x + own.x, y: y + own.y };
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const turned = outline.map((at) => ({ x: x + at.x * cos - at.y * sin, y: y + at.x * sin + at.y * cos }));
  return { ...shapeOf(turned), isLine: object.get('polyline').exists, isRound: object.get('ellipse').value === true };
}
