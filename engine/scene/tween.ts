import { type Color, mixColors } from '../cells/color.ts';
import { clamp } from '../cells/geometry.ts';
import { checkChoice, checkNumber, checkOptions, type Names } from '../errors/checks.ts';
import { NuruError, unknownName } from '../errors/errors.ts';
import { TINT_FADE } from './internal.ts';
import { Job, TIME_EPSILON } from './task.ts';

/** A curve from 0 to 1, by name or as a function. */
export type Easing =
  'linear' | 'in' | 'out' | 'in-out' | 'back' | 'elastic' | 'bounce' | ((progress: number) => number);

/** The numbers and colours of an object, as the end of a tween. */
export type TweenGoal<Target> = { [Key in keyof Target]?: Extract<Target[Key], number | string | null> };

/** How a tween runs. */
export interface TweenOptions {
  /** How long it takes, one way. */
  seconds: number;
  /** `'in-out'` by default. */
  easing?: Easing;
  /** `'once'` by default; the others go on until they are cancelled. */
  mode?: 'once' | 'loop' | 'ping-pong';
  /** Takes its properties away from earlier tweens of the same target. One that is left with none ends. */
  replace?: boolean;
}

function bounce(t: number): number {
  const arc = (centre: number, floor: number): number => floor + 7.5625 * (t - centre / 2.75) ** 2;
  if (t < 1 / 2.75) return arc(0, 0);
  if (t < 2 / 2.75) return arc(1.5, 0.75);
  return t < 2.5 / 2.75 ? arc(2.25, 0.9375) : arc(2.625, 0.984375);
}

const CURVES = new Map<string, (t: number) => number>([
  ['linear', (t) => t],
  ['in', (t) => t * t],
  ['out', (t) => t * (2 - t)],
  ['in-out', (t) => t * t * (3 - 2 * t)],
  ['back', (t) => 1 + 2.7 * (t - 1) ** 3 + 1.7 * (t - 1) ** 2],
  ['elastic', (t) => 1 - 2 ** (-10 * t) * Math.cos(t * 6.5 * Math.PI)],
  ['bounce', bounce],
]);

const OPTIONS: Names<TweenOptions> = { seconds: true, easing: true, mode: true, replace: true };
/** In these a number is a colour's index, and the numbers between two are not the colours between them. */
const COLORS = ['fg', 'bg', 'ink', 'tint', 'color', 'boxColor', 'ambient', 'background'];

/** Without a colour these show the terminal's foreground. The others count as black. */
const LIGHT_BY_DEFAULT = ['fg', 'ink', 'boxColor'];

/** How much of a tint shows while it comes from none, or goes to none. It holds until another tint is set. */
export interface TintFade {
  tint: Color;
  share: number;
}

interface Tinted {
  tint: Color;
  [TINT_FADE]: TintFade | undefined;
}

/** Sets one property for an amount of the way. */
type Track = (amount: number) => void;

interface RunningTween {
  job: Job;
  goal: Record<string, unknown>;
  tracks: Map<string, Track>;
}

const running = new WeakMap<object, Set<RunningTween>>();

/** Stops all tweens from moving some properties of a target, and gives the values that they were heading for. */
export function takeFromTweens(target: object, keys: readonly string[]): object {
  const goals: Record<string, unknown> = {};
  for (const { job, goal, tracks } of running.get(target) ?? []) {
    const taken = keys.filter((key) => tracks.delete(key));
    for (const key of taken) goals[key] = goal[key];
    if (taken.length > 0 && tracks.size === 0) job.cancel();
  }
  return goals;
}

function trackOf(target: object, key: string, to: Color): Track {
  const values = target as Record<string, Color>;
  const from = values[key];
  if (key === 'tint' && TINT_FADE in target) return tintTrack(target as Tinted, to);
  if (typeof to === 'number' && !COLORS.includes(key)) {
    checkNumber(`the '${key}' of a tween's target`, from);
    return (amount) => {
      values[key] = Number(from) + (to - Number(from)) * amount;
    };
  }
  const none = LIGHT_BY_DEFAULT.includes(key) ? 'white' : null;
  return (amount) => {
    values[key] = mixColors(from ?? none, to ?? none, amount);
  };
}

/** No tint is no colour, so from or to it the strength changes, and not the hue. */
function tintTrack(sprite: Tinted, to: Color): Track {
  const { tint: from, [TINT_FADE]: fade } = sprite;
  const first = from === null ? 0 : fade?.tint === from ? fade.share : 1;
  const last = to === null ? 0 : 1;
  return (amount) => {
    sprite.tint = from === null || to === null ? (from ?? to) : mixColors(from, to, amount);
    sprite[TINT_FADE] = { tint: sprite.tint, share: first + (last - first) * clamp(amount, 0, 1) };
  };
}

export function tweenJob(target: object, goal: object, options: TweenOptions): Job {
  const { seconds, easing = 'in-out', mode = 'once' } = options;
  checkNumber("a tween's seconds, as in { seconds: 1 },", seconds);
  checkOptions(options, OPTIONS);
  checkChoice('mode', mode, ['once', 'loop', 'ping-pong']);
  const curve = typeof easing === 'function' ? easing : CURVES.get(easing);
  if (!curve) throw new NuruError(unknownName('easing', String(easing), CURVES.keys()));
  const values = goal as Record<string, unknown>;
  const tracks = new Map(Object.entries(goal).map(([key, to]) => [key, trackOf(target, key, to)]));
  if (options.replace) takeFromTweens(target, [...tracks.keys()]);
  let elapsed = 0;
  const advance = (step: number): boolean => {
    elapsed += step;
    const laps = seconds > 0 ? elapsed / seconds : 1;
    if (seconds <= 0 || (mode === 'once' && laps >= 1 - TIME_EPSILON)) {
      for (const key of tracks.keys()) (target as typeof values)[key] = values[key];
      if (tracks.has('tint') && TINT_FADE in target) target[TINT_FADE] = undefined;
      return true;
    }
    const amount = curve(mode === 'ping-pong' ? 1 - Math.abs((laps % 2) - 1) : laps % 1);
    for (const track of tracks.values()) track(amount);
    return false;
  };
  const tweens = running.get(target) ?? new Set();
  const tween: RunningTween = { job: new Job(advance, () => tweens.delete(tween)), goal: values, tracks };
  running.set(target, tweens.add(tween));
  return tween.job;
}
