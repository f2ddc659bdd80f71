// What nodes ask of the panels that they are in, without loading any panel's code.
import type { Rect, Size } from '../../cells/geometry.ts';
import type { Camera } from '../camera.ts';
import { LOCATE, SCENE } from '../internal.ts';
import type { Node, NodeOptions } from '../node.ts';

/** The space that a panel gives to a node in it. */
export interface Room extends Size {
  /** Whether the node is to be as wide as the space. */
  stretches: boolean;
}

export const ROOM_FOR = Symbol('room for');
export const INNER_AREA = Symbol('inner area');
export const HAS_LAYOUT = Symbol('has layout');
export const CAMERA = Symbol('camera');

interface Container extends Node {
  [ROOM_FOR]?(child: Node): Room | undefined;
  [INNER_AREA]?(): Rect;
  readonly [HAS_LAYOUT]?: boolean;
  readonly [CAMERA]?: Camera;
}

/** `undefined` unless the node's parent is a panel. */
export function roomOf(node: Node): Room | undefined {
  return (node.parent as Container | undefined)?.[ROOM_FOR]?.(node);
}

/** A widget that is pinned only by default takes its place in a layout. */
export function joinLayout(widget: Node, { pin }: NodeOptions): void {
  if (pin === undefined && (widget.parent as Container | undefined)?.[HAS_LAYOUT]) widget.pin = undefined;
}

/** The parts of the screen to which the panels above a node clip it. */
export function clipsOf({ parent }: Node): Rect[] {
  const area = (parent as Container | undefined)?.[INNER_AREA]?.();
  return [...(area ? [area] : []), ...(parent ? clipsOf(parent) : [])];
}

/** The viewport whose world a node is in, if any. */
export function viewportOf({ parent }: Node): Node | undefined {
  return !parent || CAMERA in parent ? parent : viewportOf(parent);
}

/** The size on the screen of a cell of the world that a node is in. */
export function tileAt(node: Node): Size {
  return (viewportOf(node) as { tile: Size } | undefined)?.tile ?? { cols: 1, rows: 1 };
}

/** How many columns a row of that world looks like. */
export function aspectAt(node: Node): number {
  const { cols, rows } = tileAt(node);
  return (2 * rows) / cols;
}

/** The camera that moves a node: its viewport's or its scene's. In a plain panel there is none. */
export function cameraOf(node: Node, scene = node[SCENE]): Camera | undefined {
  for (let above: Container | undefined = node.parent; above; above = above.parent) {
    if (above[LOCATE]) return above[CAMERA];
  }
  return scene?.camera;
}
