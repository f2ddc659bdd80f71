import { RGB } from '../cells/color.ts';
import type { Planes } from '../cells/planes.ts';
import type { Surface } from '../cells/surface.ts';
import { type ClusterQuirks, NO_QUIRKS } from './cluster-quirks.ts';
import type { ColorDepth } from './color-depth.ts';
import { Diff } from './diff.ts';
import { Encoder } from './encoder.ts';
import { Fitter } from './fitter.ts';
import { Painter } from './painter.ts';
import { Plan } from './plan.ts';
import { ShiftFinder } from './shifts/shift-finder.ts';

/** What a renderer may use of the terminal. */
export interface RendererOptions {
  /** `'truecolor'` by default. */
  colors?: ColorDepth;
  /** Whether cells that have shifted are moved in the terminal instead of painted again; true by default. */
  scroll?: boolean;
  /** Whether each frame is marked as synchronized output; false by default. */
  synchronized?: boolean;
  /**
   * In `'mono'`, whether brightness is shown in two tones: bright backgrounds become inverse, and block art is redrawn
   * as light and dark. False by default, which keeps every glyph and only drops the colours.
   */
  twoTone?: boolean;
  /** @internal For xterm; see glyph-bleed.ts. */
  wipeBleed?: boolean;
  /** @internal False where the host has switched autowrap off. */
  autowrap?: boolean;
  /** @internal */
  quirks?: ClusterQuirks;
}

/** What a renderer keeps for as long as the screen keeps its size. */
interface Screen {
  diff: Diff;
  plan: Plan;
  finder: ShiftFinder;
  painter: Painter;
}

const NOTHING = new Uint8Array(0);

/** Turns surfaces into the bytes that show them in a terminal of the same size. */
export class Renderer {
  /** Whether each frame is marked as synchronized output. */
  synchronized: boolean;
  private readonly colors: ColorDepth;
  private readonly scroll: boolean;
  private readonly wipesBleed: boolean;
  private readonly fitter: Fitter;
  private readonly encoder = new Encoder();
  private screen: Screen | undefined;
  /** Grouping by colour and editing rows pay only in true colour, and half a wide glyph must be painted in its turn. */
  private paintsTrueColor = false;
  private showsWide = false;

  constructor(options: RendererOptions = {}) {
    const { colors = 'truecolor', scroll = true, synchronized = false, twoTone = false } = options;
    this.wipesBleed = options.wipeBleed ?? false;
    this.encoder.autowraps = options.autowrap ?? true;
    this.encoder.quirks = options.quirks ?? NO_QUIRKS;
    this.fitter = new Fitter(colors, twoTone);
    this.colors = colors;
    this.scroll = scroll;
    this.synchronized = synchronized;
  }

  /**
   * The bytes that take the terminal from the previous frame to this one: none if nothing has changed, and the whole
   * screen for a new size. They are valid until the next call, so copy them if they are to be written later.
   */
  render(surface: Surface): Uint8Array {
    if (surface.cols === 0 || surface.rows === 0) {
      this.invalidate();
      return NOTHING;
    }
    const next = this.fitter.fit(surface);
    const known = this.screen?.diff.cols === next.cols && this.screen.diff.rows === next.rows ? this.screen : undefined;
    this.screen = known ?? this.createScreen(next);
    const { diff, plan, finder, painter } = this.screen;
    diff.begin(next);
    if (known && diff.isSurelyUnchanged()) return NOTHING;
    const changedRows = plan.paintInPlace(diff);
    if (known && changedRows === 0) return NOTHING;
    const mayShift = known !== undefined && this.scroll;
    const isNarrowTrueColor = this.paintsTrueColor && !surface.mayHoldWide && !this.showsWide;
    if (mayShift) finder.find(changedRows, isNarrowTrueColor && !this.wipesBleed);

    const { encoder } = this;
    encoder.begin(next.cols);
    if (this.synchronized) encoder.ascii('\x1b[?2026h');
    const emptyLength = encoder.length;
    if (!known) encoder.clearScreen();
    painter.paint(plan, isNarrowTrueColor);
    if (mayShift && finder.backoff.wakesAt(encoder.length)) {
      encoder.discard();
      return this.render(surface);
    }
    if (encoder.colorsUsed & RGB && this.colors === '256') {
      // The first colour that is not one of the 256: from now on they all need looking at.
      this.fitter.passesColors = false;
      this.screen = known;
      encoder.discard();
      return this.render(surface);
    }
    diff.commit();
    this.paintsTrueColor ||= (encoder.colorsUsed & RGB) !== 0;
    this.showsWide = surface.mayHoldWide;
    if (encoder.length === emptyLength) return NOTHING;
    if (this.synchronized) encoder.ascii('\x1b[?2026l');
    return encoder.written();
  }

  /** Makes the next frame repaint everything, assuming nothing of the screen, the cursor, the colours or the margins. */
  invalidate(): void {
    this.screen = undefined;
  }

  private createScreen(next: Planes): Screen {
    const diff = new Diff(next);
    const plan = new Plan(next.rows);
    return {
      diff,
      plan,
      finder: new ShiftFinder(diff, plan),
      painter: new Painter(diff, this.encoder, this.wipesBleed),
    };
  }
}
