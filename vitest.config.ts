import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const engine = fileURLToPath(new URL('engine/', import.meta.url));

export default defineConfig({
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
  },
});
