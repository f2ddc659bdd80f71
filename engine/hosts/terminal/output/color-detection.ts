import type { ColorDepth } from '../../../render/color-depth.ts';

/** Environment variables, as in `process.env`. */
export type Environment = Readonly<Record<string, string | undefined>>;

const FORCED = new Map<string | undefined, ColorDepth>([
  ['0', 'mono'],
  ['false', 'mono'],
  ['1', '16'],
  ['true', '16'],
  ['2', '256'],
  ['3', 'truecolor'],
]);
// COLORTERM does not cross ssh, but these names do.
const TRUE_COLOR_TERMS = /kitty|alacritty|^foot|wezterm|ghostty|^rio|^contour|iterm|direct|truecolor|24bit/;
const TRUE_COLOR_PROGRAMS = /^(iTerm\.app|vscode|WezTerm|ghostty|WarpTerminal|Hyper|mintty)$/;
const MONO_TERMS = /^(dumb|vt\d+)$|-(m|mono)$/;

/** The colours that a terminal shows: `explicit`, else `FORCE_COLOR`, `NO_COLOR`, `COLORTERM` and `TERM` in turn. */
export function detectColors(env: Environment, explicit?: ColorDepth): ColorDepth {
  const chosen = explicit ?? FORCED.get(env.FORCE_COLOR);
  if (chosen) return chosen;
  const term = env.TERM ?? '';
  if (env.NO_COLOR || term === 'dumb') return 'mono';
  // GNU screen 4 passes on the outer terminal's COLORTERM, but not true colour itself.
  if (isGnuScreen(env) && env.STY) return term.includes('256') ? '256' : '16';
  if (/^(truecolor|24bit)$/i.test(env.COLORTERM ?? '') || TRUE_COLOR_TERMS.test(term)) return 'truecolor';
  if (MONO_TERMS.test(term)) return 'mono';
  // Whatever tmux calls itself, it takes 256 colours and reduces them for the terminal outside.
  if (env.TMUX) return '256';
  if (env.WT_SESSION || TRUE_COLOR_PROGRAMS.test(env.TERM_PROGRAM ?? '')) return 'truecolor';
  return term.includes('256') ? '256' : '16';
}

export function isGnuScreen(env: Environment): boolean {
  return (env.TERM ?? '').startsWith('screen') && !env.TMUX;
}

export function isLinuxConsole(env: Environment): boolean {
  return (env.TERM ?? '').startsWith('linux');
}
