import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const engine = fileURLToPath(new URL('engine/', import.meta.url));

/** `npm run test:quick`: the engine's own tests, without those that drive terminals, browsers and other programs. */
const QUICK = {
  include: ['test/{errors,cells,formats,render,svg,input,audio,scene,world,runtime}/**/*.test.ts', 'test/*.test.ts'],
  exclude: ['**/{tmux,samples,fuzz}.test.ts'],
  // Loading the engine again for each file would take a third of the time.
  isolate: false,
};

export default defineConfig(({ mode }) => ({
  resolve: {
    alias: [
      { find: /^nuru-engine$/, replacement: `${engine}index.ts` },
      { find: /^nuru-engine\/(\w+)$/, replacement: `${engine}$1.ts` },
    ],
  },
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/support/setup.ts',
    // Generous, because many tests start real processes, and none of them measures time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // By default one core is left idle, which is half of a small machine.
    maxWorkers: '100%',
    ...(mode === 'quick' ? QUICK : {}),
  },
}));
