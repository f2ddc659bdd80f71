import { contains, type Rect } from '../../cells/geometry.ts';
import { checkOptions, checkRect, type Names } from '../../errors/checks.ts';
import { NuruError, unknownName } from '../../errors/errors.ts';
import type { Cancel } from '../../scene/emitter.ts';
import { OWN, SUBSCRIBE } from '../../scene/internal.ts';
import type { Node, NodeEvents } from '../../scene/node.ts';
import type { Actor, WhoOptions } from '../actors/actor.ts';
import { checkActorFilter, passesFilter } from '../actors/actor-filter.ts';
import type { Side } from '../physics/grid.ts';
import type { Legend } from './legend.ts';
import type { KindName, LevelCell } from './level-cell.ts';
import { TRIGGER_TYPES, type Triggers, type TriggerType } from './triggers.ts';

/** An actor met marked cells. */
export interface TriggerEvent<Kinds extends Legend = Legend> {
  /** The actor that met them. */
  who: Actor;
  /** A cell of the region that it touches, or touched last. */
  cell: LevelCell<Kinds>;
  /** The cell's kind when it was touched. */
  kind: KindName<Kinds> | undefined;
  /** Their channel; 0 is none. */
  channel: number;
  /** In a bump, the side of the actor that was stopped. */
  side?: Side;
}

/** Marked cells stopped an actor. Its body has lost that speed already, or bounced. */
export interface BumpEvent<Kinds extends Legend = Legend> extends TriggerEvent<Kinds> {
  side: Side;
  /** How fast it met them, across that side, in cells a second. */
  speed: number;
  /** Its velocity just before; in a grid step, the step. */
  vx: number;
  vy: number;
}

/** A level's events: `enter`, `stay`, `leave`, `bump` and `use`, for any marked cell or, as in `enter:coin`, for one kind. */
export type LevelEvents<Kinds extends Legend = Legend> = NodeEvents & {
  [Type in TriggerType | `${TriggerType}:${KindName<Kinds>}`]: Type extends `bump${string}`
    ? BumpEvent<Kinds>
    : TriggerEvent<Kinds>;
};

/** Narrows a trigger. */
export interface TriggerOptions extends WhoOptions {
  /** Only cells on this channel. */
  channel?: number;
  /** With a kind, only its cells in this area. Without one, the area itself is the trigger, marked or not. */
  area?: Rect;
}

const OPTIONS: Names<TriggerOptions> = { who: true, once: true, channel: true, area: true };

/** Listens to a level's event, which may be a trigger. */
export function listenToLevel(
  level: Node,
  triggers: Triggers,
  type: string,
  handler: (event: unknown) => void,
  options: TriggerOptions,
): Cancel {
  checkOptions(options, OPTIONS);
  const { once, who, channel, area } = options;
  const { terrain } = triggers;
  if (area !== undefined) checkRect('the area', area);
  checkActorFilter(who);
  const [trigger, ...kind] = type.split(':');
  if (!TRIGGER_TYPES.includes(trigger as TriggerType)) {
    if (Object.hasOwn(terrain.legend, type))
      throw new NuruError(`'${type}' is a kind; its events are named as in 'enter:${type}'`);
    const namesKind = Object.hasOwn(terrain.legend, kind.join(':'));
    if (namesKind) throw new NuruError(unknownName('trigger', trigger, TRIGGER_TYPES));
    return level[SUBSCRIBE](type, handler, { once });
  }
  if (kind.length > 0) terrain.kindNamed(kind.join(':'));
  const zone = area && kind.length === 0 && trigger !== 'bump' ? triggers.addZone(area) : undefined;
  const accepts = (event: TriggerEvent): boolean => {
    if (!passesFilter(who, event.who) || (channel !== undefined && channel !== event.channel)) return false;
    if (area && !contains(area, event.cell.x, event.cell.y)) return false;
    triggers.timesHeard++;
    return true;
  };
  let hasEnded = false;
  const onEnd = (): void => {
    hasEnded = true;
    if (zone) triggers.removeZone(zone);
    triggers.listenersChanged();
  };
  triggers.listenersChanged();
  const cancel = level[SUBSCRIBE]<TriggerEvent>(zone ? `${trigger}@${zone}` : type, handler, { once, accepts, onEnd });
  // A listener for one actor has nothing more to hear once that actor is gone.
  return typeof who === 'object' ? who[OWN](cancel, () => hasEnded || level.removed) : cancel;
}
