// Clusters that some terminals get wrong however they are painted, and what those terminals are sent instead.
import { codePointWidth } from '../cells/code-points.ts';

export interface ClusterQuirks {
  /** The text that is sent for a glyph. */
  respell(text: string): string;
  /** Without autowrap, tmux puts the marks of a letter in the last column on the letter before it. */
  needsWrapForMarks: boolean;
}

export const NO_QUIRKS: ClusterQuirks = { respell: (text) => text, needsWrapForMarks: false };

const JOINED_EMOJI = /^(\p{Emoji})(?:\ufe0f|\u200d|\p{EMod}).*/u;
const TONED_EMOJI = /^(.)\p{EMod}/u;
const SPACING_MARK = /\u200d?(\p{Mc})/gu;

function firstEmoji(text: string): string {
  return text.replace(JOINED_EMOJI, '$1');
}

/** After a narrow emoji, as in ✌🏽, a skin tone leaves a hole in tmux and a blank in kitty. */
function withoutNarrowTone(text: string): string {
  return codePointWidth(text.codePointAt(0) ?? 0) === 1 ? text.replace(TONED_EMOJI, '$1\ufe0f') : text;
}

/** kitty gives a spacing mark no cell, and tmux gives it none only after a joiner. */
function withJoinedMarks(text: string): string {
  return text.replace(SPACING_MARK, '\u200d$1');
}

/** The quirks of the terminal that an environment describes. */
export function clusterQuirks(env: Record<string, string | undefined>): ClusterQuirks {
  const isTmux = !!env.TMUX || /^tmux/.test(env.TERM ?? '');
  const isKitty = !!env.KITTY_WINDOW_ID || env.TERM === 'xterm-kitty';
  // xterm joins no emoji.
  if (env.XTERM_VERSION) return { respell: firstEmoji, needsWrapForMarks: isTmux };
  // tmux redraws rows by its own widths, so they shift where those are not kitty's.
  if (isTmux && isKitty) return { respell: (text) => withJoinedMarks(firstEmoji(text)), needsWrapForMarks: true };
  return isTmux || isKitty ? { respell: withoutNarrowTone, needsWrapForMarks: isTmux } : NO_QUIRKS;
}
