import { BENEATH, type Color, KEY_COLOR, mixRgb, packColor, rgbOf } from '../cells/color.ts';
import {
  BOLD,
  CODE_POINT,
  DIM,
  glyphText,
  INVERSE,
  ITALIC,
  isCluster,
  SPACE,
  UNDERLINE,
  WIDE,
} from '../cells/glyph.ts';
import type { Surface } from '../cells/surface.ts';
import { printable } from '../errors/printable.ts';
import { type Box, CELL_HEIGHT, CELL_WIDTH, shapeOf } from './shapes.ts';

type Frame = Readonly<{ surface: Surface; durationMs: number }>;

export interface SvgOptions {
  title?: string;
  /** What key backgrounds show; black by default, and `null` for nothing. */
  background?: Color;
  /** What key foregrounds show; light grey by default. */
  foreground?: Color;
  /** False stops on the last frame. */
  loop?: boolean;
}

/** The terminal's default colours, as 0xrrggbb. */
interface Theme {
  fg: number;
  bg: number;
}

const FONTS = "'DejaVu Sans Mono',Menlo,Consolas,monospace";
/** A cluster has one x, and a font that keeps marks on their letter: DejaVu Sans Mono sets those of ọ́ apart. */
const CLUSTER_LOOK = 'text-anchor="middle" font-family="sans-serif"';
const BASELINE = 19;
const PIXELS_PER_UNIT = 0.75;
const UNDERLINE_BOX: Box = [0, 21, CELL_WIDTH, 1.5];
const CELL_BOX: Box = [0, 0, CELL_WIDTH, CELL_HEIGHT];

const hex = (rgb: number): string => `#${rgb.toString(16).padStart(6, '0')}`;

