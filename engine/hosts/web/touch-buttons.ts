import type { ButtonKeys } from './button-keys.ts';
import { type ActionKeys, DIRECTIONS, directionsAt, type TouchButton, touchLayout } from './touch-layout.ts';

/** More than this many buttons are made smaller. */
const FEW_BUTTONS = 4;

// The game gives up the room that the buttons take, so that a thumb never covers it.
const STYLE = `
.has-buttons { --pad: min(42vw, 170px); --below: calc(var(--pad) + 56px); --beside: 0px }
@media (orientation: landscape) { .has-buttons { --pad: min(17vw, 170px); --below: 0px; --beside: calc(var(--pad) + 8px) } }
.has-buttons #game { inset: 0 var(--beside) var(--below) }
#buttons { display: none; position: fixed; inset: 0; pointer-events: none; color: #e5e5e5; font: 14px/1.1 monospace;
  -webkit-user-select: none; user-select: none; -webkit-touch-callout: none; -webkit-tap-highlight-color: transparent }
.has-buttons #buttons { display: block }
#buttons > div { position: absolute; bottom: 32px; width: var(--pad); pointer-events: auto; touch-action: none }
#buttons .pad { left: 4px; height: var(--pad); display: grid; grid: ". up ." 1fr "left . right" 1fr ". down ." 1fr / 1fr 1fr 1fr }
#buttons .actions { right: 4px; display: flex; flex-flow: row-reverse wrap-reverse; gap: 6px }
#buttons [role=button] { display: grid; place-content: center; text-align: center; overflow: hidden; overflow-wrap: anywhere;
  background: #262a33; border-radius: 12px }
#buttons .pad i { width: 18px; height: 18px; background: currentColor; clip-path: polygon(10% 0, 100% 50%, 10% 100%) }
#buttons .actions [role=button] { width: calc(50% - 3px); height: calc(var(--pad) / 2 - 3px) }
#buttons .actions.many [role=button] { height: min(44px, (100vh - 32px) / var(--pairs) - 6px); font-size: 12px }
#buttons small { color: #8b93a3; font-size: 10px }
#buttons [role=button][aria-pressed=true] { background: #59637a }
@media (orientation: portrait) {
  #buttons .pad { left: 12px }
  #buttons .actions { right: 12px }
  #buttons .actions.many { width: calc(100vw - var(--pad) - 36px) }
  #buttons .actions.many [role=button] { width: calc(33.3% - 4px); height: min(44px, (var(--below) - 32px) / var(--threes) - 6px) }
}`;
const ARROW_TURNS = { right: 0, down: 90, left: 180, up: 270 };

/** A direction pad and a button for each other action. They show on a touch screen, until a real key is pressed. */
export class TouchButtons {
  private readonly root = document.createElement('div');
  private readonly fingers = new Map<number, HTMLElement[]>();
  private keyOf = new Map<HTMLElement, string>();
  private isWanted = matchMedia('(pointer: coarse)').matches;
  private builtFor = '';

  constructor(
    private readonly keys: ButtonKeys,
    private readonly actions: () => ActionKeys,
    signal: AbortSignal,
  ) {
    const { root } = this;
    const style = document.createElement('style');
    style.textContent = STYLE;
    root.id = 'buttons';
    document.head.append(style);
    document.body.append(root);
    for (const type of ['pointerdown', 'pointermove', 'pointerup', 'pointercancel'] as const) {
      root.addEventListener(type, (event) => this.onPointer(event));
    }
    root.addEventListener('contextmenu', (event) => event.preventDefault());
    addEventListener('pointerup', ({ pointerType }) => pointerType === 'touch' && this.want(true), { signal });
    addEventListener('keydown', ({ code }) => code && this.want(false), { signal });
    addEventListener('blur', () => this.letGo(), { signal });
    signal.addEventListener('abort', () => {
      root.remove();
      style.remove();
    });
    this.update();
  }

  /** Follows the game's bindings, which a player may change. */
  update(): void {
    if (this.fingers.size > 0) return;
    const actions = this.isWanted ? this.actions() : new Map();
    const state = JSON.stringify([...actions]);
    if (state === this.builtFor) return;
    this.builtFor = state;
    const layout = touchLayout(actions);
    document.body.classList.toggle('has-buttons', layout !== undefined);
    this.root.replaceChildren();
    this.keyOf = new Map();
    if (!layout) return;
    const pad = add(this.root, 'div', 'pad');
    for (const direction of DIRECTIONS) {
      const arm = this.addButton(pad, { label: direction, key: layout.pad[direction] });
      arm.style.gridArea = direction;
      add(arm, 'i').style.rotate = `${ARROW_TURNS[direction]}deg`;
    }
    const group = add(this.root, 'div', layout.buttons.length > FEW_BUTTONS ? 'actions many' : 'actions');
    group.style.cssText = `--pairs: ${Math.ceil(layout.buttons.length / 2)}; --threes: ${Math.ceil(layout.buttons.length / 3)}`;
    for (const button of layout.buttons) {
      const element = this.addButton(group, button);
      element.append(button.label);
      if (button.hint) add(element, 'small').textContent = button.hint;
    }
  }

  private want(isWanted: boolean): void {
    this.isWanted = isWanted;
  }

  private addButton(parent: HTMLElement, { label, key }: TouchButton): HTMLElement {
    const element = add(parent, 'div');
    element.role = 'button';
    element.ariaLabel = label;
    this.keyOf.set(element, key);
    return element;
  }

  /** A finger stays with the pad or the button that it came down on, and may slide from arm to arm. */
  private onPointer(event: PointerEvent): void {
    const { type, pointerId, clientX, clientY } = event;
    const target = event.target as HTMLElement;
    // This also tells the game's mouse that the event is not for it.
    event.preventDefault();
    if (type !== 'pointerdown' && !this.fingers.has(pointerId)) return;
    // A finger is captured by itself.
    if (type === 'pointerdown' && event.pointerType !== 'touch' && event.isTrusted) target.setPointerCapture(pointerId);
    const pad = target.closest('.pad');
    const button = target.closest<HTMLElement>('[role=button]');
    if (type === 'pointerup' || type === 'pointercancel') this.fingers.delete(pointerId);
    else if (pad) {
      const { left, top, width, height } = pad.getBoundingClientRect();
      const directions = directionsAt((2 * (clientX - left)) / width - 1, (2 * (clientY - top)) / height - 1);
      const arms = directions.map((direction) => pad.children[DIRECTIONS.indexOf(direction)] as HTMLElement);
      this.fingers.set(pointerId, arms);
    } else if (button) this.fingers.set(pointerId, [button]);
    this.press();
  }

  private letGo(): void {
    this.fingers.clear();
    this.press();
  }

  private press(): void {
    const touched = [...this.fingers.values()].flat();
    for (const [index, [element, key]] of [...this.keyOf].entries()) {
      const isDown = touched.includes(element);
      element.ariaPressed = String(isDown);
      this.keys.set(`touch ${index}`, isDown ? key : undefined, performance.now());
    }
  }
}

function add(parent: HTMLElement, tag: string, className = ''): HTMLElement {
  return Object.assign(parent.appendChild(document.createElement(tag)), { className });
}
