import { execFileSync, spawn } from "node:child_process";
import { readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, expect, test } from "vitest";
import { HOME, siren } from "../support/messages.ts";
import { bareEnv, scratch } from "../support/product.ts";
import { until } from "../support/wait.ts";

const root = scratch();
afterAll(() => rmSync(root, { recursive: true }));
const npm = (cwd, ...args) =>
  execFileSync("npm", [...args, "--no-audit", "--no-fund"], { cwd, env: bareEnv(), stdio: "pipe" });

const SOURCES = {
  "the tarball": () => {
    npm(".", "pack", "--pack-destination", root);
    return join(
      root,
      readdirSync(root).find((name) => name.endsWith(".tgz")),
    );
  },
  "a git URL": () => `git+${pathToFileURL(process.cwd())}`,
};

test.concurrent.for(Object.keys(SOURCES))(
  "installed from %s, replay and the whole demo run, with the page, the card and the blueprints",
  { timeout: 400_000 },
  async (source, { onTestFinished }) => {
    const dir = scratch();
    onTestFinished(() => rmSync(dir, { recursive: true }));
    writeFileSync(join(dir, "package.json"), "{}");
    npm(dir, "install", SOURCES[source]());
    const program = join(dir, "node_modules/.bin/red-alert");
    writeFileSync(
      join(dir, "feed.jsonl"),
      JSON.stringify({ at: "2026-03-10T12:00:00Z", source: "live", body: siren([HOME]) }),
    );
    expect(String(execFileSync(program, ["replay", "feed.jsonl"], { cwd: dir, env: bareEnv() }))).toContain(
      "red_alert_event",
    );
    expect(readdirSync(join(dir, "node_modules/red-alert/dist/blueprints"))).toHaveLength(5);

    const demo = spawn(program, ["demo", "--port", "0", "--www-dir", "www"], { cwd: dir, env: bareEnv() });
    onTestFinished(() => demo.kill());
    let story = "";
    demo.stdout.setEncoding("utf8").on("data", (text) => (story += text));
    const url = await until(() => /The page is at (\S+)/.exec(story)?.[1]);
    for (const path of ["", "page.js", "shapes.json"]) expect((await fetch(`${url}/${path}`)).status).toBe(200);
    for (const state of ["pre_alert", "alert", "ok"]) {
      const status = async () => (await (await fetch(`${url}/api/state`)).json()).entities["sensor.red_alert_status"];
      await until(async () => (await status()).state === state, state, 90_000);
      expect((await status()).attributes.is_test).toBe(true);
    }
    expect(readdirSync(join(dir, "www/red_alert"))).toEqual(["red-alert-card.js", "shapes.json"]);
    await until(() => demo.exitCode !== null, "the demo to end", 90_000);
    expect([demo.exitCode, story.includes("That was the whole attack")]).toEqual([0, true]);
  },
);
