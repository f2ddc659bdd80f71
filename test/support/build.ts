import { execFileSync } from 'node:child_process';

/** Tests that start the command run dist/, so it must match the source. */
export default function build() {
  execFileSync(process.execPath, ['--import', 'tsx', 'tools/dev/build.ts'], { stdio: 'inherit' });
}
