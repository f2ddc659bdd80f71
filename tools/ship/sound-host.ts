import { readFileSync } from 'node:fs';
import type { Plugin } from 'esbuild';
import { inPackage } from '../common/own-package.ts';

/** The files in dist/ that play a build's sounds: the host's part, and the mixer that it starts. */
const SOUND_HOSTS = {
  terminal: { host: 'ship-speaker.js', connect: 'connectSpeaker', mixer: 'sound-process.cjs' },
  browser: { host: 'ship-web-audio.js', connect: 'connectWebAudio', mixer: 'sound-worklet.js' },
};

/** Lines for a build's entry, which declare the payload's `connectSound`. */
export function soundHostCode(target: keyof typeof SOUND_HOSTS, hasSounds: boolean): string {
  if (!hasSounds) return 'const connectSound = undefined;';
  const { host, connect, mixer } = SOUND_HOSTS[target];
  const script = JSON.stringify(readFileSync(inPackage(`dist/${mixer}`), 'utf8'));
  return `import { ${connect} } from ${JSON.stringify(inPackage(`dist/${host}`))};
    const connectSound = (run, options) => ${connect}(run, { ...options, script: ${script} });`;
}

/** Leaves out the engine's code that loads and plays sounds. */
export const noSounds: Plugin = {
  name: 'no-sounds',
  setup(build): void {
    build.onResolve({ filter: /^\.\/load-sound-\w+\.js$/ }, ({ importer }) =>
      importer.startsWith(inPackage('dist')) ? { path: 'sounds', namespace: 'unused' } : undefined,
    );
    build.onLoad({ filter: /^sounds$/, namespace: 'unused' }, () => ({ contents: '' }));
  },
};
