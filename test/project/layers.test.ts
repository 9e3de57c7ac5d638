import { spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { scratch } from "../support/product.ts";

/** Each folder may import only those before it. */
const LAYERS = "base areas alerts engine options storage sources status home-assistant features web app cli".split(" ");
const PURE = ["areas", "alerts", "engine", "status"];
/** Sources know nothing of what becomes of a message. Of a source, the later folders know only its health. */
const KEPT_APART = [
  "sources engine",
  ...["status", "home-assistant", "features", "web"].map((folder) => `${folder} sources`),
  "status storage",
  // The client does not know what an alert is.
  ...["alerts", "engine", "status"].map((folder) => `home-assistant ${folder}`),
];

/** Lints the files under the project's biome.json, and gives the paths of those that break the layout. */
function refused(files) {
  const dir = scratch();
  onTestFinished(() => rmSync(dir, { recursive: true }));
  copyFileSync("biome.json", join(dir, "biome.json"));
  for (const [path, code] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, path)), { recursive: true });
    writeFileSync(join(dir, path), code);
  }
  const args = ["lint", "--vcs-enabled=false", "--reporter=github", "--max-diagnostics=none"];
  const { stdout } = spawnSync(resolve("node_modules/.bin/biome"), args, { cwd: dir, encoding: "utf8" });
  const errors = stdout.matchAll(/^::error title=lint\/style\/noRestricted\w+,file=[^,]*?((?:src|www)\/[^,]+)/gm);
  return [...errors].map(([, path]) => path).sort();
}

test("every folder of src/ has its place in the order", () => {
  expect(
    readdirSync("src")
      .filter((name) => name !== "main.ts")
      .sort(),
  ).toEqual(LAYERS.toSorted());
});

test("the linter refuses each import against the order, and no other", () => {
  const pairs = LAYERS.flatMap((from) => LAYERS.filter((to) => to !== from).map((to) => [from, to]));
  const pathOf = ([from, to]) => `src/${from}/to-${to}.ts`;
  const files = Object.fromEntries(pairs.map((pair) => [pathOf(pair), `import "../${pair[1]}/x.ts";`]));
  const wrong = pairs.filter(
    ([from, to]) => LAYERS.indexOf(to) > LAYERS.indexOf(from) || KEPT_APART.includes(`${from} ${to}`),
  );
  expect(refused(files)).toEqual(wrong.map(pathOf).sort());
});

test("the linter refuses I/O and clocks in the pure folders, and the server's code in the browser", () => {
  const impure = [
    'import "node:fs/promises";',
    'import "undici";',
    'import "../../base/log.ts";',
    'import type { Clock } from "../../base/clock.ts";',
    "Date.now();",
    "setTimeout(() => {});",
    'fetch("/");',
  ];
  const files = Object.fromEntries([
    ...PURE.flatMap((folder) => impure.map((code, at) => [`src/${folder}/deep/${at}.ts`, code])),
    ...impure.map((code, at) => [`src/features/a/logic/${at}.ts`, code.replace("../", "../../")]),
    ["www/card/x.ts", 'import "../../src/engine/step.ts";'],
  ]);
  expect(refused(files)).toEqual(Object.keys(files).sort());
});

test("a feature is reached only through its index, or the types of its contract", () => {
  const wrong = {
    "src/features/a/x.ts": 'import "../b/inner.ts";',
    "src/features/a/y.ts": 'import "../b/logic/inner.ts";',
    "src/features/a/logic/x.ts": 'import "../../b/inner.ts";',
    "src/app/x.ts": 'import "../features/b/inner.ts";',
    "src/web/x.ts": 'import "../features/b/index.ts";',
  };
  const right = {
    "src/features/a/ok.ts":
      'import "../b/index.ts"; import "../b/contract.ts"; import "./logic/x.ts"; import "../feature.ts";',
    "src/features/a/logic/ok.ts": 'import "../../b/index.ts"; import "../contract.ts";',
    "src/app/ok.ts": 'import "../features/b/index.ts";',
  };
  expect(refused({ ...wrong, ...right })).toEqual(Object.keys(wrong).sort());
});
