import { type Color, packColor } from '../cells/color.ts';
import type { DrawOptions } from '../cells/composite.ts';
import type { Point, Rect } from '../cells/geometry.ts';
import type { Surface } from '../cells/surface.ts';
import { checkChoice, type Names } from '../errors/checks.ts';
import { NuruError, unknownName } from '../errors/errors.ts';
import type { Clip, Palette, Picture } from '../formats/asset.ts';
import { resolveLimits } from '../formats/limits.ts';
import type { FrameRange, LoadOptions } from '../formats/options.ts';
import { placeAnchor } from '../formats/shaping/anchor.ts';
import { CLIP_MODES, expandRange } from '../formats/shaping/frame-range.ts';
import { withPalette } from '../formats/shaping/recolor.ts';
import type { EventHints } from './emitter.ts';
import { loweredByHalf } from './half-step.ts';
import {
  CLIP_ENDED,
  EVENT_HINTS,
  FRAME_SHOWN,
  HEARS,
  IS_BACKDROP,
  IS_BUSY,
  MOVED,
  OPTION_NAMES,
  STEP,
  TAKES_HALF_STEPS,
  TINT_FADE,
} from './internal.ts';
import { Node, type NodeEvents, type NodeOptions } from './node.ts';
import { originalOf, toPicture } from './picture.ts';
import { Playback } from './playback.ts';
import { halfRowsOf } from './steady/alignment.ts';
import type { Task } from './task.ts';
import type { TintFade } from './tween.ts';

/** The events of a sprite. `clip` is `undefined` while the whole picture plays. */
export interface SpriteEvents extends NodeEvents {
  /** The animation moved on to another frame. */
  frame: { clip: string | undefined; frame: number };
  /** A clip reached its end; a looping one does so on every pass. */
  end: { clip: string | undefined };
}

/** A clip given in code: its frames from 0, as a list or a range such as `'1-4'`, alone or with a mode and one duration for all of them. */
export type ClipOptions = FrameRange | { frames: FrameRange; mode?: Clip['mode']; durationMs?: number };

/** How a sprite starts out. All but `clips` and `clip` are also its properties. */
export interface SpriteOptions
  extends NodeOptions,
    Omit<DrawOptions, 'clip'>,
    Partial<Pick<Sprite, 'animationSpeed' | 'palette' | 'halfSteps' | 'repeat'>> {
  /** The cell that lies at the sprite's position; `'bottom'` is the middle of the last row. */
  anchor?: LoadOptions['anchor'];
  /** More clips than the picture has. */
  clips?: Readonly<Record<string, ClipOptions>>;
  /** The clip to play first. By default that is `idle` if there is one, else every frame in a loop. */
  clip?: string;
}

/** The picture has been through the limits already. */
const NO_FRAME_LIMIT = resolveLimits({ frames: Number.POSITIVE_INFINITY });

// One object serves every draw, so that drawing allocates nothing.
const look: DrawOptions = { flipX: false, flipY: false, ink: null, tint: null, tintAmount: 0.5, blend: false };

/** A picture in a scene, still or animated. */
export class Sprite extends Node {
  /** @internal */
  static override readonly [EVENT_HINTS]: EventHints = {
    ...Node[EVENT_HINTS],
    collide: 'use an Actor, which is a sprite with a body',
  };
  /** @internal */
  static override readonly [OPTION_NAMES]: Names<SpriteOptions> = {
    ...Node[OPTION_NAMES],
    flipX: true,
    flipY: true,
    ink: true,
    tint: true,
    tintAmount: true,
    blend: true,
    anchor: true,
    animationSpeed: true,
    palette: true,
    halfSteps: true,
    repeat: true,
    clips: true,
    clip: true,
  };
  declare readonly eventTypes: SpriteEvents;
  /** Mirrors left and right, within the same cells. */
  flipX: boolean;
  /** Mirrors top and bottom, within the same cells. */
  flipY: boolean;
  /** The colour of glyphs that have none. */
  ink: Color;
  /** A colour mixed into all of the sprite's. */
  tint: Color;
  /** How much of `tint`, from 0 to 1. */
  tintAmount: number;
  /** Whether block glyphs blend with those beneath; by default as the picture says. */
  blend: boolean | undefined;
  /** The cell of the picture that lies at the sprite's position; by default the picture's own anchor. */
  anchor: Point | undefined;
  /** 1 plays the frames at their own durations, 2 twice as fast, 0 not at all. */
  animationSpeed: number;
  /** Recolours the sprite, or changes its code page. */
  palette: Palette | undefined;
  /** Lets a picture made of `▀`, `▄` and `█` move by half rows, which makes jumps smooth. */
  halfSteps: boolean;
  /** Tiles the picture across the screen, for backdrops. */
  repeat: 'x' | 'y' | 'both' | undefined;
  /** @internal */
  [TINT_FADE]: TintFade | undefined;
  #picture: Picture;
  #playback: Playback | undefined;
  #playingFrom: Picture['frames'];
  #frame = 0;
  readonly #clips: SpriteOptions['clips'];

