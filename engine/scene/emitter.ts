import mitt, { type Emitter as Mitt } from 'mitt';
import { checkFunction } from '../errors/checks.ts';
import { NuruError } from '../errors/errors.ts';
import { EVENT_HINTS, FORGET_LISTENERS, HEARS, SUBSCRIBE } from './internal.ts';

/** Stops a listener. */
export type Cancel = () => void;

/** How a listener listens. */
export interface ListenOptions {
  /** Stops after the first event. */
  once?: boolean;
}

/** Events that a class never fires and that are often expected of it, each with what to do instead. */
export type EventHints = Readonly<Record<string, string>>;

/** Typed events, as in `new Emitter<{ scored: number }>()`. Every node is one. */
export class Emitter<Events extends object = object> {
  /** @internal */
  static readonly [EVENT_HINTS]: EventHints = {};
  /** A type and no value. A subclass adds events with `declare eventTypes: NodeEvents & { hurt: number }`. */
  declare readonly eventTypes: Events;
  #bus: Mitt<Record<string, unknown>> | undefined;

  /** Calls `handler` for each event of a type, until the returned function is called. */
  on<Type extends keyof this['eventTypes'] & string>(
    type: Type,
    handler: (event: this['eventTypes'][Type]) => void,
    options: ListenOptions = {},
  ): Cancel {
    return this[SUBSCRIBE](type, handler as (event: unknown) => void, options);
  }

  /** Calls the listeners of a type, in the order in which they were added. */
  emit<Type extends keyof this['eventTypes'] & string>(
    type: Type,
    ...event: undefined extends this['eventTypes'][Type]
      ? [event?: this['eventTypes'][Type]]
      : [event: this['eventTypes'][Type]]
  ): void;
  emit<Type extends keyof this['eventTypes'] & string>(type: Type, event: this['eventTypes'][Type]): void;
  emit(type: string, event?: unknown): void {
    this.#bus?.emit(type, event);
  }

  /** @internal `accepts` filters events, and `onEnd` runs when the listener is cancelled or used up. */
  [SUBSCRIBE]<Event>(
    type: string,
    handler: (event: Event) => void,
    { once, accepts, onEnd }: ListenOptions & { accepts?: (event: Event) => boolean; onEnd?: () => void },
  ): Cancel {
    checkFunction('the handler', handler);
    // A game's own subclass may have events of any name.
    const kind = this.constructor as typeof Emitter;
    if (Object.hasOwn(kind, EVENT_HINTS) && Object.hasOwn(kind[EVENT_HINTS], type)) {
      throw new NuruError(`there is no '${type}' event here; ${kind[EVENT_HINTS][type]}`);
    }
    this.#bus ??= mitt();
    const bus = this.#bus;
    let isActive = true;
    const cancel = (): void => {
      if (!isActive) return;
      isActive = false;
      bus.off(type, listener);
      if (bus.all.get(type)?.length === 0) bus.all.delete(type);
      onEnd?.();
    };
    // mitt calls a copy of its list, so a listener that was stopped during this very event must check for itself.
    const listener = (event: unknown): void => {
      if (!isActive || this.#bus !== bus || accepts?.(event as Event) === false) return;
      if (once) cancel();
      handler(event as Event);
    };
    bus.on(type, listener);
    return cancel;
  }

  /** @internal Lets hot paths skip building an event that nobody hears. */
  [HEARS](type: string): boolean {
    return this.#bus?.all.has(type) ?? false;
  }

  /** @internal */
  [FORGET_LISTENERS](): void {
    this.#bus = undefined;
  }
}
