import { defineConfig } from 'vitest/config';

// Limits against a hang, not measures of speed: those are in bench/.
const testTimeout = 180_000 * Number(process.env.FUZZ_TIMES ?? 1);
const patience = { testTimeout, hookTimeout: 180_000, expect: { poll: { timeout: 60_000 } } };

export default defineConfig({
  test: {
    globalSetup: ['test/support/report-skips.ts'],
    projects: [
      {
        test: { ...patience, name: 'unit', include: ['test/**/*.test.ts'], exclude: ['test/e2e/**'] },
      },
      {
        // These run in real time against real devices, so they get the machine to themselves.
        test: {
          ...patience,
          name: 'e2e',
          include: ['test/e2e/**/*.test.ts'],
          maxWorkers: 2,
          sequence: { groupOrder: 1 },
        },
      },
    ],
  },
});
