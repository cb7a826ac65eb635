import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Most of a test's time goes on waiting for a compiler, so even two cores keep two files busy.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    // Tests start real compilers and servers, which a busy machine slows down a lot.
    testTimeout: 600_000,
    hookTimeout: 900_000,
  },
});
