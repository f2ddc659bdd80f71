// The questions that are answered by typing.
import { clamp } from 'nuru-engine';
import { type Editor, marksIn } from '../editor.ts';
import type { KindEntry } from '../kinds.ts';
import { Prompt } from './prompt.ts';

const ANCHORS = [
  ['top left', 'top', 'top right'],
  ['left', 'middle', 'right'],
  ['bottom left', 'bottom', 'bottom right'],
];

function pair(text: string): [number, number] | undefined {
  const match = /^(\d+)\s*[x×X,*\s]\s*(\d+)$/.exec(text.trim());
  return match ? [Number(match[1]), Number(match[2])] : undefined;
}

function byte(text: string): number | undefined {
  return /^\d+$/.test(text) && Number(text) <= 255 ? Number(text) : undefined;
}

export function askSize(editor: Editor): void {
  const { size } = editor.drawing;
  const anchor = { x: 0, y: 0 };
  editor.dialog = new Prompt({
    title: 'Resize',
    label: 'Columns x rows',
    initial: `${size.cols}x${size.rows}`,
    advice(text) {
      const [cols, rows] = pair(text) ?? [size.cols, size.rows];
      return cols < size.cols || rows < size.rows ? 'What lies outside is cut off; undo brings it back.' : '';
    },
    accept(text) {
      const [cols, rows] = pair(text) ?? [0, 0];
      const fault =
        cols < 1 || rows < 1
          ? 'Type two numbers above 0, such as 120x30.'
          : editor.file.refusal({ cols, rows }, editor.drawing.art.frames.length);
      if (!fault) editor.resize({ cols, rows }, { x: anchor.x / 2, y: anchor.y / 2 });
      return fault;
    },
    extra: {
      rows: 3,
      paint(ui, area) {
        for (let index = 0; index < 9; index++) {
          const [x, y] = [index % 3, Math.floor(index / 3)];
          const isChosen = x === anchor.x && y === anchor.y;
          const click = (): unknown => Object.assign(anchor, { x, y });
          ui.button(area.x + 3 * x, area.y + y, isChosen ? ' ■ ' : ' · ', isChosen ? ui.theme.active : ui.theme.bar, {
            click,
          });
        }
        ui.text(
          area.x + 11,
          area.y,
          `The ${editor.file.isSprite ? 'picture' : 'level'} stays at the ${ANCHORS[anchor.y][anchor.x]}.`,
          ui.theme.panel,
        );
        ui.hints(area.x + 11, area.y + 1, '{Arrows} choose the side');
      },
      key({ key }) {
        anchor.x = clamp(anchor.x + Number(key === 'right') - Number(key === 'left'), 0, 2);
        anchor.y = clamp(anchor.y + Number(key === 'down') - Number(key === 'up'), 0, 2);
        return ['left', 'right', 'up', 'down'].includes(key);
      },
    },
  });
}

export function askPlace(editor: Editor): void {
  const { cols, rows } = editor.drawing.size;
  editor.dialog = new Prompt({
    title: 'Jump to a cell',
    label: 'x, y',
    initial: `${editor.cursor.x}, ${editor.cursor.y}`,
    advice: () => `From 0, 0 to ${cols - 1}, ${rows - 1}.`,
    accept(text) {
      const place = pair(text);
      if (!place) return 'Type two numbers, such as 40, 12.';
      editor.goTo({ x: place[0], y: place[1] });
      editor.viewport.centerOn(editor.cursor);
      return undefined;
    },
  });
}

export function askChannel(editor: Editor): void {
  const { brush } = editor.tools;
  if (brush.value === 0) {
    editor.warn('A channel needs a kind: choose one first.');
    return;
  }
  const marks = [...marksIn(editor.drawing.rows).keys()];
  const namesOn = (channel: number): string[] =>
    marks.filter((meta) => meta >> 8 === channel).map((meta) => editor.kinds.of(meta).name);
  const free = Array.from({ length: 255 }, (_, index) => index + 1).find((channel) => namesOn(channel).length === 0);
  editor.dialog = new Prompt({
    title: `Channel of ${editor.kinds.of(brush.value).name}`,
    label: 'Channel',
    initial: String(brush.channel),
    advice(text) {
      const names = byte(text) ? namesOn(Number(text)) : [];
      if (names.length > 0) return `On channel ${text} now: ${names.join(', ')}.`;
      return `1 to 255, or 0 for none.${free ? ` The first free one is ${free}.` : ''}`;
    },
    accept(text) {
      brush.channel = byte(text) ?? brush.channel;
      return byte(text) === undefined ? 'Type a number from 0 to 255.' : undefined;
    },
  });
}

export function askKind(editor: Editor): void {
  const { kinds } = editor;
  const matches = (text: string): KindEntry[] => {
    const rank = ({ name }: KindEntry): number =>
      name === text ? 0 : 1 + name.toLowerCase().indexOf(text.toLowerCase());
    const found = kinds.entries.filter(({ name }) => name.toLowerCase().includes(text.toLowerCase()));
    return found.sort((one, other) => rank(one) - rank(other));
  };
  editor.dialog = new Prompt({
    title: 'Mark',
    label: 'Name or value',
    advice(text) {
      const value = byte(text);
      return value === undefined
        ? matches(text)
            .map(({ name }) => name)
            .join(', ')
        : kinds.describe(value);
    },
    accept(text) {
      const value = byte(text) ?? matches(text)[0]?.value;
      if (value === undefined) return 'Type part of a name, or a value from 0 to 255.';
      kinds.include(value);
      editor.chooseKind(value === 0 ? undefined : kinds.of(value));
      return undefined;
    },
  });
}
