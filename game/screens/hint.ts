import { Text, type TextOptions } from 'nuru-engine';
import type { Context } from '../context.ts';
import { withHints } from '../controls.ts';

/** A text that names the player's keys. They can be changed from the pause menu, so it is read again now and then. */
export function hint({ input }: Context, text: string | (() => string), options: TextOptions): Text {
  const read = (): string => withHints(typeof text === 'string' ? text : text(), input);
  const node = new Text(read(), options);
  node.every(0.25, () => {
    node.text = read();
  });
  return node;
}
