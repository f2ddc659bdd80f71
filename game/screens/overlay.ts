import type { Context } from '../context.ts';

/** Opens a screen over this one, whose own menu is hidden meanwhile. */
export function pushOver({ scene, scenes }: Context, screen: (context: Context) => void): void {
  scene.hud.visible = false;
  const show = (): void => {
    scene.hud.visible = true;
  };
  scene.on('resume', show, { once: true });
  scenes.push(screen);
}
