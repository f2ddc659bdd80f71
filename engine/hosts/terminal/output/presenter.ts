import { clusterQuirks } from '../../../render/cluster-quirks.ts';
import type { ColorDepth } from '../../../render/color-depth.ts';
import { Renderer } from '../../../render/renderer.ts';
import type { Program } from '../../../runtime/program.ts';
import type { Connection } from '../connection.ts';
import type { TerminalOptions } from '../run.ts';
import { detectColors, type Environment } from './color-detection.ts';
import type { Link } from './link.ts';

/** Draws a program's frames in a terminal, and knows whether one is needed. */
export class Presenter {
  /** Whether the terminal may not show what the program would draw now. */
  isStale = true;
  colors: ColorDepth;
  private renderer: Renderer | undefined;

  constructor(
    private readonly link: Link,
    private readonly env: Environment,
    private readonly options: TerminalOptions,
  ) {
    this.colors = detectColors(env, options.colors);
  }

  /** Makes the next frame paint everything, for the window and the colours as they are then. */
  invalidate(): void {
    this.renderer = undefined;
    this.isStale = true;
  }

  present(program: Program, connection: Connection): void {
    const began = performance.now();
    this.isStale = false;
    connection.configure(program.title, program.wantsMouse);
    this.renderer ??= this.createRenderer();
    this.renderer.synchronized = connection.synchronized;
    const bytes = this.renderer.render(program.draw());
    if (bytes.length > 0) {
      connection.writeFrame(bytes);
      this.options.onOutput?.(bytes);
    }
    program.presented?.({ bytes: bytes.length, ms: performance.now() - began });
  }

  private createRenderer(): Renderer {
    const { colors, env, options } = this;
    return new Renderer({
      colors,
      // Cells that were moved past the edge of a cropped window would stay in sight.
      scroll: this.link.output.isCropped ? false : options.scroll,
      twoTone: true,
      autowrap: false,
      quirks: clusterQuirks(env),
      wipeBleed: !!env.XTERM_VERSION,
    });
  }
}
