import { mixColors } from '../cells/color.ts';
import { checkChoice, checkNumber, checkOptions, type Names } from '../errors/checks.ts';
import { NuruError, unknownName } from '../errors/errors.ts';
import { Job, TIME_EPSILON } from './task.ts';

/** A curve from 0 to 1, by name or as a function. */
export type Easing =
  'linear' | 'in' | 'out' | 'in-out' | 'back' | 'elastic' | 'bounce' | ((progress: number) => number);

/** The numbers and colours of an object, as the end of a tween. */
export type TweenGoal<Target> = { [Key in keyof Target]?: Extract<Target[Key], number | string> };

/** How a tween runs. */
export interface TweenOptions {
  /** How long it takes, one way. */
  seconds: number;
  /** `'in-out'` by default. */
  easing?: Easing;
  /** `'once'` by default; the others go on until they are cancelled. */
  mode?: 'once' | 'loop' | 'ping-pong';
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

const OPTIONS: Names<TweenOptions> = { seconds: true, easing: true, mode: true };
/** In these a number is a colour's index, and the numbers between two are not the colours between them. */
const COLORS = ['fg', 'bg', 'ink', 'tint', 'color', 'boxColor', 'ambient', 'background'];

export function tweenJob(target: object, goal: object, options: TweenOptions): Job {
  const { seconds, easing = 'in-out', mode = 'once' } = options;
  checkNumber("a tween's seconds, as in { seconds: 1 },", seconds);
  checkOptions(options, OPTIONS);
  checkChoice('mode', mode, ['once', 'loop', 'ping-pong']);
  const curve = typeof easing === 'function' ? easing : CURVES.get(easing);
  if (!curve) throw new NuruError(unknownName('easing', String(easing), CURVES.keys()));
  const values = target as Record<string, number | string>;
  const tracks = Object.entries(goal as typeof values).map(([key, to]) => {
    const from = values[key];
    const isColor = typeof to !== 'number' || COLORS.includes(key);
    if (!isColor) checkNumber(`the '${key}' of a tween's target`, from);
    return { key, from, to, isColor };
  });
  let elapsed = 0;
  return new Job((step) => {
    elapsed += step;
    const laps = seconds > 0 ? elapsed / seconds : 1;
    if (seconds <= 0 || (mode === 'once' && laps >= 1 - TIME_EPSILON)) {
      Object.assign(target, goal);
      return true;
    }
    const amount = curve(mode === 'ping-pong' ? 1 - Math.abs((laps % 2) - 1) : laps % 1);
    for (const { key, from, to, isColor } of tracks) {
      values[key] = isColor ? (mixColors(from, to, amount) ?? to) : Number(from) + (Number(to) - Number(from)) * amount;
    }
    return false;
  });
}
