import { defineConfig } from 'vitest/config';

// The limits are only there to end a hang. Speed is measured in bench/.
export default defineConfig({
  test: { include: ['test/**/*.test.js'], testTimeout: 180_000, hookTimeout: 300_000, maxWorkers: 2 },
});
