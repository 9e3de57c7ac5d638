import { spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { stoppedFeed } from "./feed.ts";
import { scratch } from "./product.ts";
import { until } from "./wait.ts";

/** Runs a real server for one test, on a free loopback port. The path of its configuration is its last argument. */
export async function startDaemon([command, ...args], configFor) {
  const [dir, { port }] = [scratch(), await stoppedFeed()];
  writeFileSync(join(dir, "conf"), configFor(port).join("\n").concat("\n"));
  const child = spawn(command, [...args, join(dir, "conf")]);
  const daemon = { port, log: "" };
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (daemon.log += text));
  onTestFinished(() => [child.kill(), rmSync(dir, { recursive: true })]);
  await until(async () => {
    const probe = connect(port, "127.0.0.1");
    return once(probe, "connect").finally(() => probe.destroy());
  }, `${command} to listen`);
  return daemon;
}
