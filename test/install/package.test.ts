import { execFile, spawn } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { afterAll, beforeAll, expect, test } from "vitest";
import { copyCheckout } from "../support/checkout.ts";
import { HOME, siren } from "../support/messages.ts";
import { bareEnv, scratch } from "../support/product.ts";
import { until } from "../support/wait.ts";

const root = scratch();
afterAll(() => rmSync(root, { recursive: true }));
/** Never the blocking kind: a demo plays on in real time, whether or not its test gets to look. */
const run = (cwd, program, ...args) => promisify(execFile)(program, args, { cwd, env: bareEnv() });
const npm = (cwd, ...args) => run(cwd, "npm", ...args, "--no-audit", "--no-fund");

const SOURCES = {
  "the tarball": async () => {
    // Packing builds, which empties dist/ under the tests that run beside this one. So a copy is packed.
    const copy = join(root, "checkout");
    await copyCheckout(copy);
    await run(".", "cp", "-a", "node_modules", copy);
    await npm(copy, "pack", "--pack-destination", root);
    return join(
      root,
      readdirSync(root).find((name) => name.endsWith(".tgz")),
    );
  },
  "a git URL": () => `git+${pathToFileURL(process.cwd())}`,
};
const folderOf = (source) => join(root, source.replaceAll(" ", "-"));

// Every install ends before any demo starts, so the registry's speed has no say in what a test sees.
beforeAll(async () => {
  for (const [source, locate] of Object.entries(SOURCES)) {
    const dir = folderOf(source);
    mkdirSync(dir);
    writeFileSync(join(dir, "package.json"), "{}");
    await npm(dir, "install", await locate());
  }
}, 900_000);

test.concurrent.for(Object.keys(SOURCES))(
  "installed from %s, replay and the whole demo run, with the page, the card and the blueprints",
  async (source, { onTestFinished }) => {
    const dir = folderOf(source);
    const program = join(dir, "node_modules/.bin/red-alert");
    writeFileSync(
      join(dir, "feed.jsonl"),
      JSON.stringify({ at: "2026-03-10T12:00:00Z", source: "live", body: siren([HOME]) }),
    );
    expect((await run(dir, program, "replay", "feed.jsonl")).stdout).toContain("red_alert_event");
    expect(readdirSync(join(dir, "node_modules/red-alert/dist/blueprints/he"))).toHaveLength(5);

    const demo = spawn(program, ["demo", "--port", "0", "--www-dir", "www"], { cwd: dir, env: bareEnv() });
    onTestFinished(() => demo.kill());
    let story = "";
    demo.stdout.setEncoding("utf8").on("data", (text) => (story += text));
    const url = await until(() => /The page is at (\S+)/.exec(story)?.[1]);
    for (const path of ["", "page.js", "shapes.json"]) expect((await fetch(`${url}/${path}`)).status).toBe(200);
    const status = async () => (await (await fetch(`${url}/api/state`)).json()).entities["sensor.red_alert_status"];
    for (const state of ["pre_alert", "alert", "ok"]) {
      await until(async () => (await status()).state === state, state, 90_000);
      expect((await status()).attributes.is_test).toBe(true);
    }
    expect(readdirSync(join(dir, "www/red_alert"))).toEqual(["red-alert-card.js", "shapes.json", "tones"]);
    expect(readdirSync(join(dir, "www/red_alert/tones"))).toEqual(
      ["all-clear", "infiltration", "other-place", "pre-alert", "siren"].map((tone) => `${tone}.mp3`),
    );
    const blank = readFileSync(join(dir, "node_modules/red-alert/dist/picture/blank-he.png"));
    await until(() => !readFileSync(join(dir, "www/red_alert_map.png")).equals(blank), "a drawn picture");
    await until(() => demo.exitCode !== null, "the demo to end", 90_000);
    expect([demo.exitCode, story.includes("That was the whole attack")]).toEqual([0, true]);
  },
);
