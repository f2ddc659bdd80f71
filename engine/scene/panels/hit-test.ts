import { contains, type Point, type Rect } from '../../cells/geometry.ts';
import { check, checkPoint } from '../../errors/checks.ts';
import { SCENE, SCREEN_POSITION } from '../internal.ts';
import { Node } from '../node.ts';
import { clipsOf, tileAt } from './room.ts';

/** The part of the screen that a node's bounds take now, wherever pins, layouts and cameras have put it. */
export function screenBounds(node: Node): Rect {
  check(node instanceof Node, 'what is measured', 'a node', node);
  const tile = tileAt(node);
  const [origin, { x, y, cols, rows }] = [node[SCREEN_POSITION](), node.bounds];
  return {
    x: origin.x + Math.floor(x * tile.cols),
    y: origin.y + Math.floor(y * tile.rows),
    cols: Math.ceil(cols * tile.cols),
    rows: Math.ceil(rows * tile.rows),
  };
}

/** Whether a cell of the screen, such as `input.mouse`, is within a node's bounds, where the node is shown. */
export function hitTest(node: Node, place: Point): boolean {
  check(node instanceof Node, 'what is tested', 'a node, with the place after it', node);
  checkPoint('the place', place);
  if (node.removed || !node[SCENE]) return false;
  for (let above: Node | undefined = node; above; above = above.parent) if (!above.visible) return false;
  return [screenBounds(node), ...clipsOf(node)].every((area) => contains(area, place.x, place.y));
}
