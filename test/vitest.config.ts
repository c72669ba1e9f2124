import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: { include: ['test/{unit,property,survival}/**/*.test.ts'], testTimeout: 300_000, hookTimeout: 120_000 },
});
