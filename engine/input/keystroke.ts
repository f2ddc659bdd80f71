import { parseChord } from './bindings.ts';
import type { Keystroke, Modifiers } from './events.ts';

const US_PLAIN = "`1234567890-=[]\\;',./";
const US_SHIFTED = '~!@#$%^&*()_+{}|:"<>?';

/** What a US keyboard reports for a key's name, such as `'G'` or `'ctrl+left'`, with the modifiers that are `held`. */
export function keystrokeFor(name: string, held: Modifiers = {}): Keystroke {
  const chord = parseChord(name);
  const isDown = (modifier: keyof Modifiers): boolean => chord[modifier] || held[modifier] || chord.key === modifier;
  const [ctrl, alt] = [isDown('ctrl'), isDown('alt')];
  // 'ctrl+S' is a way to write 'ctrl+s'.
  const shift = isDown('shift') || (chord.isCapital && !chord.ctrl && !chord.alt);
  const shifted = shift && chord.key.length === 1 ? US_SHIFTED[US_PLAIN.indexOf(chord.key)] : undefined;
  const key = shifted ?? chord.key;
  const character = key === 'space' ? ' ' : [...key].length === 1 ? key : undefined;
  // A capital is typed as it was given, since İ is not the upper case of its own lower case.
  const text = chord.isCapital ? [...name].at(-1) : shift ? character?.toUpperCase() : character;
  return {
    key,
    ...(shift && { shift }),
    ...(alt && { alt }),
    ...(ctrl && { ctrl }),
    ...(text && !ctrl && !alt && { text }),
    ...(shifted && { base: chord.key }),
  };
}
