import { type LevelCell, Sprite } from 'nuru-engine';
import { withHints } from '../controls.ts';
import { type Kinds, textsOf } from '../legend.ts';
import { hint } from '../screens/hint.ts';
import { PANEL } from '../style.ts';
import { type World, Z } from '../world.ts';
import type { Keeper } from './keeper.ts';

/** A runner is past a sign in a moment, so its text stays for a while. */
const LINGER_SECONDS = 2.5;

/** Shows the text that its channel names while the keeper is near, without stopping the game. */
export class Sign extends Sprite {
  private readonly text: string;
  private lastNear = Number.NEGATIVE_INFINITY;

  constructor(
    private readonly world: World,
    private readonly keeper: Keeper,
    cell: LevelCell<Kinds>,
  ) {
    super(world.context.assets.sign, { at: cell, z: Z.glowing, palette: world.palette, blend: true });
    const lines = [...textsOf({ data: cell.properties }, 'text'), ...textsOf(world.level.legend.sign, cell.channel)];
    this.text = lines.join('\n') || 'The rain has washed this sign blank.';
  }

  protected override update(): void {
    const { keeper, scene } = this;
    if (Math.abs(keeper.x - this.x) > 9 || Math.abs(keeper.y - this.y) > 5) return;
    const wasNear = scene.time - this.lastNear < 0.1;
    this.lastNear = scene.time;
    if (wasNear) return;
    for (const other of scene.hud.tagged('sign')) other.remove();
    const { context } = this.world;
    const cols = withHints(this.text, context.input)
      .split('\n')
      .some((line) => line.length > 70)
      ? 70
      : undefined;
    const note = scene.hud.add(
      hint(context, this.text, { ...PANEL, cols, align: 'center', pin: 'top', at: { x: 0, y: 1 }, tags: ['sign'] }),
    );
    note.onUpdate(() => {
      if (scene.time - this.lastNear > LINGER_SECONDS) note.remove();
    });
  }
}
