import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

const SLOW_TIERS = ["recordings", "integration", "browser", "install", "household", "speakers"];

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          name: "unit",
          include: ["test/**/*.test.ts"],
          exclude: SLOW_TIERS.map((tier) => `test/${tier}/**`),
          // Vitest would leave a core free, which on two cores means one file at a time.
          maxWorkers: availableParallelism(),
          testTimeout: 60_000,
        },
      },
      // test/runner gives each file a vitest and a Core of its own. Given one Core by HA_URL, they take turns.
      ...SLOW_TIERS.map((name) => ({
        test: {
          name,
          include: [process.env.ONLY_FILE ?? `test/${name}/**/*.test.ts`],
          fileParallelism: false,
          maxConcurrency: 6,
          testTimeout: 240_000,
          hookTimeout: 240_000,
        },
      })),
    ],
  },
});
