// The same frames from a scene of sprites with a camera, against the raw calls.
import { rawRunner, surfacesOf } from '../contenders/nuru.ts';
import { type Engine, loadEngine } from '../engine.ts';
import { settings } from '../settings.ts';
import { microseconds, printTable, ratio } from '../table.ts';
import { type Runner, race, timePass } from '../timing.ts';
import { createWorkload, type Workload } from '../workloads.ts';

/** Each frame moves the sprites or the camera, steps the scene, paints it and renders it. */
function sceneRunner(engine: Engine, workload: Workload): Runner {
  const { camera, draws, truecolor } = workload;
  const images = surfacesOf(workload, engine.Surface);
  const screen = new engine.Surface(workload.cols, workload.rows);
  const scene = new engine.Scene(engine.createStage(workload));
  // A plasma's images take turns; in the other workloads each place in the list of draws is one sprite.
  const parts = truecolor ? images.map((_, image) => ({ image, x: 0, y: 0 })) : draws[0];
  const sprites = parts.map(({ image, x, y }, index) => {
    const parent = camera && index >= parts.length - 2 ? scene.hud : scene;
    return parent.add(new engine.Sprite(images[image], { at: { x, y } }));
  });
  const move = (frame: number): void => {
    const list = draws[frame];
    if (camera) {
      scene.camera.x = camera.dx * frame;
      scene.camera.y = camera.dy * frame;
    } else if (truecolor) {
      for (let index = 0; index < sprites.length; index++) sprites[index].visible = index === list[0].image;
    } else {
      for (let index = 0; index < list.length; index++) sprites[index].moveTo(list[index]);
    }
  };
  return (record) => {
    const renderer = new engine.Renderer({ colors: truecolor ? 'truecolor' : '256' });
    return timePass(workload.frames, record, (frame) => {
      move(frame);
      scene[engine.ADVANCE](1 / 60);
      screen.clear();
      scene[engine.PAINT](screen);
      return renderer.render(screen);
    });
  };
}

export async function run(): Promise<void> {
  const engine = await loadEngine();
  const rows = settings.workloads.map((name) => {
    const workload = createWorkload(name, settings.setup);
    const runners = [rawRunner(engine, workload), sceneRunner(engine, workload)];
    const [rawBytes, sceneBytes] = runners.map((runner) => Buffer.concat(runner(true).frames));
    const isSame = rawBytes.equals(sceneBytes);
    if (!isSame) process.exitCode = 1;
    const [raw, nodes] = race(runners, 2 * settings.rounds);
    return [name, microseconds(raw), microseconds(nodes), ratio(nodes / raw), isSame ? 'the same' : 'DIFFERENT'];
  });
  printTable(['workload', 'raw calls, µs', 'nodes, µs', 'ratio', 'bytes'], rows);
}