function escapeXml(text: string): string {
  return printable(text)
    .replace(/[\ufffe\uffff]/g, '')
    .replace(/[<>&"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Rectangles gathered into one path for each paint. One that continues the one before it is joined to it. */
class Layer {
  private readonly paints = new Map<string, number[][]>();

  add(rgb: number, opacity: number, left: number, [x, y, width, height]: Box): void {
    const paint = `fill="${hex(rgb)}"${opacity < 1 ? ` fill-opacity="${opacity}"` : ''}`;
    const boxes = this.paints.get(paint) ?? [];
    this.paints.set(paint, boxes);
    const last = boxes.at(-1);
    if (last && last[1] === y && last[3] === height && last[0] + last[2] === left + x) last[2] += width;
    else boxes.push([left + x, y, width, height]);
  }

  toString(): string {
    const outline = ([x, y, width, height]: number[]): string => `M${x} ${y}h${width}v${height}h-${width}z`;
    return [...this.paints].map(([paint, boxes]) => `<path ${paint} d="${boxes.map(outline).join('')}"/>`).join('');
  }
}

/** Characters of one look. Each has its own x, since fonts differ in width. */
interface TextRun {
  look: string;
  xs: number[];
  text: string;
}

function rowMarkup(surface: Surface, y: number, theme: Theme): string {
  const [backs, shapes] = [new Layer(), new Layer()];
  const runs: TextRun[] = [];
  let run: TextRun | undefined;
  for (let x = 0; x < surface.cols; x++) {
    const cell = y * surface.cols + x;
    const glyph = surface.glyphs[cell];
    const codePoint = glyph & CODE_POINT || SPACE;
    const left = x * CELL_WIDTH;
    const span = glyph & WIDE ? 2 : 1;
    x += span - 1;
    let fg = surface.fgs[cell] === BENEATH ? theme.bg : rgbOf(surface.fgs[cell], theme.fg);
    let bg = rgbOf(surface.bgs[cell], theme.bg);
    if (glyph & DIM) fg = mixRgb(fg, bg, 0.4);
    if (glyph & INVERSE) [fg, bg] = [bg, fg];
    const hasBack = surface.bgs[cell] !== KEY_COLOR || (glyph & INVERSE) !== 0;
    for (let half = 0; half < span; half++) {
      if (hasBack) backs.add(bg, 1, left + half * CELL_WIDTH, CELL_BOX);
      if (glyph & UNDERLINE) shapes.add(fg, 1, left + half * CELL_WIDTH, UNDERLINE_BOX);
    }
    const shape = shapeOf(codePoint);
    if (shape && !(hasBack && fg === bg)) for (const box of shape.boxes) shapes.add(fg, shape.opacity, left, box);
    // One space does not end a run, so that its words can be searched for and copied.
    const isGap = codePoint === SPACE && run !== undefined && !run.text.endsWith(' ');
    if (shape && !isGap) {
      run = undefined;
      continue;
    }
    const look = `fill="${hex(fg)}"${glyph & BOLD ? ' font-weight="bold"' : ''}${glyph & ITALIC ? ' font-style="italic"' : ''}`;
    if (isCluster(glyph)) {
      const text = glyphText(glyph);
      runs.push({ look: `${look} ${CLUSTER_LOOK}`, xs: [left + (span * CELL_WIDTH) / 2], text });
      run = undefined;
      continue;
    }
    // Other scripts stand alone: a run would be reordered or joined, and viewers count astral characters differently.
    const isPlain = codePoint < 0x530;
    if (!run || !isPlain || (run.look !== look && !isGap)) {
      run = { look, xs: [], text: '' };
      runs.push(run);
    }
    run.xs.push(left);
    run.text += String.fromCodePoint(codePoint);
    if (!isPlain) run = undefined;
  }
  const texts = runs.map(
    ({ look, xs, text }) => `<text x="${xs.join(' ')}" y="${BASELINE}" ${look}>${escapeXml(text.trimEnd())}</text>`,
  );
  return `${backs}${shapes}${texts.join('')}`;
}

/** Shows its parent from `start` to `end`, which are shares of the whole time. */
function showBetween(start: number, end: number, totalMs: number, loop: boolean): string {
  const steps: [number, string][] = [[start, 'inline']];
  if (start > 0) steps.unshift([0, 'none']);
  if (end < 1) steps.push([end, 'none']);
  const times = steps.map(([time]) => Number(time.toFixed(6))).join(';');
  const values = steps.map(([, display]) => display).join(';');
  const timing = `dur="${Number((totalMs / 1000).toFixed(4))}s" ${loop ? 'repeatCount="indefinite"' : 'fill="freeze"'}`;
  return `<animate attributeName="display" calcMode="discrete" keyTimes="${times}" values="${values}" ${timing}/>`;
}

/** A row that recurs is drawn once and referred to. A viewer that does not animate shows the first frame. */
function animation(frames: readonly Frame[], rowsOf: (surface: Surface) => string[], loop: boolean): string {
  const ids = new Map<string, string>();
  const reference = (markup: string, y: number): string => {
    if (markup === '') return '';
    if (!ids.has(markup)) ids.set(markup, `r${ids.size.toString(36)}`);
    return `<use href="#${ids.get(markup)}" y="${y * CELL_HEIGHT}"/>`;
  };
  const scenes: { markup: string; startMs: number }[] = [];
  let totalMs = 0;
  for (const { surface, durationMs } of frames) {
    const markup = rowsOf(surface).map(reference).join('');
    if (markup !== scenes.at(-1)?.markup) scenes.push({ markup, startMs: totalMs });
    totalMs += durationMs;
  }
  const groups = scenes.map(({ markup, startMs }, index) => {
    const endMs = scenes[index + 1]?.startMs ?? totalMs;
    const timing = showBetween(startMs / totalMs, endMs / totalMs, totalMs, loop);
    return `<g${index > 0 ? ' display="none"' : ''}>${timing}${markup}</g>`;
  });
  const definitions = [...ids].map(([markup, id]) => `<g id="${id}">${markup}</g>`);
  return ['<defs>', ...definitions, '</defs>', ...groups].join('\n');
}

/** An SVG document without scripts: a still for one frame, an animation for more. Frames may differ in size. */
export function toSvg(frames: readonly Frame[], options: SvgOptions = {}): string {
  const { title, background = '#000000', loop = true } = options;
  const theme = { fg: rgbOf(packColor(options.foreground), 0xe5e5e5), bg: rgbOf(packColor(background)) };
  const rowsOf = (surface: Surface): string[] =>
    Array.from({ length: surface.rows }, (_, y) => rowMarkup(surface, y, theme));
  const width = CELL_WIDTH * frames.reduce((most, { surface }) => Math.max(most, surface.cols), 1);
  const height = CELL_HEIGHT * frames.reduce((most, { surface }) => Math.max(most, surface.rows), 1);
  const timed = frames.filter(({ durationMs }) => durationMs > 0);
  const place = (markup: string, y: number): string =>
    markup && `<g transform="translate(0 ${y * CELL_HEIGHT})">${markup}</g>`;
  const body = timed.length > 1 ? [animation(timed, rowsOf, loop)] : rowsOf((timed[0] ?? frames[0]).surface).map(place);
  const size = `width="${width * PIXELS_PER_UNIT}" height="${height * PIXELS_PER_UNIT}" viewBox="0 0 ${width} ${height}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="${FONTS}" font-size="20" shape-rendering="crispEdges">`,
    title ? `<title>${escapeXml(title)}</title>` : '',
    background === null ? '' : `<rect width="${width}" height="${height}" fill="${hex(theme.bg)}"/>`,
    ...body,
    '</svg>\n',
  ]
    .filter((line) => line !== '')
    .join('\n');
}
