import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Tests start real compilers and servers, which a busy machine slows down a lot.
    testTimeout: 600_000,
    hookTimeout: 900_000,
  },
});
