import { Dialogue, type LevelCell, type Script, Sprite } from 'nuru-engine';
import { withHints } from '../controls.ts';
import { type Kinds, textsOf } from '../legend.ts';
import { PANEL } from '../style.ts';
import { type World, Z } from '../world.ts';
import type { Keeper } from './keeper.ts';

/** Says the lines that its channel names when the keeper first comes by, and again when asked. */
export class Gull extends Sprite {
  private readonly lines: string[];

  constructor(
    private readonly world: World,
    private readonly keeper: Keeper,
    cell: LevelCell<Kinds>,
  ) {
    super(world.context.assets.gull, { at: cell, z: Z.glowing, palette: world.palette, blend: true });
    this.lines = textsOf(world.level.legend.gull, cell.channel);
  }

  protected override ready(): void {
    if (this.lines.length === 0) return;
    const area = { x: this.x - 9, y: this.y - 7, cols: 18, rows: 8 };
    const talk = (): void => void this.run(this.talk);
    this.listen(this.world.level, 'enter', talk, { area, who: this.keeper, once: true });
    this.listen(this.world.level, 'use', talk, { area });
  }

  protected override update(): void {
    this.flipX = this.keeper.x < this.x;
  }

  private *talk(): Script {
    const { input } = this.world.context;
    const { hud } = this.scene;
    for (const note of hud.tagged('sign')) note.remove();
    const lines = this.lines.map((line) => withHints(line, input));
    yield hud.add(
      new Dialogue(lines, { ...PANEL, title: 'Gull', pin: 'top', at: { x: 0, y: 1 }, keys: input.keys('use') }),
    );
  }
}
