import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { until } from "./wait.ts";

export const MAIN = fileURLToPath(new URL("../../dist/main.js", import.meta.url));

export const scratch = () => mkdtempSync(join(tmpdir(), "red-alert-test-"));

/** The environment with no Home Assistant in it, so that a test reaches one only when it says so. */
export function bareEnv() {
  const { HA_URL, HA_TOKEN, SUPERVISOR_TOKEN, SUPERVISOR_URL, ...rest } = process.env;
  return rest;
}

/**
 * Runs the built program against `feed`, which every source points at. Pass `env: homeAssistantEnv()` to serve
 * the real Core, and the `dir` of an earlier run to restart it. A `launcher` is a command that runs Node.
 */
export async function startProduct(
  feed,
  { options = {}, env = {}, dir = scratch(), www, args = [], node = [], launcher = [], main = MAIN } = {},
) {
  const wwwDir = www ?? join(dir, "www");
  const dataDir = join(dir, "data");
  const config = join(dir, "options.json");
  mkdirSync(dataDir, { recursive: true });
  writeFileSync(config, JSON.stringify({ interval: 1, ...feed.options, ...options }));
  const flags = ["--config", config, "--data-dir", dataDir, "--www-dir", wwwDir, "--port", "0", ...args];
  const [command, ...words] = [...launcher, process.execPath, ...node, main, "run", ...flags];
  const child = spawn(command, words, { env: { ...bareEnv(), ...env } });
  const exited = once(child, "close");
  const product = {
    dir,
    dataDir,
    wwwDir,
    child,
    log: "",
    url: "",
    state: async () => (await fetch(`${product.url}/api/state`)).json(),
    entity: async (id) => (await product.state()).entities[id],
    command: (body) =>
      fetch(`${product.url}/api/command`, {
        method: "POST",
        headers: { "content-type": "application/json", origin: product.url },
        body: JSON.stringify(body),
      }),
    /** Gives the exit code. */
    async stop(signal = "SIGTERM") {
      child.kill(signal);
      return (await exited)[0];
    },
    async remove() {
      await product.stop();
      rmSync(dir, { recursive: true, force: true });
    },
  };
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding("utf8").on("data", (text) => {
      product.log += text;
    });
  }
  await until(() => child.exitCode !== null || /The page is at/.test(product.log), "the program to start");
  const port = /The page is at http:\/\/\S+:(\d+)/.exec(product.log)?.[1];
  if (!port) throw new Error(`The program did not start:\n${product.log}`);
  product.url = `http://127.0.0.1:${port}`;
  return product;
}
