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

// These name themselves when asked for their version, and some of them do not tell their pen.
const TRUE_COLOR_VERSIONS = /^>\|(xterm\.js|Konsole|VTE|iTerm2|WezTerm|ghostty|kitty|foot|mintty|contour|Rio|Warp)\b/i;
const TRUE_COLOR_PEN = /^[01]\$r(.*;)?38[:;]2[:;]+(\d+[:;])?1[:;]2[:;]3[;m]/;

/** Sets a colour that only true colour has, and asks for the pen (DECRQSS) and for the terminal's name (XTVERSION). */
export const TRUE_COLOR_QUERIES = '\x1b[38;2;1;2;3m\x1bP$qm\x1b\\\x1b[m\x1b[>q';

/** Whether a device control string answers one of `TRUE_COLOR_QUERIES` as only a terminal with true colour would. */
export function confirmsTrueColor(answer: string): boolean {
  return TRUE_COLOR_PEN.test(answer) || TRUE_COLOR_VERSIONS.test(answer);
}

/** Whether the terminal may have more colours than `detectColors` gives it, and can safely be asked. */
export function mayHaveMoreColors(env: Environment, explicit?: ColorDepth): boolean {
  // GNU screen hands the text of a device control string to the terminal outside, which prints it.
  if (explicit || FORCED.has(env.FORCE_COLOR) || isGnuScreen(env) || isLinuxConsole(env)) return false;
  return ['16', '256'].includes(detectColors(env));
}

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
  // Windows sets no TERM, and its console has had true colour for as long as it has known escape sequences.
  if (process.platform === 'win32' && !term) return 'truecolor';
  return term.includes('256') ? '256' : '16';
}

export function isGnuScreen(env: Environment): boolean {
  return (env.TERM ?? '').startsWith('screen') && !env.TMUX;
}

export function isLinuxConsole(env: Environment): boolean {
  return (env.TERM ?? '').startsWith('linux');
}
