import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

test("every file that the architecture page names exists", () => {
  const named = [...readFileSync("docs/architecture.md", "utf8").matchAll(/`([\w/.-]+\/[\w.-]+\.ts)`/g)].map(
    ([, path]) => path,
  );
  expect(named.length).toBeGreaterThan(20);
  expect(named.filter((path) => !existsSync(path) && !existsSync(`src/${path}`))).toEqual([]);
});
