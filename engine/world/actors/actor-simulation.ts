import type { Rect } from '../../cells/geometry.ts';
import type { Camera } from '../../scene/camera.ts';
import { VIEW } from '../../scene/internal.ts';
import { Layer } from '../../scene/layer.ts';
import type { Node } from '../../scene/node.ts';
import { CAMERA, cameraOf } from '../../scene/panels/room.ts';
import type { Triggers } from '../level/triggers.ts';
import type { Collider } from '../physics/collider.ts';
import { Simulation } from '../physics/simulation.ts';

/** The actors of one level, or those of a scene or layer that are in no level. */
export class ActorSimulation<Member extends Collider = Collider> extends Simulation<Member> {
  private listed: { members: readonly Member[]; actors: Member['owner'][] } | undefined;

  constructor(
    readonly root: Node,
    readonly triggers?: Triggers,
  ) {
    super(triggers?.terrain);
  }

  get actors(): readonly Member['owner'][] {
    const { members } = this;
    if (this.listed?.members !== members) this.listed = { members, actors: members.map(({ owner }) => owner) };
    return this.listed.actors;
  }

  override get area(): Rect {
    return super.area ?? this.screenArea;
  }

  /** The cells that show, as the root counts them. */
  get screenArea(): Rect {
    const { root } = this;
    const camera = CAMERA in root ? (root[CAMERA] as Camera) : cameraOf(root);
    let layer: Node | undefined = root;
    while (layer && !(layer instanceof Layer) && !(CAMERA in layer)) layer = layer.parent;
    const view = camera?.[VIEW](layer instanceof Layer ? layer.parallax : undefined) ?? {
      x: 0,
      y: 0,
      ...root.scene.size,
    };
    const { x, y } = root.worldPosition;
    return { ...view, x: view.x - Math.round(x), y: view.y - Math.round(y) };
  }
}
