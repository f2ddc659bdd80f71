import type { Point } from '../../cells/geometry.ts';
import { colorIn, itemsIn, numberIn, textIn } from '../map/map-fields.ts';
import { type Meaning, type Traits, traitsOf } from '../map/tile-map.ts';
import type { JsonValue } from '../syntax/json.ts';
import { propertiesOf } from './properties.ts';

/** A layer, with what it takes from the groups that it is in. */
export interface Layer {
  readonly fields: JsonValue;
  readonly type: string;
  readonly name: string;
  readonly isVisible: boolean;
  readonly opacity: number;
  readonly tints: readonly string[];
  readonly offset: Point;
  readonly hasParallax: boolean;
  /** For what is in it and has no class of its own. */
  readonly names: Meaning['names'];
  readonly traits: Traits;
}

/** The layers that are not groups, from the bottom up. */
export function layersOf(holder: JsonValue, group?: Layer): Layer[] {
  return itemsIn(holder, 'layers').flatMap((fields) => {
    const [name, className, tint] = [
      textIn(fields.object(), 'name'),
      textIn(fields, 'class'),
      colorIn(fields, 'tintcolor'),
    ];
    const layer: Layer = {
      fields,
      type: textIn(fields, 'type'),
      name,
      isVisible: (group?.isVisible ?? true) && fields.get('visible').value !== false,
      opacity: (group?.opacity ?? 1) * Math.min(1, Math.max(0, numberIn(fields, 'opacity', 1))),
      tints: [...(group?.tints ?? []), ...(tint ? [tint] : [])],
      offset: {
        x: (group?.offset.x ?? 0) + numberIn(fields, 'offsetx'),
        y: (group?.offset.y ?? 0) + numberIn(fields, 'offsety'),
      },
      hasParallax: group?.hasParallax || ['parallaxx', 'parallaxy'].some((axis) => numberIn(fields, axis, 1) !== 1),
      names: [{ name: className }, { name, isLabel: true }, ...(group?.names ?? [])].filter((entry) => entry.name),
      traits: { ...group?.traits, ...traitsOf(propertiesOf(fields)) },
    };
    return layer.type === 'group' ? layersOf(fields, layer) : [layer];
  });
}
