import { defineConfig } from "vitest/config";

const SLOW_TIERS = ["recordings", "integration", "browser", "install"];

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          name: "unit",
          include: ["test/**/*.test.ts"],
          exclude: SLOW_TIERS.map((tier) => `test/${tier}/**`),
          testTimeout: 60_000,
        },
      },
      // The files of a slow tier share one Core and one broker, so they take turns.
      ...SLOW_TIERS.map((name) => ({
        test: {
          name,
          include: [`test/${name}/**/*.test.ts`],
          fileParallelism: false,
          testTimeout: 240_000,
          hookTimeout: 240_000,
        },
      })),
    ],
  },
});
