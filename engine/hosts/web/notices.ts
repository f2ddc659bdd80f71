import { ButtonKeys } from './button-keys.ts';
import { Gamepads } from './gamepad.ts';
import { HeldKeys } from './keyboard.ts';

const PANEL = [
  'position: absolute; z-index: 30; display: grid; place-content: center; gap: 1.5em; padding: 1em',
  'background: #000e; color: #e5e5e5; font: 18px/1.4 monospace; white-space: pre-wrap; overflow-wrap: anywhere',
].join(';');

function addPanel(parent: HTMLElement, style: string): HTMLElement {
  const panel = parent.appendChild(document.createElement('div'));
  panel.style.cssText = `${PANEL}; ${style}`;
  return panel;
}

/** A page in a frame gets no keys until it is clicked, so it says so while that lasts. */
export function askForFocus(parent: HTMLElement): void {
  const hint = addPanel(parent, 'inset: auto 0 0');
  hint.textContent = 'Click to play';
  const update = (): void => {
    hint.style.display = document.hasFocus() ? 'none' : 'grid';
  };
  window.addEventListener('focus', update);
  window.addEventListener('blur', update);
  window.addEventListener('pointerdown', () => window.focus());
  update();
}

/** Covers the game with a last message, and a button that loads the page again, also by Enter, Space or a gamepad. */
export function offerRestart(parent: HTMLElement, message: string): void {
  const panel = addPanel(parent, 'inset: 0; justify-items: center; -webkit-user-select: text; user-select: text');
  panel.role = 'alert';
  panel.appendChild(document.createElement('div')).textContent = message;
  const button = panel.appendChild(document.createElement('button'));
  button.textContent = 'Play again';
  button.style.cssText = 'font: inherit; color: inherit; background: #333; border: 0; padding: 0.5em 1.5em';
  button.addEventListener('click', () => location.reload());
  // The key that ended the game may still be repeating.
  button.addEventListener('keydown', (event) => event.repeat && event.preventDefault());
  button.focus({ preventScroll: true });

  let isFirstPoll = true;
  const gamepads = new Gamepads(
    new ButtonKeys(
      new HeldKeys((event) => {
        const isPress = event.type === 'key' && event.phase === 'press' && !isFirstPoll;
        if (isPress && (event.key === 'space' || event.key === 'enter')) button.click();
      }),
    ),
  );
  const poll = (now: number): void => {
    gamepads.poll(now);
    isFirstPoll = false;
    requestAnimationFrame(poll);
  };
  requestAnimationFrame(poll);
}
