import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export default function setup() {
  // Tests that start the command run dist/, so it must match the source.
  if (!process.env.NURU_SKIP_BUILD)
    execFileSync(process.execPath, ['--import', 'tsx', 'tools/dev/build/build.ts'], { stdio: 'inherit' });

  // Whatever a test or its processes leave behind goes with the run, and no run sees the user's saves or palettes.
  const folder = mkdtempSync(join(tmpdir(), 'nuru-'));
  process.env.TMPDIR = folder;
  process.env.XDG_DATA_HOME = join(folder, 'data');
  process.env.XDG_CACHE_HOME = join(folder, 'cache');
  process.env.XDG_CONFIG_HOME = join(folder, 'config');
  process.env.NURU_MUTE = '1';
  return () => rmSync(folder, { recursive: true, force: true });
}