  constructor(picture: Picture | Surface, options: SpriteOptions = {}) {
    if ('body' in options && !('body' in new.target[OPTION_NAMES])) {
      throw new NuruError('a Sprite has no body; use an Actor, which is a sprite with one');
    }
    super(options);
    checkChoice('repeat', options.repeat, ['x', 'y', 'both']);
    for (const color of [options.ink, options.tint]) packColor(color);
    this.#picture = toPicture(picture);
    this.#playingFrom = this.#picture.frames;
    this.#clips = options.clips;
    this.flipX = options.flipX ?? false;
    this.flipY = options.flipY ?? false;
    this.ink = options.ink ?? null;
    this.tint = options.tint ?? null;
    this.tintAmount = options.tintAmount ?? 0.5;
    this.blend = options.blend;
    this.anchor = options.anchor === undefined ? undefined : placeAnchor(options.anchor, this.#picture);
    this.animationSpeed = options.animationSpeed ?? 1;
    this.palette = options.palette;
    this.halfSteps = options.halfSteps ?? false;
    this.repeat = options.repeat;
    if (options.clip === undefined) this.#playDefault();
    else this.play(options.clip);
  }

  /** Setting it shows another picture, and keeps the clip's name if that picture has it too. */
  get picture(): Picture {
    return this.#picture;
  }
  set picture(picture: Picture | Surface) {
    const [before, next] = [this.#picture, toPicture(picture)];
    this.#picture = next;
    if (originalOf(before) === originalOf(next) && before.frames !== next.frames) this.#followTransform(before);
    else this.#followPicture();
  }

  /** The name of the clip that plays, or played last. */
  get clip(): string | undefined {
    return this.#playback?.name;
  }

  /** The frame that shows, from 0. Setting it stops the animation there. */
  get frame(): number {
    return this.#frame;
  }
  set frame(frame: number) {
    [this.#frame] = this.#expand([frame]);
    this.#playback?.cancel();
    this.#playback = undefined;
  }

  override get bounds(): Rect {
    const { x, y } = this.anchor ?? this.#picture.anchor;
    return { x: 0 - x, y: 0 - y, cols: this.#picture.cols, rows: this.#picture.rows };
  }

  /**
   * Plays a clip, or with no name every frame. Asking for the current clip changes nothing, even once it has ended, so it
   * is safe in every step; `restart` plays it from its start.
   */
  play(name?: string, { restart = false }: { restart?: boolean } = {}): Task {
    if (this.#playback && this.#playback.name === name && !restart) return this.#playback;
    const clip = name === undefined ? { frames: [...this.#picture.frames.keys()] } : this.#findClip(name);
    if (clip === undefined) {
      throw new NuruError(
        unknownName('clip', String(name), [...Object.keys(this.#clips ?? {}), ...this.#picture.clips.keys()]),
      );
    }
    const parts: Exclude<ClipOptions, FrameRange> =
      typeof clip === 'object' && 'frames' in clip ? clip : { frames: clip };
    const { mode = 'loop', durationMs } = parts;
    checkChoice('mode', mode, CLIP_MODES);
    const frames = this.#expand(parts.frames);
    this.#playback?.cancel();
    this.#playback = new Playback(name, { frames, mode, durationMs });
    this.#frame = frames[0];
    return this.#playback;
  }

  protected override draw(screen: Surface, x: number, y: number): void {
    const picture = this.#picture;
    const anchor = this.anchor ?? picture.anchor;
    const left = x - anchor.x;
    let top = y - anchor.y;
    const isOffScreen = left >= screen.cols || top > screen.rows || left + picture.cols <= 0 || top + picture.rows < 0;
    if (isOffScreen && this.repeat === undefined) return;

    let surface = this.#surface();
    if (this.halfSteps) {
      const halfRows = halfRowsOf(this);
      top += halfRows >> 1;
      if (halfRows & 1) surface = loweredByHalf(surface) ?? surface;
    }
    const options = this.#drawOptions();
    if (this.repeat === undefined) screen.draw(surface, left, top, options);
    else this.#tile(screen, surface, { x: left, y: top }, options);
  }

  /** @internal */
  override [IS_BACKDROP](): boolean {
    return this.repeat !== undefined && this.draw === Sprite.prototype.draw && this.children.length === 0;
  }

  /** @internal */
  override [IS_BUSY](): boolean {
    return (this.animationSpeed > 0 && this.#playback?.isRunning) || super[IS_BUSY]();
  }

  /** @internal */
  override [STEP](seconds: number): void {
    if (this[TINT_FADE] && this[TINT_FADE].tint !== this.tint) this[TINT_FADE] = undefined;
    // A reloaded asset has new frames in the same picture.
    if (this.#playingFrom !== this.#picture.frames) this.#followPicture();
    this.#playback?.advance(seconds * 1000 * this.animationSpeed, this.#picture.frames, this);
    if (!this.removed) Node.prototype[STEP].call(this, seconds);
  }

  /** @internal */
  override [MOVED](): void {
    if (this.removed && this.#playback) this.#playback.done = true;
  }

  /** @internal */
  [FRAME_SHOWN](): void {
    this.#frame = this.#playback?.frame ?? 0;
    if (this[HEARS]('frame')) (this as Sprite).emit('frame', { clip: this.clip, frame: this.#frame });
  }

  /** @internal */
  [CLIP_ENDED](): void {
    if (this[HEARS]('end')) (this as Sprite).emit('end', { clip: this.clip });
  }

  /** @internal */
  override [TAKES_HALF_STEPS](): boolean {
    return this.halfSteps && loweredByHalf(this.#surface()) !== undefined;
  }

  #surface(): Surface {
    const { frames } = this.palette ? withPalette(this.#picture, this.palette) : this.#picture;
    return frames[this.#frame < frames.length ? this.#frame : 0].surface;
  }

  #drawOptions(): DrawOptions | undefined {
    const blend = this.blend ?? this.#picture.blend;
    if (!blend && !this.flipX && !this.flipY && this.ink === null && this.tint === null) return undefined;
    look.flipX = this.flipX;
    look.flipY = this.flipY;
    look.ink = this.ink;
    look.tint = this.tint;
    const fade = this[TINT_FADE];
    look.tintAmount = this.tintAmount * (fade?.tint === this.tint ? fade.share : 1);
    look.blend = blend;
    return look;
  }

  #tile(screen: Surface, surface: Surface, corner: Point, options: DrawOptions | undefined): void {
    const { cols, rows } = this.#picture;
    if (cols === 0 || rows === 0) return;
    const first = (start: number, length: number): number => start - Math.ceil(start / length) * length;
    const [left, right] = this.repeat === 'y' ? [corner.x, corner.x + 1] : [first(corner.x, cols), screen.cols];
    const [top, bottom] = this.repeat === 'x' ? [corner.y, corner.y + 1] : [first(corner.y, rows), screen.rows];
    for (let y = top; y < bottom; y += rows)
      for (let x = left; x < right; x += cols) screen.draw(surface, x, y, options);
  }

  #findClip(name: string): ClipOptions | undefined {
    return this.#clips && Object.hasOwn(this.#clips, name) ? this.#clips[name] : this.#picture.clips.get(name);
  }

  #expand(range: FrameRange): number[] {
    return expandRange(range, this.#picture.frames.length, NO_FRAME_LIMIT);
  }

  #playDefault(): void {
    if (this.#findClip('idle') !== undefined) this.play('idle', { restart: true });
    else if (this.#picture.frames.length > 1) this.play(undefined, { restart: true });
    else this.frame = 0;
  }

  /** A rotated or scaled copy plays on, and stays in place. */
  #followTransform(before: Picture): void {
    const { anchor, frames } = this.#picture;
    this.#playingFrom = frames;
    this.anchor &&= { x: this.anchor.x + anchor.x - before.anchor.x, y: this.anchor.y + anchor.y - before.anchor.y };
  }

  #followPicture(): void {
    const { frames } = this.#picture;
    if (frames === this.#playingFrom) return;
    const wasStopped = !this.#playback && this.#playingFrom.length > 1;
    this.#playingFrom = frames;
    if (wasStopped && this.#frame < frames.length) return;
    if (this.clip !== undefined && this.#findClip(this.clip) !== undefined) this.play(this.clip, { restart: true });
    else this.#playDefault();
  }
}
